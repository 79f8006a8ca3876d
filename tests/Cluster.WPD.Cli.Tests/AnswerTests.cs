namespace Cluster.WPD.Cli.Tests;

/// <summary>The library gives the figures that a report opens with.</summary>
public sealed class AnswerTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static FlowCase Box => FlowCase.Empty.With("gas.knudsen", 0.05).With("solver.scheme", "ns")
        .With("mesh.type", "box").With("mesh.cells", [4, 4]).With("boundaries.right.type", "wall");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_half_has_its_whole_body_and_its_peak_heat_flux()
    {
        FlowCase half = Box.With("boundaries.bottom.type", "symmetry").With("reference.area", 2);
        foreach (string side in (string[])["left", "top"])
        {
            half = half.With($"boundaries.{side}.type", "farfield").With($"boundaries.{side}.velocity", [0.5, 0]);
        }

        BodyLoads body = half.With("solver.maxIterations", 2).Run(scratch["out"], new() { Threads = 1 }).Body!;

        Assert.Equal((2 * body.DragCoefficient, 0), (body.Whole!.DragCoefficient, body.Whole.LiftCoefficient));
        Assert.Equal(1, body.PeakHeatFluxX);
        Assert.True(Math.Abs(body.PeakHeatFlux) > Math.Abs(body.Heat));
        Assert.Null(body.Whole.Whole);
    }

    [Fact]
    public void A_chambers_pump_takes_what_is_fed_in_and_the_log_says_so()
    {
        FlowResult chamber = Box.With("boundaries.right.sticking", 0.05)
            .With("boundaries.top.type", "wall").With("boundaries.bottom.type", "wall")
            .With("boundaries.left.type", "massFlow").With("boundaries.left.massFlow", 0.01)
            .Run(scratch["out"], new() { Threads = 1 });
        File.WriteAllText(scratch["chamber.json"], scratch.Results("out").Summary["case"]!.ToJsonString());

        Assert.Equal(0.01, chamber.PumpedMassFlow!.Value, 1e-6);
        Assert.Equal(chamber.Cells["pressure"].Average(), chamber.ChamberPressure!.Value, 1e-12);
        Assert.Matches(@"(?s)Answer:\n  Mean pressure .*Pumped mass flow +0.01\n.*Converged",
            scratch.Expect(0, Launch.Wpd, "run", "chamber.json", "--out", "out", "--threads", "1", "--restart"));
    }
}
