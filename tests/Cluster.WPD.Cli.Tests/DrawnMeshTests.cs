namespace Cluster.WPD.Cli.Tests;

/// <summary>Flows on meshes that other programs wrote.</summary>
public sealed class DrawnMeshTests : IDisposable
{
    private const string Plate = """
        {
          "gas": { "knudsen": 1 },
          "collision": { "model": "shakhov" },
          "mesh": { "type": "file" },
          "velocity": { "nodes": [20, 20, 12], "extent": [5.5, 5, 4.5] },
          "boundaries": {
            "farfield": { "type": "farfield", "density": 1, "velocity": [1, 0], "temperature": 0.5 },
            "plate": { "type": "wall", "temperature": 0.5 }
          }
        }
        """;

    private readonly Scratch scratch = new();

    public DrawnMeshTests() => File.WriteAllText(scratch["plate.json"], Plate);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_embedded_plate_on_two_ranks_gives_the_flow_round_one_drawn_with_two_sides()
    {
        RunFiles cut = Run(Launch.On(Launch.Mpich, 2), "plate.msh"), drawn = Run([], "plate-split.msh");

        // With each cell cut in 4 and in 16 it is 1.7938 and 1.7932.
        Assert.Equal(1.793, (double)cut.Summary["body"]!["drag"]!, 0.005);
        Assert.InRange(cut.DistanceTo(drawn), 0, 1e-4);
    }

    [Fact]
    public void A_plate_without_a_condition_is_warned_of()
    {
        const string Unlisted = "boundaries.plate=null";
        RunFiles run = Run([], "plate.msh", Unlisted);
        string check = scratch.Expect(0, [Launch.Wpd, "check", "plate.json", .. On("plate.msh", Unlisted)]);

        Assert.All([$"{run.Summary["warnings"]}", check], said => Assert.Contains("has 4 edges between cells", said));
    }

    [Fact]
    public void A_plate_at_one_degree_has_the_drag_coefficient_of_its_chord()
    {
        RunFiles run = Run([], "chord.msh", "boundaries.farfield.velocity=[0.9998477,0.0174524]");

        Assert.Equal(1.063, (double)run.Summary["body"]!["dragCoefficient"]!, 0.005);
    }

    [Fact]
    public void A_grid_one_cell_thick_gives_the_force_on_the_lid_of_its_box()
    {
        double Force(string mesh, string[] settings, params string[] walls) => (double)Run([], mesh,
        [
            .. settings, "gas.knudsen=0.1", "velocity.nodes=[16,16,12]", "velocity.extent=[4,4,4]", "boundaries=null",
            $"boundaries.{walls[0]}.velocity=[0.15,0]", .. walls.Select(wall => $"boundaries.{wall}.type=wall"),
        ]).Summary["boundaries"]![walls[0]]!["force"]![0]!;
        string[] box = ["mesh=null", "mesh.type=box", "mesh.cells=[8,4]", "mesh.max=[2,1]"];

        Assert.Equal(Force("box", box, "top", "left", "right", "bottom"),
            Force("thick-xz.p3dfmt", [], "jmax", "imin", "imax", "jmin"), 1e-6);
    }

    private static string[] On(string mesh, params string[] settings) =>
        Scratch.Set([$"mesh.path={Path.Combine(AppContext.BaseDirectory, "meshes", mesh)}", .. settings]);

    private RunFiles Run(string[] launcher, string mesh, params string[] settings)
    {
        string[] run = [Launch.Wpd, "run", "plate.json", "--out", mesh, "--threads", "1"];
        scratch.Expect(0, [.. launcher, .. run, .. On(mesh, settings)]);
        return scratch.Results(mesh);
    }
}
