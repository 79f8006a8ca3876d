namespace Cluster.WPD.Cli.Tests;

/// <summary>Cases as users write them, on which a scheme can converge to a wrong answer, or not at all.</summary>
public sealed class HardCaseTests : IDisposable
{
    private const double ArgonConstant = 208.13;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Conduction alone takes about 11 W from the wafer, at any of these pressures.</summary>
    [Theory]
    [InlineData("ghost-wind/case", null)]
    [InlineData("ghost-wind/case-with-flow", 7000)]
    [InlineData("throttled-chamber/case", 7050)]
    [InlineData("throttled-chamber/case-with-initial", 7050)]
    [InlineData("throttled-chamber/case-pressure-outlet", 7000)]
    [InlineData("throttled-chamber/case-500sccm-with-initial", 881)]
    public void A_chamber_with_a_hot_wafer_has_one_pressure_and_no_wind(string name, int? pressure)
    {
        FlowResult result = Run(Load(name), 70);

        IReadOnlyList<double> pressures = result.Cells["pressure"];
        Assert.InRange(-result.Boundaries["wafer"].Heat, 10, 11.5);
        Assert.InRange(Speeds(result).Max(), 0, pressure < 1000 ? 0.12 : 0.05);
        Assert.InRange(result.Cells["temperature"].Min(), 299.9, 673);
        Assert.Equal(1, pressures.Min() / (pressure ?? pressures.Max()), pressure is null ? 1e-6 : 1e-3);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("box-ramp")]
    [InlineData("box-step")]
    public void Gas_in_a_heated_box_only_creeps(string name) =>
        Assert.InRange(Speeds(Run(Load($"ghost-wind/{name}"), 70)).Max(), 1e-3, 0.02);

    /// <summary>Shakhov's tube has G_P = delta/4 + 1.018 and G_T = 1.175/delta - 1.6/delta^2, at delta 400.</summary>
    [Theory]
    [InlineData("isothermal", "wp", 96, Math.PI / 2 * 101.018 * 1e-5 / 30)]
    [InlineData("isothermal", "ns", 96, Math.PI / 2 * 101.018 * 1e-5 / 30)]
    [InlineData("isothermal", "ns", 100, Math.PI / 2 * 101.018 * 1e-5 / 30)]
    [InlineData("case", "wp", 96, Math.PI / 2 * 2.9275e-3 * 0.1 / 30)]
    [InlineData("case", "ns", 96, Math.PI / 2 * 2.9275e-3 * 0.1 / 30)]
    public void An_opening_feeds_no_flow_of_its_own(string name, string scheme, int cells, double endless)
    {
        FlowCase tube = Load($"opening-drives-flow/{name}").With("solver.scheme", scheme);

        double flow = Run(tube.With("mesh.cells", [cells, 16]), 20).Boundaries["right"].MassFlow;

        // Two reservoirs cost what about one radius of the tube does.
        Assert.InRange(flow / endless, 0.955, 0.98);
    }

    [Theory]
    [InlineData("case", 3.3e-11)]
    [InlineData("case-10K", 2.3e-12)]
    public void A_Knudsen_pump_runs_towards_its_hot_end(string name, double flow) =>
        Assert.Equal(1, Run(Load($"knudsen-pump-backwards/{name}"), 40).Boundaries["right"].MassFlow / flow, 0.05);

    [Fact]
    public void Creeping_flow_between_reservoirs_loses_no_more_than_two_sharp_ends_on_any_mesh()
    {
        FlowCase tube = Load("reservoir-poiseuille/case");
        double Flow(FlowCase flow) => Run(flow, 40).Boundaries["right"].MassFlow;
        double coarse = Flow(tube), fine = Flow(tube.With("mesh.cells", [48, 12]));
        double even = Flow(tube.With("boundaries.left.type", "pressure").With("boundaries.right.type", "pressure"));

        Assert.Equal(1, coarse / fine, 0.005);
        Assert.InRange(fine / even, 1 - 0.056, 1);
    }

    /// <summary>Poiseuille's flow goes as the square of the section, which the facets make smaller.</summary>
    [Theory]
    [InlineData("opening-width/case", 4, 0.98, 0.01)]
    [InlineData("thin-wedge/case", 72, 1, 0.003)]
    public void A_sector_of_a_pipe_carries_its_share(string name, int sectors, double share, double within)
    {
        double Flow(string of) => Run(Load(of), 45).Boundaries["outlet"].MassFlow;

        Assert.Equal(share, sectors * Flow(name) / Flow("opening-width/axisymmetric"), within);
    }

