using System.Text.Json.Nodes;
using static Cluster.WPD.Cli.Tests.Launch;
using static Cluster.WPD.Cli.Tests.Scratch;

namespace Cluster.WPD.Cli.Tests;

public sealed class SharedMeshTests : IDisposable
{
    private static readonly string[] Volume = Set(
        "mesh.cells=[12,3,2]", "velocity.nodes=[8,8,8]", "velocity.extent=[3,3,3]", "boundaries.back.type=periodic",
        "boundaries.front.type=periodic", "boundaries.top.velocity=[0.15,0,0.1]",
        """output.sections.middle={"point":[0.5,0.5,0.5],"normal":[0,0,1]}""");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_volume_restarts_on_another_rank_count_and_ends_as_one_rank_does()
    {
        scratch.Expect(0, RunInto("alone", Volume));
        scratch.Expect(4, [.. On(Mpich, 3), .. RunInto("out", [.. Volume, .. Set("solver.maxIterations=3")])]);
        Assert.Contains("Resumed", scratch.Expect(0, [.. On(OpenMpi, 2), .. RunInto("out", [.. Volume, "--restart"])]));

        static double Flow(RunFiles run) => (double)run.Summary["sections"]!["middle"]!["massFlow"]!;
        Assert.InRange(scratch.Results("out").DistanceTo(scratch.Results("alone")), 0, 1e-8);
        Assert.Equal(1, Flow(scratch.Results("out")) / Flow(scratch.Results("alone")), 1e-6);
    }

    [Fact]
    public void Only_rank_0_needs_the_mesh_file()
    {
        // Each rank has the case in a folder of its own, and only the first has the mesh beside it.
        foreach (string folder in (string[])["first", "second"])
        {
            Directory.CreateDirectory(scratch[folder]);
            File.Copy(Released.File("duct.json"), scratch[$"{folder}/duct.json"]);
        }

        File.Copy(Released.File("duct.msh"), scratch["first/duct.msh"]);
        static string[] Rank(string folder) =>
            ["-n", "1", Wpd, "run", $"{folder}/duct.json", "--out", "out", .. Set("solver.maxIterations=1")];
        scratch.Expect(4, ["mpiexec.mpich", .. Rank("first"), ":", .. Rank("second")]);
        Assert.Contains("no such file", scratch.Expect(2, ["mpiexec.mpich", .. Rank("second"), ":", .. Rank("first")]));
        Assert.Contains("different cases", scratch.Expect(
            2, ["mpiexec.mpich", .. Rank("first"), ":", .. Rank("second"), .. Set("name=other")]));
    }

    [Fact]
    public void A_volumes_refinement_on_two_ranks_bounds_a_force_along_z()
    {
        // Couette flow along z. With slip lengths of a 10,000th of the gap, the shear is nearly mu U / h.
        string[] couette = Set(
            "solver.scheme=ns", "gas.knudsen=null", "gas.viscosity=5e-5", "mesh.cells=[1,4,1]",
            "boundaries.left.type=periodic", "boundaries.right.type=periodic", "boundaries.back.type=periodic",
            "boundaries.front.type=periodic", "boundaries.bottom.temperature=0.5",
            "boundaries.top.velocity=[0,0,0.01]");
        scratch.Expect(0, [.. On(Mpich, 2), Wpd, "refine", CaseFile, "--out", "out", .. couette]);

        JsonNode floor = JsonNode.Parse(File.ReadAllText(scratch["out/refinement.json"]))!["boundaries"]!["bottom"]!;
        Assert.Equal(1, (double)floor["force"]![2]! / 5e-7, 1e-3);
        Assert.InRange((double)floor["forceError"]![2]!, 0, 5e-9);
    }
}
