using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Reports;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;
using static Cluster.WPD.Runs.Tests.DrawnMeshes;

namespace Cluster.WPD.Runs.Tests;

/// <summary>Nothing reaches through a plate. The square in the baffles' box has gas inside it and out.</summary>
public class PlateResultTests
{
    private static readonly string Walls = Of("wall", "walls", "tee", "fin", "square", "inlet", "outlet");

    [Theory]
    [InlineData("baffles-41.msh")]
    [InlineData("baffles-22-quads.msh")]
    public void No_stencil_looks_through_a_plate(string file)
    {
        Mesh mesh = Load(file, Walls).Problem.Mesh;
        Face[] plates = [.. mesh.Plates.Sides.Select(side => mesh.Faces[mesh.CellFaces[side]])];
        static bool Parts(Vec3 from, Vec3 to, Vec3 a, Vec3 b) =>
            Plane.Cross(to - from, a - from) * Plane.Cross(to - from, b - from) < -1e-12;

        Assert.NotEmpty(plates);
        foreach ((int index, Face face) in mesh.Faces.Index())
        {
            foreach (bool left in face.IsBoundary ? [true] : (bool[])[true, false])
            {
                Stencil stencil = Stencil.Of(mesh, Geometry.Planar, Reconstruction.VanAlbada, index, left);
                Vec3 own = mesh.Centres[stencil.Cell];
                foreach (Vec3 other in stencil.Cells.Select(cell => mesh.Centres[cell]))
                {
                    // A line that cuts a corner off crosses twice, and is back on its own side.
                    int crossings = plates.Count(plate =>
                        Parts(own, other, plate.From, plate.To) && Parts(plate.From, plate.To, own, other)) / 2;
                    Assert.True(int.IsEvenInteger(crossings), $"{own} reads {other}");
                }
            }
        }
    }

    [Theory]
    [InlineData("baffles-41.msh")]
    [InlineData("baffles-22-quads.msh")]
    public void Profiles_and_pixels_keep_a_jump_at_a_plate(string file)
    {
        const string Lines = """
            output.lines={ "across": { "from": [2.75, 1], "to": [3.75, 1], "points": 41 },
                           "along": { "from": [3.1, 0.75], "to": [3.4, 0.75], "points": 7 } }
            """;
        static double Density(Vec3 at) => at is { X: > 3 and < 3.5, Y: > 0.75 and < 1.25 } ? 5 : 1;
        using MadeUpRun run = new(Load(file, Walls, Lines), at => new GasState(Density(at), 0, 0, 0.5));
        StoredResult result = run.Result;
        Canvas canvas = new(new(2.5, 0.5), new(4, 1.5), 60, 40);

        Assert.All(result.Lines!["density"], density => Assert.Equal(2, Math.Abs(density - 3), 1e-9));
        Assert.All(result.Lines.Groups().Single(line => line.Label == "along").Rows,
            row => Assert.Equal(5, result.Lines["density"][row], 1e-9));
        Assert.All(new MeshRaster(result.Geometry, canvas).Sample(result.Cells["density"]), (shown, pixel) =>
            Assert.Equal(Density(canvas.ToPlane(new(pixel % 60 + 0.5, pixel / 60 + 0.5))), shown, 1e-9));
    }

    [Fact]
    public void Streamlines_end_at_a_plate()
    {
        Canvas canvas = new(new(-1, -1), new(1, 1), 300, 300);
        double[] u = [.. Enumerable.Repeat(1.0, canvas.PixelCount)], v = new double[canvas.PixelCount];
        Vec3[][] lines = [.. new Streamlines(canvas, u, v, 0).Avoiding([[new(-0.3, -1), new(0.3, 1)]]).Trace()];

        Assert.InRange(lines.Length, 10, 100);
        Assert.All(lines, line => Assert.Single(line.Select(point => point.X > 0.3 * point.Y).Distinct()));
    }

    [Theory]
    [InlineData("ns")]
    [InlineData("wp")]
    public void Gas_that_walls_seal_off_keeps_its_own_mass(string scheme)
    {
        string open = Of("wall", "walls", "tee", "fin", "square") + Of("farfield", "inlet", "outlet");
        Problem problem = Load("baffles-41.msh", open, "boundaries.square.temperature=1", "gas.knudsen=0.1",
            "collision.model=bgk", $"solver.scheme={scheme}", "velocity.nodes=[12,12,12]").Problem;
        Mesh mesh = problem.Mesh;
        using Simulation run = new(problem, new int[mesh.CellCount], new Parallel.SerialCommunicator(), 1);
        Assert.Contains(Enumerable.Range(0, 200), _ => run.Step(() => false).Status == Status.Converged);

        GasState[] inside = [.. run.Collect().Cells.Select(cell => cell.State)
            .Where((_, cell) => mesh.Centres[cell] is { X: > 3 and < 3.5, Y: > 0.75 and < 1.25 })];
        Assert.NotEmpty(inside);
        Assert.All(inside, gas => Assert.InRange(Math.Abs(gas.Density - 1) + Math.Abs(gas.Temperature - 1), 0, 1e-4));
    }
}
