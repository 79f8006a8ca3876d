using System.Globalization;
using System.Text.RegularExpressions;

namespace Cluster.WPD.Cli.Tests;

public sealed class PublicApiTests : IDisposable
{
    private readonly Scratch scratch = new();

    private FlowCase Cavity => FlowCase.FromFile(scratch[Scratch.CaseFile]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_nears_the_free_molecular_shear()
    {
        string output = scratch.Expect(0, Path.Combine(AppContext.BaseDirectory, "CouetteSweep"));
        double[] shears = [.. Regex.Matches(output, @"Converged, shear (\S+),").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

        // Without collisions it is rho dU sqrt(T / 2 pi).
        double freeMolecular = 0.1 * Math.Sqrt(0.5 / (2 * Math.PI));
        Assert.Equal(3, shears.Length);
        Assert.Equal(shears.Order(), shears);
        Assert.InRange(shears[2] / freeMolecular, 0.9, 1);
    }

    [Fact]
    public void A_run_that_is_stopped_and_restarted_gives_what_wpd_gives()
    {
        scratch.Expect(0, Scratch.RunInto("wpd", "--set", "boundaries.top.velocity=[0.1,0]"));
        FlowResult expected = FlowResult.Read(scratch["wpd"]);

        FlowCase slower = Cavity.With("boundaries.top.velocity", [0.1, 0]).With("name", "a \"quoted\" = name");
        using CancellationTokenSource stop = new();
        FlowResult first = slower.Run(scratch["api"], new() { OnIteration = (_, _) => stop.Cancel() }, stop.Token);
        FlowResult second = slower.Run(scratch["api"], new() { Restart = true });

        Assert.Equal((FlowStatus.Stopped, 1), (first.Status, first.Iterations));
        Assert.Equal((FlowStatus.Converged, expected.Iterations), (second.Status, second.Iterations));
        Assert.Equal(expected.Cells["u"], second.Cells["u"], (a, b) => Math.Abs(a - b) < 1e-13);
        Assert.Equal(expected.Boundaries["top"].ForceX, second.Boundaries["top"].ForceX, 1e-13);
        Assert.True(second.Boundaries["top"].ForceX < 0);
    }

    [Fact]
    public void A_host_with_decimal_commas_runs_the_same_case()
    {
        CultureInfo before = CultureInfo.CurrentCulture, commas = (CultureInfo)before.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        try
        {
            FlowResult result = Cavity.With("mesh.max", [1.5, 0.5]).With("solver.maxIterations", 1).Run(scratch["out"]);
            Assert.Equal(0.75, result.Cells["volume"].Sum(), 1e-14);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Bad_input_names_the_key() =>
        Assert.Contains("gas.knudsen", Assert.Throws<FlowInputException>(() => Cavity.Without("gas.knudsen").Run(scratch["out"])).Message);

    [Fact]
    public void Every_ending_of_a_run_has_a_public_name() => Assert.Equal(Enum.GetNames<IO.RunStatus>(), Enum.GetNames<FlowStatus>());
}
