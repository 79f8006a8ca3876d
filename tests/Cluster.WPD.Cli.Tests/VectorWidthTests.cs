namespace Cluster.WPD.Cli.Tests;

/// <summary>
/// The runtime fixes the width as it starts, so each takes a process. The widest runs on one thread, and the others on
/// more than a sector has blocks.
/// </summary>
public sealed class VectorWidthTests : IDisposable
{
    private static readonly string[] Planar = ["collision.model=boltzmann", "collision.modes=[10,12,8]"];

    private static readonly string[] Axisymmetric =
    [
        "geometry=axisymmetric", "boundaries.bottom={\"type\":\"axis\"}", "velocity.nodes=[10,10,10]",
    ];

    private static readonly string[] Spatial =
    [
        "mesh.cells=[2,2,2]", "velocity.nodes=[10,10,8]", "boundaries.top.velocity=[0.15,0,0.05]",
        "boundaries.back.type=wall", "boundaries.front.type=symmetry",
    ];

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(nameof(Planar), "solver.scheme=wp")]
    [InlineData(nameof(Axisymmetric), "solver.scheme=wp")]
    [InlineData(nameof(Axisymmetric), "solver.iteration=published")]
    [InlineData(nameof(Spatial), "solver.scheme=wp")]
    [InlineData(nameof(Spatial), "solver.scheme=cis")]
    public void Every_width_that_the_processor_has_gives_the_same_answer(string geometry, string path)
    {
        string[] keys = Scratch.Set(
        [
            "mesh.cells=[4,4]", "gas.knudsen=1", "solver.tolerance=1e-9", "solver.particleTolerance=1e-7", path,
            .. geometry == nameof(Planar) ? Planar : geometry == nameof(Spatial) ? Spatial : Axisymmetric,
        ]);
        IEnumerable<string> narrower = ((int[])[128, 256]).Where(bits => bits < 64 * Lanes.Count)
            .Select(bits => $"DOTNET_MaxVectorTBitWidth={bits}");
        string[] settings = geometry == nameof(Planar) || !narrower.Any()
            ? [.. narrower, "DOTNET_EnableHWIntrinsic=0"]
            : [.. narrower];
        scratch.Expect(0, Scratch.RunInto("widest", [.. keys, "--threads", "1"]));

        Assert.All(settings, setting =>
        {
            scratch.Expect(0, ["env", setting, .. Scratch.RunInto(setting, [.. keys, "--threads", "7"])]);
            Assert.InRange(scratch.Results(setting).DistanceTo(scratch.Results("widest")), 0, 1e-8);
        });
    }

    public void Dispose() => scratch.Dispose();
}
