using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys under "output".</summary>
internal static class OutputSection
{
    public static SamplePoint[] Points(CaseSection output, Mesh mesh, Units units)
    {
        CaseSection points = output.Section("distributions");
        return [.. points.Names.Select(name =>
        {
            Vec3 position = points.Vector(name) / units.Length;
            return mesh.Locate(position) is >= 0 and var cell
                ? new SamplePoint(name, position, cell)
                : throw points.Refusal(name, Outside(mesh, units));
        })];
    }

    public static SampleLine[] Lines(CaseSection output, Mesh mesh, Geometry geometry, Units units)
    {
        CaseSection lines = output.Section("lines");
        return lines.Names.Length == 0 ? CentreLines(mesh, geometry) : [.. lines.Names.Select(name =>
        {
            CaseSection keys = lines.Section(name);
            var line = new SampleLine(
                name, keys.Vector("from") / units.Length, keys.Vector("to") / units.Length, keys.Get<int>("points"));
            return line.From == line.To ? throw keys.Refusal("to", "is the point that the line starts from.")
                : Sampled(line, mesh) is { Samples.Count: > 0 } sampled ? sampled
                : throw lines.Refusal(name, Outside(mesh, units));
        })];
    }

    public static FlowSection[] Sections(CaseSection output, Problem problem)
    {
        if (!output.Has("sections"))
        {
            return [];
        }

        CaseSection sections = output.Section("sections");
        (Mesh mesh, Units units) = (problem.Mesh, problem.Units);
        return [.. sections.Names.Select(name =>
        {
            CaseSection keys = sections.Section(name);
            FlowSection section = mesh.Dimensions == 2 ? AlongLine(name, keys, units) : InPlane(name, keys, units);
            return SectionCut.Of(section, problem).Area > 0 ? section
                : throw sections.Refusal(name, Touches(section, mesh)
                    ? "only touches the gas, or lies along a wall, a symmetry "
                        + $"{(mesh.Dimensions == 2 ? "line or the axis" : "plane or a plate")}. "
                        + "Draw it across the flow."
                    : Outside(mesh, units));
        })];
    }

    private static FlowSection AlongLine(string name, CaseSection keys, Units units)
    {
        keys.Forbid("is for a volume mesh. In the plane a section is a line: give from and to.", "point", "normal");
        Vec3 from = keys.Vector("from") / units.Length, to = keys.Vector("to") / units.Length;
        return from == to
            ? throw keys.Refusal("to", "is the point that the section starts from.")
            : FlowSection.Between(name, from, to);
    }

    private static FlowSection InPlane(string name, CaseSection keys, Units units)
    {
        keys.Forbid("is for a planar mesh. In a volume a section is a plane: give point and normal.", "from", "to");
        Vec3 normal = keys.Vector("normal");
        return double.IsNormal(normal.Length)
            ? new(name, keys.Vector("point") / units.Length, normal / normal.Length)
            : throw keys.Refusal("normal", "has no direction.");
    }

    private static bool Touches(FlowSection section, Mesh mesh)
    {
        if (mesh.Dimensions == 2)
        {
            SampleLine line = new("", section.From, section.From + section.Length * section.Normal.Turned(), 1001);
            return CellFinder.Along(line, mesh).Any(cells => cells.Count > 0);
        }

        CuttingPlane plane = new(section.From, section.Normal, 1e-9 * section.From.Length);
        return Enumerable.Range(0, mesh.CellCount).Any(cell => plane.Heights(mesh, cell) is ( <= 0, >= 0));
    }

    private static SampleLine Sampled(SampleLine line, Mesh mesh) =>
        line with { Samples = LineSample.Along(line, mesh) };

    /// <summary>The mesh's corners show a point that was given without mesh.scale.</summary>
    private static string Outside(Mesh mesh, Units units)
    {
        (Vec3 min, Vec3 max) = Space.Bounds(mesh.Points);
        return $"lies outside the gas. The mesh reaches from {mesh.Describe(units.Length * min)} "
            + $"to {mesh.Describe(units.Length * max)}{(units.IsSi ? " m" : "")}.";
    }

    /// <summary>Through the middle of the whole mesh, along each axis that has more than one cell.</summary>
    private static SampleLine[] CentreLines(Mesh mesh, Geometry geometry)
    {
        (Vec3 min, Vec3 max) = Space.Bounds(mesh.Points);
        (Vec3 first, Vec3 last) = Space.Bounds(mesh.Centres);
        Vec3 middle = (min + max) / 2;
        middle = geometry.IsRevolved && min.Y == 0 ? middle with { Y = 0 } : middle;
        SampleLine[] lines =
        [
            new("horizontal", middle with { X = min.X }, middle with { X = max.X }, 401),
            new("vertical", middle with { Y = min.Y }, middle with { Y = max.Y }, 401),
            new("depth", middle with { Z = min.Z }, middle with { Z = max.Z }, 401),
        ];
        return
        [
            .. lines.Where(line =>
                (last - first).Dot(line.To - line.From) > 1e-6 * (line.To - line.From).Dot(line.To - line.From))
                .Select(line => Sampled(line, mesh)),
        ];
    }
}
