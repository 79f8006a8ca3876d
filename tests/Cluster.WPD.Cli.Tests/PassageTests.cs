namespace Cluster.WPD.Cli.Tests;

/// <summary>A slit and a nozzle on Gmsh's meshes, as a user runs them.</summary>
public sealed class PassageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The choked flow is 0.00291 at 10 kPa. Cells of half the size give 0.00273.</summary>
    [Theory]
    [InlineData(1e4, 0.00269, 0.00277)]
    [InlineData(3e4, 0.0078, 0.00873)]
    public void A_pressure_inlet_does_not_run_away(double pressure, double least, double most) =>
        Assert.InRange(MassFlow(Run("nozzle", $"boundaries.inlet.pressure={pressure}")), least, most);

    [Theory]
    [InlineData("""{ "type": "vacuum" }""")]
    [InlineData("""{ "type": "farfield", "density": 0.01 }""")]
    public void A_choked_slit_passes_the_same_flow_at_any_back_pressure(string outlet) =>
        Assert.Equal(0.2015, MassFlow(Run("slit", "boundaries.outlet=null", $"boundaries.outlet={outlet}")), 0.001);

    /// <summary>A far field at rest gives 0.2015, and loses 6 % of the pressure. The choked flow is 0.257.</summary>
    [Theory]
    [InlineData("pressure", 0.01)]
    [InlineData("pressure", 0.007)]
    [InlineData("reservoir", 0.01)]
    public void A_wide_inlet_is_a_vessel(string type, double knudsen)
    {
        RunFiles run = Run("slit", $"gas.knudsen={knudsen}", "boundaries.reservoir=null",
            $"boundaries.reservoir.type={type}", "boundaries.reservoir.pressure=0.5",
            "boundaries.outlet.type=pressure", "boundaries.outlet.pressure=0.15");

        Assert.Equal(0.2015 / 0.94, MassFlow(run), 0.005);
    }

    [Fact]
    public void The_Knudsen_number_is_the_upstream_gass_whichever_boundary_comes_first()
    {
        string[] vessels =
        [
            "boundaries.inlet.type=farfield", "boundaries.outlet.type=farfield", "boundaries.outlet.temperature=300",
        ];
        double Knudsen(double inlet, double outlet) => (double)Run("nozzle",
            [.. vessels, $"boundaries.inlet.pressure={inlet}", $"boundaries.outlet.pressure={outlet}"])
            .Summary["flow"]!["knudsen"]!;

        // Argon's free path at 300 K is 5.52 mm at 1 Pa.
        Assert.All([Knudsen(1000, 10), Knudsen(10, 1000)], found => Assert.Equal(5.52e-6 / 2e-4, found, 1e-4));
    }

    [Fact]
    public void A_warning_reaches_the_summary_with_its_place_in_metres() =>
        Assert.Matches(@"thick at \(-0.000\d+, 0.000\d+\) m; about \S+ m", $"{Run("nozzle").Summary["warnings"]}");

    [Fact]
    public void A_stall_is_placed_in_metres() =>
        Assert.Matches(@"in the cell at \(-?(0.000\d+|0|\S+E-0\d), \S+\) m",
            scratch.Expect(
                4, [Launch.Wpd, "run", Case("nozzle"), .. Scratch.Set("solver.scheme=ns", "solver.tolerance=1e-30")]));

    private static string Case(string name) => Path.Combine(AppContext.BaseDirectory, $"Fixtures/passages/{name}.json");

    private static double MassFlow(RunFiles run) => (double)run.Summary["boundaries"]!["outlet"]!["massFlow"]!;

    private RunFiles Run(string name, params string[] settings)
    {
        string folder = Path.GetRandomFileName();
        scratch.Expect(0, [Launch.Wpd, "run", Case(name), "--out", folder, "--threads", "1", .. Scratch.Set(settings)]);
        return scratch.Results(folder);
    }
}
