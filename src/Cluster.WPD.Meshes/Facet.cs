namespace Cluster.WPD.Meshes;

/// <summary>
/// The geometry of a volume cell's face. Four corners need not lie in a plane: the face is then the four triangles
/// that join its edges to the corners' mean, which both of its cells agree on.
/// </summary>
internal readonly struct Facet
{
    private readonly Vec3 a, b, c, d;

    public Facet(ReadOnlySpan<Vec3> points, Corners corners)
    {
        Count = corners.Length;
        (a, b, c) = (points[corners[0]], points[corners[1]], points[corners[2]]);
        d = Count == 3 ? a : points[corners[3]];
    }

    public int Count { get; }

    /// <summary>Pairs are added first, so that a face in a plane of constant x, y or z keeps that value.</summary>
    public Vec3 Middle => Count == 3 ? a + (b - a + (c - a)) / 3 : 0.25 * (a + c + (b + d));

    /// <summary>It depends on the edges alone, so that those of a cell's faces cancel.</summary>
    public Vec3 VectorArea => 0.5 * (c - a).Cross(d - b);

    public int TriangleCount => Count == 3 ? 1 : 4;

    /// <summary>Corner k, counted round and round.</summary>
    public Vec3 this[int k] => (k % Count) switch { 0 => a, 1 => b, 2 => c, _ => d };

    public (Vec3 A, Vec3 B, Vec3 C) Triangle(int k) => Count == 3 ? (a, b, c) : (this[k], this[k + 1], Middle);

    /// <summary>It lies in the plane through <see cref="Middle"/>, so that a cell's faces give its volume.</summary>
    public Vec3 Centroid()
    {
        Vec3 middle = Middle, moment = default;
        if (Count == 3)
        {
            return middle;
        }

        double total = 0;
        for (int k = 0; k < 4; k++)
        {
            Vec3 from = this[k] - middle, to = this[k + 1] - middle;
            double weight = from.Cross(to).Length;
            total += weight;
            moment += weight * (from + to);
        }

        return middle + moment / (3 * total);
    }

    /// <summary>Whether it looks along a direction, and turns left more often than right as seen from there.</summary>
    public bool Faces(Vec3 direction)
    {
        int turns = 0;
        for (int k = 0; k < Count; k++)
        {
            turns += (this[k + 1] - this[k]).Cross(this[k + 2] - this[k + 1]).Dot(direction) > 0 ? 1 : -1;
        }

        return turns > 0 && VectorArea.Dot(direction) > 0;
    }
}
