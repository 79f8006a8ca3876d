using Cluster.WPD.Meshes.Tests;
using Cluster.WPD.Partitioning;

namespace Cluster.WPD.Solver.Tests;

public sealed class MeshPartTests
{
    [Theory]
    [InlineData("lines", "VanAlbada")]
    [InlineData("lines", "Central6")]
    [InlineData("mixed", "VanAlbada")]
    [InlineData("triangles", "VanAlbada")]
    public void A_part_has_the_whole_meshs_stencils_and_its_halos_arrive(string kind, string reconstruction)
    {
        Mesh mesh = kind switch
        {
            "lines" => BoxMesh.Create(20, 11, 2, default, new(2, 1, 0.2), new(1, 2, 0)),
            "mixed" => Solids.Cube(5, seed: 3).Build(),
            _ => MeshFile.Read(Path.Combine(AppContext.BaseDirectory, "cylinder.msh")),
        };
        Problem problem = Flows.On(mesh, Flows.Argon(1), name =>
            kind == "lines" && name is ("left" or "right") ? new Periodic() : Flows.Wall());
        problem = problem with { Solver = new() { Reconstruction = Enum.Parse<Reconstruction>(reconstruction) } };
        using ThreadTeam thread = new(1);
        LocalMesh whole = new(problem, [], new SerialCommunicator(), thread);
        MeshSplitter splitter = LocalMesh.Splitter(problem.Part, Partitioner.Split(problem.Mesh, 5), problem.Solver);
        MeshPart[] parts = [.. Enumerable.Range(0, 5).Select(splitter.PartOf)];

        Assert.Equal(problem.Part.Cells, parts.SelectMany(part => part.Cells[..part.Owned]).Order());
        Assert.All(parts, part => Assert.True(part.Mesh.CellCount < mesh.CellCount));
        InProcessRanks.Run(parts.Length, ranks =>
        {
            using ThreadTeam threads = new(2);
            LocalMesh local = new(problem with { Part = parts[ranks.Rank] }, [], ranks, threads);
            int[] cells = local.Subdomain.Cells;
            Assert.All(Enumerable.Range(0, local.Owned), cell =>
                Assert.True(Sides(whole, cells[cell]).SequenceEqual(Sides(local, cell))));

            double[] numbers = [.. cells.Select((number, cell) => cell < local.Owned ? number : -1.0)];
            local.Subdomain.Exchange(Tags.Macroscopic, 1).Run<double>(numbers);
            Assert.Equal(cells.Select(number => (double)number), numbers);
        });
    }

    [Fact]
    public void A_long_list_is_handed_over_whole() => InProcessRanks.Run(2, ranks =>
    {
        Vec3[] list = [.. Enumerable.Range(0, 100_001).Select(i => new Vec3(i, -i, 0.5))];
        Assert.True(list.SequenceEqual(ranks.Hand(ranks.Rank == 0 ? list : null, to: 1)));
        Assert.Equal([1, 2, 3], ranks.Hand<int>(ranks.Rank == 0 ? [1, 2, 3] : null, to: 1));
        Assert.Empty(ranks.Hand<int>(ranks.Rank == 0 ? [] : null, to: 1));
    });

    // All that a cell's residual reads of the mesh, in order and with the whole mesh's numbers.
    private static IEnumerable<object> Sides(LocalMesh mesh, int cell) =>
        from link in mesh.LinksOf(cell).ToArray()
        let face = mesh.Faces[link.Face]
        from stencil in (Stencil[])[face.Left, face.Right]
        from term in stencil.Terms
        select (object)(face.Index, face.Offset, link.Outward, stencil.Distance, mesh.Sizes[term.Cell],
            term with { Cell = mesh.Subdomain.Cells[term.Cell] });
}
