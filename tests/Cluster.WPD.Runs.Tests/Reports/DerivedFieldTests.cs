using System.Text.Json.Nodes;
using System.Xml.Linq;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Reports;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

public class DerivedFieldTests
{
    private static readonly Case Cylinder = Samples.Load(Samples.CylinderInSi);

    [Theory]
    [InlineData(null, 5.0 / 3)]
    [InlineData(1.4, 1.4)]
    public void The_Mach_number_takes_the_summarys_gamma(double? written, double gamma)
    {
        using MadeUpRun run = new(Cylinder, _ => new GasState(2, 3, 4, 1.5));
        Assert.Equal(5.0 / 3, run.Result.Number("flow", "gamma"));
        Rewrite(run, "gamma", written);

        Assert.All(
            DerivedFields.Mach(run.Result, run.Plane), mach => Assert.Equal(5 / Math.Sqrt(gamma * 1.5), mach, 1e-12));
    }

    [Fact]
    public void The_local_Knudsen_numbers_follow_the_free_path_and_the_slope()
    {
        using MadeUpRun run = new(Samples.Load(Samples.Cavity, "mesh.cells=[20,20]", "reference.length=3"),
            p => new GasState(1 + 3 * p.X + 4 * p.Y, 0, 0, 2));
        const int Middle = 210;
        double density = run.Result.Cells["density"][Middle], path = 0.075 / density * Math.Pow(4, 0.31);

        Assert.Equal(path / 3, DerivedFields.Knudsen(run.Result, run.Plane)[Middle], 1e-14);
        Assert.Equal(path * 5 / density, DerivedFields.GradientKnudsen(run.Result, run.Plane)[Middle], 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Coefficients_are_over_the_streams_dynamic_pressure(bool isOld)
    {
        using MadeUpRun run = new(Cylinder, MadeUpRun.Linear, face => 2.5 * face.Normal + 0.3 * face.Normal.Turned());
        if (isOld)
        {
            Rewrite(run, "pressure", null);
        }

        double speed = 600 / Math.Sqrt(2 * 1.380649e-23 / 6.63e-26 * 200), dynamic = speed * speed / 2;
        Assert.Equal((2.5 - 0.5) / dynamic, DerivedFields.PressureCoefficient(run.Result)[3], 1e-12);
        Assert.Equal(0.3 / dynamic, DerivedFields.FrictionCoefficient(run.Result)[3], 1e-12);
        Assert.Equal(0.25 / (dynamic * speed), DerivedFields.HeatCoefficient(run.Result)[3], 1e-12);
    }

    [Fact]
    public void A_molecules_two_temperatures_are_drawn_and_compared_where_results_have_them()
    {
        using MadeUpRun atoms = new(Cylinder, MadeUpRun.Linear), warm = new(Cylinder, MadeUpRun.Linear),
            cool = new(Cylinder, MadeUpRun.Linear);
        AddTemperatures(warm, "300,250");
        AddTemperatures(cool, "300,200");
        Report.Write([warm.Folder, atoms.Folder], warm.PathOf("both.html"), warm.PathOf("figures"));
        Dictionary<string, double> differences = Comparison.Differences(warm.Result, cool.Result).ToDictionary();

        Assert.All(CellColumns.ModeTemperatures, column =>
        {
            Assert.Single(Directory.GetFiles(warm.PathOf("figures"), $"{column.ToLowerInvariant()}*"));
            Assert.Contains(column, XElement.Load(warm.PathOf("figures/profile-vertical-temperature.svg")).Value);
            Assert.DoesNotContain(column, Comparison.Differences(warm.Result, atoms.Result).ToDictionary().Keys);
        });
        Assert.All(["mach", "knudsen", "gradient-knudsen", "pressure-coefficient", "heat-coefficient"],
            name => Assert.True(File.Exists(warm.PathOf($"figures/{name}.svg")), name));
        Assert.Equal(0, differences["translationalTemperature"]);
        Assert.Equal(0.25, differences["rotationalTemperature"], 1e-14);
    }

    private static void AddTemperatures(MadeUpRun run, string values)
    {
        foreach (string path in (string[])[run.PathOf("cells.csv"), run.PathOf("lines.csv")])
        {
            File.WriteAllLines(path, File.ReadAllLines(path).Select((line, row) =>
                $"{line},{(row == 0 ? string.Join(',', CellColumns.ModeTemperatures) : values)}"));
        }
    }

    private static void Rewrite(MadeUpRun run, string key, double? value)
    {
        JsonObject summary = run.Result.Summary;
        summary["flow"]![key] = value;
        File.WriteAllText(run.PathOf("summary.json"), summary.ToJsonString());
    }
}
