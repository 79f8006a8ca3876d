using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.IO;

/// <summary>lines.csv: every cell quantity along the case's lines. Samples outside the gas are left out.</summary>
internal static class LineProfiles
{
    public static void Write(string path, Case flow, Solution solution) =>
        CsvTable.Write(path, ["line", "distance", "x", "y", .. CellQuantity.All.Select(quantity => quantity.Name)],
            flow.SampleLines.SelectMany(line => Rows(line, flow.Problem.Mesh, solution, flow.Units)));

    private static IEnumerable<CsvRow> Rows(SampleLine line, Mesh mesh, Solution solution, Units units) =>
        CellFinder.Along(line, mesh).Index().Where(sample => sample.Item.Count > 0).Select(sample =>
        {
            Vec3 point = line[sample.Index];
            PointStencil[] sides = [.. sample.Item.Select(cell => new PointStencil(mesh, cell, point))];
            return new CsvRow(line.Name,
            [
                (point - line.From).Length * units.Length, point.X * units.Length, point.Y * units.Length,
                .. CellQuantity.All.Select(quantity => sides.Average(side => side.Value(cell => quantity.InUserUnits(solution.Cells[cell], units), quantity.IsPositive))),
            ]);
        });
}
