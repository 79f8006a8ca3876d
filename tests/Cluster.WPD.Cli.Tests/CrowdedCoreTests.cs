using Cluster.WPD.Parallel;

namespace Cluster.WPD.Cli.Tests;

/// <summary>Runs with more threads or ranks than the machine has cores, whatever that has.</summary>
public sealed class CrowdedCoreTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>Round an axis threads share out whole columns, of which these cases' sectors have few.</summary>
    [Theory]
    [InlineData("sphere")]
    [InlineData("cone")]
    public void A_shipped_case_converges_on_16_threads(string name) => Assert.Equal(
        FlowStatus.Converged,
        ShrunkCases.Load(name).With("collision.model", "shakhov").With("solver.tolerance", 0.01)
            .With("solver.particleTolerance", 0.1).Run(scratch["out"], new() { Threads = 16 }).Status);

    [Fact]
    public void Three_ranks_on_one_core_give_the_answer_of_one()
    {
        string[] keys = Scratch.Set("mesh.cells=[4,3]", "gas.knudsen=1");
        scratch.Expect(0, Scratch.RunInto("alone", keys));

        scratch.Expect(0,
        [
            "taskset", "--cpu-list", $"{Placement.OwnCores().First()}", .. Launch.On(Launch.Mpich, 3),
            .. Scratch.RunInto("crowded", keys),
        ]);

        RunFiles crowded = scratch.Results("crowded");
        Assert.Equal((3, 1), ((int)crowded.Summary["ranks"]!, (int)crowded.Summary["threads"]!));
        Assert.InRange(crowded.DistanceTo(scratch.Results("alone")), 0, 1e-8);
    }

    public void Dispose() => scratch.Dispose();
}
