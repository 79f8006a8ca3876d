namespace Cluster.WPD.Meshes;

/// <summary>Measures a new cell, and refuses one that no solver could use.</summary>
internal static class CellMeasure
{
    /// <summary>Also turns the corners the right way round. Cells that then overlap are found at their faces.</summary>
    public static (double Volume, Vec3 Centre) OrientAndMeasure(
        int dimensions, Vec3[] points, int cell, Span<int> corners)
    {
        (double Volume, Vec3 Centre) measure;
        string? fault =
            dimensions == 2 ? OfPolygon(points, corners, out measure) : OfPolyhedron(points, corners, out measure);
        return fault is null ? (Math.Abs(measure.Volume), measure.Centre) : throw new BadInputException(
            $"Cell {cell + 1}, with a corner at {Space.Describe(points[corners[0]], dimensions)}, {fault}.");
    }

    private static string? OfPolygon(Vec3[] points, Span<int> corners, out (double Area, Vec3 Centre) measure)
    {
        Polygon polygon = new(points, corners);
        measure = polygon.Measure();
        (double shortest, double longest) = polygon.SideRange();
        string? fault = OfSides(shortest, longest, 1e100)
            ?? (polygon.IsTwisted() ? "is folded: its sides cross" : null)
            ?? (Math.Abs(measure.Area) > 1e-14 * longest * longest ? null : "is empty: it has no area");
        if (measure.Area < 0)
        {
            corners[1..].Reverse();
        }

        return fault;
    }

    private static string? OfPolyhedron(Vec3[] points, Span<int> corners, out (double Volume, Vec3 Centre) measure)
    {
        measure = default;
        if (corners.Length is < 4 or 7 || Collapse.HasRepeats(corners))
        {
            return "has corners that coincide, and those that are left form no tetrahedron, pyramid or prism";
        }

        Polyhedron solid = new(points, corners);
        measure = solid.Measure();
        if (measure.Volume < 0)
        {
            solid.Shape.Mirror(corners);
        }

        (double shortest, double longest) = solid.SideRange();
        return OfSides(shortest, longest, 1e50)
            ?? (Math.Abs(measure.Volume) > 1e-14 * longest * longest * shortest ? null : "is empty: it has no volume")
            ?? (solid.IsTwisted() ? "is twisted or partly inverted: a face crosses itself, or looks inwards" : null);
    }

    private static string? OfSides(double shortest, double longest, double limit) =>
        !(longest < limit) ? "is too large to measure" : shortest == 0 ? "is empty: two of its corners coincide" : null;
}
