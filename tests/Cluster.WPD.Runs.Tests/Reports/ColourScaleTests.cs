using System.Globalization;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Reports;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

public class ColourScaleTests
{
    [Fact]
    public void A_scale_spans_the_cells_values_to_within_a_step()
    {
        // Steep at the wall, where extrapolation overshoots, and varying on beyond the picture's edge.
        static GasState Layer(Vec3 at) =>
            new(1 + 9 / Math.Pow(at.Length, 6), 0.2 * at.Length, 0, 2 + 0.05 * at.X - 1.5 / Math.Pow(at.Length, 4));
        using MadeUpRun run = new(Samples.Load(Samples.CylinderInSi, "mesh.outerRadius=0.4"), Layer);
        StoredResult result = run.Result;
        Dictionary<string, Figure> figures = FieldFigures.Of(result, run.Plane).ToDictionary(figure => figure.Name);

        Assert.All(["density", "temperature", "pressure", "speed"], name =>
        {
            double[] cells = name == "speed" ? result.Speed : result.Cells[name];
            Bands bands = Bands.Spanning(cells, 0);
            Assert.InRange(cells.Min() - bands.Low, 0, bands.Step);
            Assert.InRange(bands.High - cells.Max(), 0, bands.Step);

            // The bar's numbers are the only text that starts at its anchor.
            double[] ticks = [.. figures[name].Drawing.Descendants()
                .Where(text => text.Attribute("text-anchor")?.Value == "start")
                .Select(text => double.Parse(text.Value, CultureInfo.InvariantCulture)).Order()];
            double spacing = ticks[1] - ticks[0], slack = 1e-6 * spacing;
            Assert.InRange(ticks[0] - bands.Low, -slack, spacing);
            Assert.InRange(bands.High - ticks[^1], -slack, spacing);
        });
    }
}