    [Fact]
    public void A_wedge_has_the_Knudsen_number_of_its_pipe() => Assert.Contains(
        "Knudsen 0.05", scratch.Expect(0, Launch.Wpd, "check", PathOf("thin-wedge/case")));

    /// <summary>A fine mesh of quadrilaterals gives 76.2 kW with this model.</summary>
    [Fact]
    public void A_capsule_on_plain_triangles_is_warned_of_its_high_heat_load()
    {
        FlowResult result = Run(Modelled("triangles-heat-unwarned/case"), 60);

        Assert.InRange(result.Boundaries["shield"].Heat / 76.2e3, 1.05, 1.08);
        Assert.Contains(result.Warnings, warning => warning.Contains("'shield' are too coarse"));
    }

    [Fact]
    public void An_adiabatic_nozzle_recovers_most_of_its_total_temperature()
    {
        FlowResult result = Run(Modelled("adiabatic-above-total/case"), 100);

        // Its boundary layer lies within the first cell, which costs 1.4 % in a dead corner.
        Assert.All(Surface("wall", "temperature"), temperature => Assert.InRange(temperature / 293, 0.85, 1.02));
        Assert.Contains(result.Warnings, warning => warning.Contains("'wall' are too coarse"));
    }

    [Fact]
    public void Behind_an_adiabatic_sphere_pressure_and_rotation_stay_physical()
    {
        FlowResult result = Run(Load("adiabatic-lee/case"), 80);

        Assert.All(Surface("body", "pressure"), pressure => Assert.InRange(pressure, 1e-9, 8));
        Assert.All(
            result.Cells["rotationalTemperature"],
            temperature => Assert.InRange(temperature, 295, Surface("body", "temperature").Max()));
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("heatFlux"));
    }

    [Fact]
    public void A_plume_presses_on_the_back_of_its_nozzle()
    {
        Run(Load("plume-negative-pressure/case").With("solver.tolerance", 1e-6), 110);

        Assert.All(Surface("outer", "pressure"), pressure => Assert.InRange(pressure, 1e-9, 100));
    }

    [Theory]
    [InlineData("cold-before-shock/case", "boltzmann")]
    [InlineData("cold-before-shock-tets/case", "shakhov")]
    public void Gas_ahead_of_a_shock_keeps_the_streams_temperature(string name, string model) => Assert.InRange(
        Run(Roughly(name).With("collision.model", model), 170).Cells["temperature"].Min(), 290, 303);

    [Theory]
    [InlineData("effusion-diverges/case")]
    [InlineData("beam-hole-on-axis/case")]
    public void Effusion_converges_and_says_where_its_nodes_are_too_few(string name)
    {
        FlowResult result = Run(Modelled(name), 90);

        double effusing = 1e-3 * Math.PI * 1e-6 / Math.Sqrt(Math.Tau * ArgonConstant * 300);
        Assert.Equal(1, -result.Boundaries["hole"].MassFlow / effusing, 0.01);
        Assert.Contains(result.Warnings, warning => warning.Contains("'hole'") && warning.Contains("too small"));
    }

    [Theory]
    [InlineData("slow-sphere/case", 80)]
    [InlineData("ns-sphere-stalls/case", 300)]
    public void A_sphere_converges_in_its_wake(string name, int iterations)
    {
        Run(Load(name), iterations);

        Assert.All(Surface("body", "pressure"), pressure => Assert.True(pressure > 0));
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, $"Fixtures/faults/{name}.json");

    private static FlowCase Load(string name) => FlowCase.FromFile(PathOf(name));

    private static FlowCase Roughly(string name) =>
        Load(name).With("solver.tolerance", 1e-5).With("solver.particleTolerance", 1e-2);

    private static FlowCase Modelled(string name) => Roughly(name).With("collision.model", "shakhov");

    private static IEnumerable<double> Speeds(FlowResult result) =>
        result.Cells["u"].Zip(result.Cells["v"], double.Hypot);

    private FlowResult Run(FlowCase flow, int iterations)
    {
        FlowResult result = flow.With("solver.maxIterations", iterations).Run(scratch["out"], new() { Threads = 1 });
        Assert.Equal(FlowStatus.Converged, result.Status);
        return result;
    }

    /// <summary>A column of the last run's surface.csv.</summary>
    private double[] Surface(string boundary, string column)
    {
        string[][] rows = [.. File.ReadLines(scratch["out/surface.csv"]).Select(line => line.Split(','))];
        double[] values =
            [.. rows.Where(row => row[0] == boundary).Select(row => double.Parse(row[rows[0].IndexOf(column)], null))];
        Assert.NotEmpty(values);
        return values;
    }
}
