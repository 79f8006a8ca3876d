using Cluster.WPD.Meshes;

namespace Cluster.WPD.IO;

/// <summary>The keys under "output".</summary>
internal static class OutputSection
{
    public static SamplePoint[] Points(CaseSection output, Mesh mesh, Units units)
    {
        CaseSection points = output.Section("distributions");
        return [.. points.Names.Select(name =>
        {
            Vec3 position = points.Vector(name) / units.Length;
            return mesh.Locate(position) is >= 0 and var cell ? new SamplePoint(name, position, cell) : throw points.Refusal(name, "lies outside the gas.");
        })];
    }

    public static SampleLine[] Lines(CaseSection output, Mesh mesh, Units units)
    {
        CaseSection lines = output.Section("lines");
        return [.. lines.Names.Select(name =>
        {
            CaseSection keys = lines.Section(name);
            var line = new SampleLine(name, keys.Vector("from") / units.Length, keys.Vector("to") / units.Length, keys.Get<int>("points"));
            return line.From == line.To ? throw keys.Refusal("to", "is the point that the line starts from.")
                : CellFinder.Along(line, mesh).Any(cell => cell >= 0) ? line
                : throw lines.Refusal(name, "lies outside the gas.");
        })];
    }
}
