using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>lines.csv: every cell quantity along the case's lines. Samples outside the gas are left out.</summary>
internal static class LineProfiles
{
    /// <summary>These vanish on the axis, so it is their ratio to the radius that is interpolated.</summary>
    private static readonly string[] OddInRadius = ["v", "stressXY", "heatFluxY", "vorticity"];

    /// <summary>The whole mesh's numbers of the cells that the profiles read.</summary>
    public static IEnumerable<int> Cells(Case flow) =>
        flow.SampleLines.SelectMany(line => line.Samples).SelectMany(at => at.Stencils).SelectMany(at => at.Cells);

    public static void Write(string path, Case flow, IReadOnlyDictionary<int, PlacedCell> cells)
    {
        (Problem problem, double length) = (flow.Problem, flow.Units.Length);
        CellQuantity[] quantities = CellQuantity.All(problem);
        string[] axes = ResultFiles.Axes[..problem.Outline.Dimensions];
        double Value(LineSample sample, CellQuantity quantity)
        {
            bool isOdd = problem.Geometry.IsRevolved && OddInRadius.Contains(quantity.Name);
            double Radius(Vec3 at) => isOdd ? at.Y : 1;
            return Radius(sample.Point) * sample.Stencils.Average(stencil => stencil.Value(
                cell => quantity.InUserUnits(cells[cell].Result) / Radius(cells[cell].Centre), quantity.IsPositive));
        }

        CsvTable.Write(path, ["line", "distance", .. axes, .. quantities.Select(quantity => quantity.Name)],
            flow.SampleLines.SelectMany(line => line.Samples, (line, sample) => new CsvRow(line.Name,
            [
                (sample.Point - line.From).Length * length,
                .. axes.Select((_, axis) => sample.Point.Along(axis) * length),
                .. quantities.Select(quantity => Value(sample, quantity)),
            ])));
    }
}
