using System.Runtime.InteropServices;

namespace Cluster.WPD.Meshes;

/// <summary>Turns points, triangles, quadrilaterals and named boundary edges into a checked <see cref="Mesh"/>.</summary>
/// <param name="points">In the x-y plane. Those that no cell uses are dropped.</param>
internal sealed class MeshBuilder(Vec3[] points)
{
    /// <summary>Keeps every index into a mesh's arrays within 32 bits.</summary>
    public const int MaxCells = 50_000_000;

    private readonly List<int> cellStarts = [0];
    private readonly List<int> cellPoints = [];
    private readonly List<BoundaryEdge> edges = [];

    public int CellCount => cellStarts.Count - 1;

    /// <summary>Adds the next cell. Its corners may run either way round.</summary>
    public void AddCell(params ReadOnlySpan<int> corners)
    {
        if (CellCount == MaxCells)
        {
            throw new BadInputException($"The mesh has more than the limit of {MaxCells} cells.");
        }

        // Structured generators write a triangle as a quadrilateral with a corner repeated.
        for (int k = 0; k < corners.Length; k++)
        {
            if (k == 0 || (corners[k] != corners[k - 1] && (k < corners.Length - 1 || corners[k] != corners[0])))
            {
                cellPoints.Add(corners[k]);
            }
        }

        cellStarts.Add(cellPoints.Count);
    }

    /// <summary>Puts an edge in a boundary. It has no effect on an edge between two cells.</summary>
    public void AddBoundaryEdge(string name, int from, int to) => edges.Add(new BoundaryEdge(name, from, to));

    /// <summary>Puts the edges through points 0 to <paramref name="edgeCount"/> of a mesh line in a boundary.</summary>
    public void AddBoundaryLine(string name, int edgeCount, Func<int, int> point)
    {
        for (int k = 0; k < edgeCount; k++)
        {
            AddBoundaryEdge(name, point(k), point(k + 1));
        }
    }

    /// <summary>Cells keep their order, faces are ordered by their lowest cell, and boundaries by first mention.</summary>
    public Mesh Build(bool hasLines = false)
    {
        if (CellCount == 0)
        {
            throw new BadInputException("The mesh has no triangles or quadrilaterals.");
        }

        int[] starts = [.. cellStarts], corners = [.. cellPoints];
        var centres = new Vec3[CellCount];
        var volumes = new double[CellCount];
        for (int cell = 0; cell < CellCount; cell++)
        {
            (volumes[cell], centres[cell]) = OrientAndMeasure(cell, corners.AsSpan(starts[cell]..starts[cell + 1]));
        }

        var faces = new FaceFinder(points, starts, corners);
        string[] names = faces.NameBoundaries(CollectionsMarshal.AsSpan(edges));
        return new Mesh
        {
            Points = DropUnusedPoints(corners),
            CellStarts = starts,
            CellPoints = corners,
            CellFaces = faces.CellFaces,
            Centres = centres,
            Volumes = volumes,
            Faces = faces.ToArray(),
            BoundaryNames = names,
            HasLines = hasLines,
        };
    }

    private (double Volume, Vec3 Centre) OrientAndMeasure(int cell, Span<int> corners)
    {
        var polygon = new Polygon(points, corners);
        (double area, Vec3 centre) = polygon.Measure();
        (double shortest, double longest) = polygon.SideRange();
        if (!(longest < 1e100))
        {
            throw Fault(cell, polygon, "is too large to measure");
        }

        if (shortest == 0)
        {
            throw Fault(cell, polygon, "is empty: two of its corners coincide");
        }

        if (polygon.IsTwisted())
        {
            throw Fault(cell, polygon, "is folded: its sides cross");
        }

        if (!(Math.Abs(area) > 1e-14 * longest * longest))
        {
            throw Fault(cell, polygon, "is empty: it has no area");
        }

        if (area < 0)
        {
            corners[1..].Reverse();
        }

        return (Math.Abs(area), centre);
    }

    private static BadInputException Fault(int cell, Polygon polygon, string cause) =>
        new($"Cell {cell + 1}, with a corner at {Plane.Describe(polygon[0])}, {cause}.");

    private Vec3[] DropUnusedPoints(int[] corners)
    {
        var used = new bool[points.Length];
        foreach (int point in corners)
        {
            used[point] = true;
        }

        var kept = new List<Vec3>(points.Length);
        var renumbered = new int[points.Length];
        for (int point = 0; point < points.Length; point++)
        {
            if (used[point])
            {
                renumbered[point] = kept.Count;
                kept.Add(points[point]);
            }
        }

        foreach (ref int point in corners.AsSpan())
        {
            point = renumbered[point];
        }

        return [.. kept];
    }
}
