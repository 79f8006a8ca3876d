using Cluster.WPD.Partitioning;
using CsCheck;

namespace Cluster.WPD.Meshes.Tests;

public class PartitionTests
{
    [Theory]
    [InlineData(nameof(PartitionMethod.Bisection))]
    [InlineData(nameof(PartitionMethod.Metis))]
    public void Any_count_of_parts_is_balanced_to_a_cell_and_repeats(string name)
    {
        PartitionMethod method = Enum.Parse<PartitionMethod>(name);
        Gen<Mesh> meshes = Gen.OneOf(
            Gen.Select(Gen.Int[1, 12], Gen.Int[1, 12], Samples.UnitBox),
            Gen.Select(Gen.Int[1, 3], Gen.Int[1, 30], (nx, ny) =>
                PeriodicPairs.Join(Samples.UnitBox(nx, ny), ["left", "right"])),
            Gen.Select(Gen.Int[4, 20], Gen.Int[1, 8], (around, outwards) =>
                OGrid.Cylinder(around, outwards, 1, 5, 1.2)),
            Gen.Const(Samples.Read("duct.su2")),
            Gen.Const(Samples.WithWalls("cube.su2", "fin")));
        foreach ((Mesh mesh, int parts) in meshes
            .SelectMany(mesh => Gen.Int[1, mesh.CellCount].Select(parts => (mesh, parts)))
            .Seeded(300))
        {
            int[] partOf = Partitioner.Split(mesh, parts, method);

            Assert.Equal(Enumerable.Range(0, parts), partOf.Distinct().Order());
            Assert.All(partOf.CountBy(part => part), size => Assert.InRange(size.Value - mesh.CellCount / parts, 0, 1));
            Assert.Equal(partOf, Partitioner.Split(mesh, parts, method));
        }
    }

    [Fact]
    public void Bisection_cuts_few_faces_whatever_the_extent()
    {
        Assert.Equal(4 * 4, Cut(Samples.UnitBox(4, 100), 5));
        Assert.Equal(4 * 4, Cut(BoxMesh.Create(100, 4, default, new Vec3(1, 50), 2, 2), 5));
        Assert.Equal(6 * 32, Cut(Samples.UnitBox(32, 32), 16));
        Assert.Equal(8 * 6, Cut(OGrid.Cylinder(96, 6, 1, 9, 1.3), 8));
        Assert.Equal(4 * 6, Cut(BoxMesh.Create(2, 3, 50, default, new(9, 9, 1)), 5));
        Assert.Equal(9 * 64, Cut(BoxMesh.Create(8, 8, 8, default, new(1, 2, 3), new(1, 1, 1)), 64));
    }

    [Fact]
    public void A_volume_is_drawn_as_three_whole_sections()
    {
        Mesh mesh = Solids.Cube(4, 1).Moved(p => new(p.X, 2 * p.Y, 3 * p.Z)).Build();

        Assert.Equal([2, 3, 6], Sheet.Of(mesh).Select(sheet => Math.Round(sheet.Tiles.Sum(tile => tile.Area), 9)));
        Assert.Equal(3, PartitionPicture.Draw(mesh, Partitioner.Split(mesh, 5), "").Elements()
            .Count(panel => panel.Name.LocalName == "svg" && panel.HasElements));
    }

    [Fact]
    public void Metis_cuts_fewer_faces_than_bisection_on_graded_triangles()
    {
        Mesh mesh = Samples.Read("wedge.msh");

        Assert.InRange(Cut(mesh, 16, PartitionMethod.Metis), 1, Cut(mesh, 16) - 1);
    }

    [Fact]
    public void Statistics_count_halos_to_the_given_depth()
    {
        Mesh mesh = Samples.UnitBox(8, 8);
        int[] quarters = Partitioner.Split(mesh, 4);

        // The second layer reaches one cell of the diagonal neighbour.
        Assert.All(PartitionStatistics.Of(mesh, quarters, 1).Parts, part =>
            Assert.Equal(new PartStatistics(16, 8, 2), part));
        Assert.All(PartitionStatistics.Of(mesh, quarters, 2).Parts, part =>
            Assert.Equal(new PartStatistics(16, 17, 3), part));
        Assert.Equal(1.5, PartitionStatistics.Of(Samples.UnitBox(4, 1), [0, 1, 1, 1], 1).Imbalance);
    }

    [Fact]
    public void Impossible_counts_are_refused()
    {
        MeshAssert.Refuses("more ranks (5) than cells (4)", () => Partitioner.Split(Samples.UnitBox(2, 2), 5));
        MeshAssert.Refuses("at least 1", () => Partitioner.Split(Samples.UnitBox(2, 2), 0));
    }

    private static int Cut(Mesh mesh, int parts, PartitionMethod method = PartitionMethod.Bisection) =>
        PartitionStatistics.Of(mesh, Partitioner.Split(mesh, parts, method), 1).CutFaces;
}
