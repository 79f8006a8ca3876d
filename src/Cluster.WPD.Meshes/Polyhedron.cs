namespace Cluster.WPD.Meshes;

/// <summary>The geometry of one volume cell: the tetrahedra that join its faces' triangles to its middle.</summary>
internal readonly ref struct Polyhedron(ReadOnlySpan<Vec3> points, ReadOnlySpan<int> corners)
{
    private readonly ReadOnlySpan<Vec3> points = points;
    private readonly ReadOnlySpan<int> corners = corners;

    public CellShape Shape { get; } = CellShape.Of(3, corners.Length);

    public int FaceCount => Shape.Sides.Length;

    public Vec3 this[int k] => points[corners[k]];

    public Facet Face(int slot) => new(points, Shape.Sides[slot].In(corners));

    /// <summary>The mean of the corners.</summary>
    public Vec3 Middle()
    {
        Vec3 sum = default;
        for (int k = 1; k < corners.Length; k++)
        {
            sum += this[k] - this[0];
        }

        return this[0] + sum / corners.Length;
    }

    /// <summary>The volume, negative if the cell is inside out, and the centroid.</summary>
    public (double Volume, Vec3 Centre) Measure()
    {
        Vec3 middle = Middle(), moment = default;
        double sixVolumes = 0;
        for (int slot = 0; slot < FaceCount; slot++)
        {
            Facet face = Face(slot);
            for (int k = 0; k < face.TriangleCount; k++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = face.Triangle(k);
                (a, b, c) = (a - middle, b - middle, c - middle);
                double weight = a.Cross(b).Dot(c);
                sixVolumes += weight;
                moment += weight * (a + b + c);
            }
        }

        return (sixVolumes / 6, middle + moment / (4 * sixVolumes));
    }

    /// <summary>The lengths of the edges.</summary>
    public (double Shortest, double Longest) SideRange()
    {
        double shortest = double.PositiveInfinity, longest = 0;
        foreach (Corners side in Shape.Sides)
        {
            for (int k = 0, last = side[side.Length - 1]; k < side.Length; last = side[k++])
            {
                // Each edge is met twice, once each way.
                if (last < side[k])
                {
                    double length = (this[side[k]] - this[last]).Length;
                    (shortest, longest) = (Math.Min(shortest, length), Math.Max(longest, length));
                }
            }
        }

        return (shortest, longest);
    }

    /// <summary>Whether a cell of positive volume has a face whose edges cross, or which looks inwards.</summary>
    public bool IsTwisted()
    {
        Vec3 middle = Middle();
        for (int slot = 0; slot < FaceCount; slot++)
        {
            Facet face = Face(slot);
            if (!face.Faces(face.Middle - middle))
            {
                return true;
            }
        }

        return false;
    }

    public Box Bounds() => Box.Around(points, corners);

    /// <summary>Whether the point is inside, or on a face to within round-off.</summary>
    public bool Contains(Vec3 point)
    {
        Box box = Bounds();
        double slack = 1e-13 * (box.Size.Length + point.Length);
        return box.Grown(slack).Meets(new(point, point)) && Covers(point, slack);
    }

    /// <summary>A concave cell has tetrahedra that count against.</summary>
    private bool Covers(Vec3 point, double slack)
    {
        Vec3 middle = Middle(), at = point - middle;
        int cover = 0;
        for (int slot = 0; slot < FaceCount; slot++)
        {
            Facet face = Face(slot);
            for (int k = 0; k < face.TriangleCount; k++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = face.Triangle(k);
                (a, b, c) = (a - middle, b - middle, c - middle);
                int sign = Math.Sign(a.Cross(b).Dot(c));
                bool Within(Vec3 inwards, Vec3 offset) => sign * (inwards.Dot(offset) + slack * inwards.Length) >= 0;
                bool isInside = Within(a.Cross(b), at) && Within(b.Cross(c), at) && Within(c.Cross(a), at)
                    && Within((c - a).Cross(b - a), at - a);
                cover += isInside ? sign : 0;
            }
        }

        return cover > 0;
    }
}
