using Cluster.WPD.Meshes;

namespace Cluster.WPD.Cases;

/// <summary>A plane through a mesh. What lies on it, to within a tolerance, counts as beyond it.</summary>
internal readonly record struct CuttingPlane(Vec3 Point, Vec3 Normal, double Tolerance)
{
    /// <summary>How far beyond the plane a point is.</summary>
    public double Height(Vec3 point) =>
        (point - Point).Dot(Normal) is var height && Math.Abs(height) > Tolerance ? height : 0;

    public bool IsBehind(Vec3 point) => Height(point) < 0;

    /// <summary>The least and the greatest height of a cell's corners.</summary>
    public (double Least, double Most) Heights(Mesh mesh, int cell)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (int corner in mesh.PointsOf(cell))
        {
            double height = Height(mesh.Points[corner]);
            (least, most) = (Math.Min(least, height), Math.Max(most, height));
        }

        return (least, most);
    }

    /// <summary>Where an edge with one end behind the plane meets it. Either way gives the same bits.</summary>
    public Vec3 Crossing(Vec3 a, Vec3 b)
    {
        (Vec3 behind, Vec3 beyond) = IsBehind(a) ? (a, b) : (b, a);
        return beyond + Height(beyond) / (Height(beyond) - Height(behind)) * (behind - beyond);
    }

    /// <summary>The vector area of the part of a face that is beyond the plane.</summary>
    public Vec3 AreaBeyond(Facet face)
    {
        List<Vec3> ring = [];
        for (int k = 0; k < face.Count; k++)
        {
            ring.AddRange(IsBehind(face[k]) ? [] : [face[k]]);
            ring.AddRange(IsBehind(face[k]) == IsBehind(face[k + 1]) ? [] : [Crossing(face[k], face[k + 1])]);
        }

        return ring.Zip(ring.Skip(1), (a, b) => 0.5 * (a - ring[0]).Cross(b - ring[0]))
            .Aggregate(default(Vec3), (sum, part) => sum + part);
    }
}
