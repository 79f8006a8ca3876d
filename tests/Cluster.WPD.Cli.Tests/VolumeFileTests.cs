using System.Text.Json.Nodes;
using static Cluster.WPD.Cli.Tests.Launch;

namespace Cluster.WPD.Cli.Tests;

/// <summary>One state of a volume in all four shapes, as one rank and as three write it.</summary>
public sealed class VolumeFileTests(VolumeFileTests.Written written) : IClassFixture<VolumeFileTests.Written>
{
    private readonly Scratch scratch = written.Scratch;

    [Fact]
    public void The_files_do_not_depend_on_the_ranks()
    {
        Assert.All(
            "cells.csv vorticity.csv surface.csv lines.csv distributions-xy.csv fields.xdmf slice-x.xdmf".Split(),
            file => Assert.Equal(File.ReadAllText(scratch[$"one/{file}"]), File.ReadAllText(scratch[$"three/{file}"])));
        (JsonNode one, JsonNode three) = (scratch.Results("one").Summary, scratch.Results("three").Summary);
        Assert.All("boundaries sections flow points slices".Split(), key =>
            Assert.Equal(one[key]!.ToJsonString(), three[key]!.ToJsonString()));
        Read("h5py");
    }

    [FactWhere("/usr/bin/python3 -c 'import paraview'", "The package python3-paraview is not installed.")]
    public void ParaView_opens_the_volume_its_surface_and_a_slice() => Read("paraview");

    [Fact]
    public void The_library_reads_the_third_components()
    {
        FlowResult result = FlowResult.Read(scratch["three"]);
        RunFiles files = scratch.Results("three");
        JsonNode fin = files.Summary["boundaries"]!["fin"]!;
        BoundaryTotals read = result.Boundaries["fin"];

        Assert.Equal(3, result.Dimensions);
        Assert.Equal(files.Cells.Select(row => row[7]), result.Cells["w"]);
        Assert.Equal(
            fin["force"]!.AsArray().Concat(fin["moment"]!.AsArray()).Select(value => (double)value!),
            [read.ForceX, read.ForceY, read.ForceZ, read.MomentX, read.MomentY, read.Moment]);
        Assert.Equal(0.5, read.Area, 1e-12);
        Assert.Equal((double)files.Summary["body"]!["sideForce"]!, result.Body!.SideForce);
        Assert.Equal((double)files.Summary["sections"]!["a"]!["momentumFlow"]![2]!, result.Sections["a"].MomentumFlowZ);
    }

    private void Read(string reader) => scratch.Expect(
        0, "/usr/bin/python3", Path.Combine(AppContext.BaseDirectory, "Fixtures/read_volume.py"),
        reader, "three", "one");

    /// <summary>A restart at the iteration limit takes no step, and only writes the results.</summary>
    public sealed class Written : IDisposable
    {
        public Written()
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, "meshes/cube-22.msh"), Scratch["cube.msh"]);
            File.WriteAllText(Scratch["duct.json"], """
                {
                  "gas": { "knudsen": 0.5 },
                  "collision": { "model": "bgk" },
                  "mesh": { "type": "file", "path": "cube.msh" },
                  "velocity": { "nodes": [10, 10, 10], "extent": [3.5, 3.5, 3.5] },
                  "boundaries": {
                    "inlet": { "type": "farfield", "velocity": [0.3, 0.1, 0.2] },
                    "outlet": { "type": "farfield", "velocity": [0.3, 0.1, 0.2] },
                    "walls": { "type": "wall" },
                    "fin": { "type": "wall", "temperature": 0.6 }
                  },
                  "solver": { "maxIterations": 2 },
                  "output": {
                    "sections": { "a": { "point": [1.5, 0.5, 0.5], "normal": [1, 2, 3] } },
                    "distributions": { "b": [2.9, 0.4, 0.3] }
                  }
                }
                """);
            string[] run = [Wpd, "run", "duct.json", "--threads", "1", "--out"];
            Scratch.Expect(4, [.. run, "one"]);
            Scratch.Expect(4, [.. On(Mpich, 3), .. run, "three", "--restart", "one/checkpoint.h5"]);
        }

        internal Scratch Scratch { get; } = new();

        public void Dispose() => Scratch.Dispose();
    }
}
