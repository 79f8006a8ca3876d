namespace Cluster.WPD.Meshes.Tests;

public class VolumeTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Warped_cells_are_closed_and_fill_their_box(int seed)
    {
        // Every other box is mirrored, so that its cells arrive inside out.
        Vec3 size = new(seed % 2 == 0 ? 2 : -2, 3, 1e-3), corner = new(5, -7, 0.1);
        Mesh mesh = Solids.Cube(4, seed)
            .Moved(p => corner + new Vec3(size.X * p.X, size.Y * p.Y, size.Z * p.Z)).Build();

        MeshAssert.IsSound(mesh);
        Assert.Equal(4, Enumerable.Range(0, mesh.CellCount).Select(mesh.KindOf).Distinct().Count());
        Assert.Equal(["left", "right", "bottom", "top", "back", "front"], mesh.BoundaryNames);
        Assert.Equal(6e-3, mesh.Volumes.Sum(), 1e-15);
        Vec3 moment = mesh.Centres.Zip(mesh.Volumes, (centre, volume) => volume * centre).Aggregate((a, b) => a + b);
        MeshAssert.Near(corner + 0.5 * size, moment / 6e-3, 1e-11);
    }

    [Fact]
    public void A_warped_hexahedron_has_the_volume_under_its_bilinear_lid()
    {
        Solids cube = Solids.Cube(1, 0, mixed: false);
        cube.Points[7] = new(1, 1, 1.8);

        Assert.Equal(1.2, cube.Build().Volumes[0], 1e-14);
    }

    [Fact]
    public void The_box_numbers_its_cells_along_x_then_y_then_z()
    {
        Mesh mesh = BoxMesh.Create(2, 3, 4, new(1, 0, -2), new(3, 6, 10));

        MeshAssert.IsSound(mesh);
        Assert.True(mesh.HasLines);
        MeshAssert.Near(new(2.5, 5, 2.5), mesh.Centres[(1 * 3 + 2) * 2 + 1]);
        Assert.Equal(
            [new(-1, 0, 0), new(1, 0, 0), new(0, -1, 0), new(0, 1, 0), new(0, 0, -1), new Vec3(0, 0, 1)],
            mesh.BoundaryNames.Select(name => mesh.FacesOn(name).Select(face => face.Normal).Distinct().Single()));
        Assert.All(Enumerable.Range(0, 6), slot =>
            Assert.Empty(mesh.CornersOf(0, slot).Intersect(mesh.CornersOf(0, mesh.OppositeSlot(slot)))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_point_of_the_box_is_in_one_cell(int seed)
    {
        Mesh mesh = Solids.Cube(3, seed).Build();
        Random random = new(seed);

        Assert.Equal(Enumerable.Range(0, mesh.CellCount), mesh.Centres.Select(mesh.Locate));
        Assert.DoesNotContain(-1, mesh.Points.Concat(mesh.Faces.Select(face => face.Centre)).Select(mesh.Locate));
        Assert.Equal(-1, mesh.Locate(new(0.5, 0.5, 1 + 1e-9)));
        for (int k = 0; k < 200; k++)
        {
            Vec3 point = new(random.NextDouble(), random.NextDouble(), random.NextDouble());
            Assert.Single(Enumerable.Range(0, mesh.CellCount), cell => mesh.Contains(cell, point));
        }
    }

    [Theory]
    [InlineData("01224566", "prism", 0.5)]
    [InlineData("01234554", "prism", 0.5)]
    [InlineData("01230167", "prism", 0.5)]
    [InlineData("01234444", "pyramid", 1 / 3.0)]
    [InlineData("01224444", "tetrahedron", 1 / 6.0)]
    [InlineData("012056", "pyramid", 1 / 3.0)]
    public void Repeated_corners_give_the_simpler_shape(string corners, string shape, double volume)
    {
        Solids cube = Solids.Cube(1, 0, mixed: false);
        Mesh mesh = new Solids(cube.Points, [[.. corners.Select(digit => cube.Cells[0][digit - '0'])]], []).Build();

        MeshAssert.IsSound(mesh);
        Assert.Equal(shape, mesh.KindOf(0).Name);
        Assert.Equal(volume, mesh.Volumes[0], 1e-14);
    }

    [Theory]
    [InlineData("01234566", "form no tetrahedron")]
    [InlineData("01230527", "form no tetrahedron")]
    [InlineData("01234576", "twisted")]
    [InlineData("01236745", "twisted")]
    [InlineData("0123", "no volume")]
    public void A_cell_of_no_usable_shape_is_refused_with_its_place(string corners, string cause)
    {
        Solids cube = Solids.Cube(1, 0, mixed: false);
        Solids bad = new(cube.Points, [[.. corners.Select(digit => cube.Cells[0][digit - '0'])]], []);

        MeshAssert.Refuses(cause, () => bad.Build());
        MeshAssert.Refuses("Cell 1, with a corner at (0, 0, 0)", () => bad.Build());
    }

    [Fact]
    public void An_inverted_tetrahedron_is_refused_with_its_place()
    {
        Solids pair = new(
            [default, new(3, 0, 0), new(0, 3, 0), new(0, 0, 1), new(1, 1, 0.1)], [[0, 1, 2, 3], [0, 2, 1, 4]], []);

        MeshAssert.Refuses("cells 1 and 2 overlap at (1, 1, 0). One of them is inverted", () => pair.Build());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Periodic_pairs_join_along_every_axis(int layers)
    {
        Mesh box = BoxMesh.Create(4, 2, layers, default, new(1e-3, 2e-3, 3e-3), new(1, 0, 0));
        Mesh mesh = PeriodicPairs.Join(box, box.BoundaryNames);

        MeshAssert.IsSound(mesh);
        MeshAssert.IsSound(mesh.Scaled(1e4));
        Assert.Equal(3 * mesh.CellCount, mesh.Faces.Length);
    }

    [Fact]
    public void The_identity_knows_depth_and_ignores_round_off()
    {
        Solids cube = Solids.Cube(2, 1);

        Assert.Equal(cube.Build().Identity(), cube.Moved(point => (1 + 1e-15) * point).Build().Identity());
        Assert.NotEqual(cube.Build().Identity(), cube.Moved(p => p with { Z = 2 * p.Z }).Build().Identity());
    }
}
