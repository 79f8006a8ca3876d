using System.Text;

namespace Cluster.WPD.Meshes.Tests;

public class VolumeFileTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [InlineData("cube-22.msh")]
    [InlineData("cube-22-order2.msh")]
    [InlineData("cube-41-partitioned.msh")]
    [InlineData("cube.su2")]
    public void Every_format_that_Gmsh_writes_gives_the_same_cells(string file)
    {
        Mesh expected = Samples.WithWalls("cube-41.msh", "fin"), mesh = Samples.WithWalls(file, "fin");

        MeshAssert.IsSound(mesh);
        Assert.Equal(3, mesh.Volumes.Sum(), 1e-12);
        Assert.Equal([8, 16, 4, 89], MeshQuality.Of(mesh).Shapes.Select(kind => kind.Count));
        Assert.All(mesh.Centres, centre => MeshAssert.Near(expected.Centres[expected.Locate(centre)], centre));
        Assert.Equal(
            [("fin", 0.5), ("inlet", 1), ("outlet", 1), ("walls", 12)],
            mesh.BoundaryNames.Order().Select(name => (name, Math.Round(mesh.FacesOn(name).Sum(f => f.Area), 9))));
        Assert.Equal(["'fin' has gas on both sides over an area of 0.25."], mesh.Notes);
        Assert.Empty(mesh.Warnings);
    }

    [Fact]
    public void A_surface_among_the_cells_must_be_a_wall()
    {
        Assert.Contains("'fin' has 4 faces between cells", Samples.Read("cube.su2").Warnings.Single());
        MeshAssert.Refuses("only a wall", () => MeshFile.Read(Samples.PathOf("cube.su2"), 1, new([], ["fin"])));
    }

    [Fact]
    public void The_two_sides_of_a_panel_share_only_the_points_of_its_rim()
    {
        Mesh mesh = Samples.WithWalls("satellite.msh", "panels");
        Vec3 up = new(0.5, Math.Sqrt(0.75));
        int[] PointsOn(int side) => [.. mesh.Plates.Sides.Select(place => mesh.CellFaces[place])
            .Where(face => side * mesh.Faces[face].Normal.Dot(up) > 0.999).SelectMany(face => mesh.CornersOf(face))];
        bool IsOnRim(Vec3 at) =>
            Math.Abs(Math.Abs(at.Z - 1) - 0.55) < 1e-9 || Math.Abs((at with { Z = 0 }).Length - 0.3) < 1e-9;

        MeshAssert.IsSound(mesh);
        Assert.Equal(2 * 0.6 * 1.1, mesh.FacesOn("panels").Sum(face => face.Area), 1e-12);
        Assert.NotEmpty(mesh.Plates.Originals);
        Assert.All(PointsOn(1), point => Assert.Equal(IsOnRim(mesh.Points[point]), PointsOn(-1).Contains(point)));
        Assert.True(Samples.Read("satellite.msh").HasCellsOf(mesh.Identity()));
        Assert.NotEqual(Samples.Read("satellite.msh").Identity(), mesh.Identity());
    }

    [Theory]
    [InlineData("duct-41-text.msh", "no volume cells")]
    [InlineData("duct.su2", "no volume cells")]
    [InlineData("blocks-text.xyz", "no volume cells")]
    public void A_planar_file_is_refused_where_a_volume_is_asked_for(string file, string cause) =>
        MeshAssert.Refuses(cause, () => MeshFile.Read(Samples.PathOf(file), spatial: true));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Cubes_are_refused_just_when_they_overlap(int seed)
    {
        Random random = new(seed);
        double Shift() => random.NextDouble() * 1.8 - 0.9;
        Vec3 shift = new(Shift(), Shift(), Shift());
        Solids first = Solids.Cube(2, seed), second = Solids.Cube(1 + seed % 3, seed + 1);

        MeshAssert.Refuses("overlap at (", () => first.And(second.Moved(point => point + shift)).Read());
        MeshAssert.Refuses("overlap at (", () => first.And(second).Read());
        MeshAssert.Refuses("overlap at (", () => first.And(second.Moved(p => p / 99 + new Vec3(0.4, 0.5, 0.6))).Read());
        Assert.Empty(first.And(second.Moved(point => point + shift with { X = 1.01 })).Read().Notes);
    }

    [Fact]
    public void Bars_that_cross_between_their_points_overlap()
    {
        Solids cube = Solids.Cube(1, 0, mixed: false);
        Solids along = cube.Moved(p => new(20 * p.X, p.Y, p.Z));
        Solids across = cube.Moved(p => new(p.X + 3, 20 * p.Y - 3, p.Z + 0.3));

        MeshAssert.Refuses("Cells 1 and 2 overlap", () => along.And(across).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Volumes_that_touch_without_shared_points_are_found(int seed)
    {
        static Vec3 Tilt(Vec3 p) => new(p.X + 0.3 * p.Y, p.Y - 0.2 * p.Z, p.Z + 0.1 * p.X);
        Solids both = Solids.Cube(2, seed).And(Solids.Cube(2 + seed % 2, seed + 1).Moved(p => p + new Vec3(0, 0, 1)))
            .Moved(Tilt);

        Assert.Contains("so the boundary 'front' parts them", both.Read().Warnings.Single());
        MeshAssert.Refuses("Two volumes touch at (", () =>
            (both with { Faces = [.. both.Faces.Where(face => face.Name != "back")] }).Read());
    }

    [Fact]
    public void A_missing_cell_is_refused_with_its_place()
    {
        Solids cube = Solids.Cube(3, 0, shake: 0, mixed: false);
        cube.Cells.RemoveAt(13);

        MeshAssert.Refuses("(0.5, 0.5, 0.333333) is in no group (6 such", () => cube.Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Plot3D_blocks_join_however_each_is_turned(int seed)
    {
        Random random = new(seed);
        Solids cube = Solids.Cube(4, seed, mixed: false);
        Func<int[], Vec3> Octant(int block)
        {
            int[] axes = [0, 1, 2];
            random.Shuffle(axes);
            int flips = random.Next(8);
            int Along(int axis, int[] index) =>
                2 * ((block >> axis) & 1) + (((flips >> axis) & 1) == 0 ? index[axes[axis]] : 2 - index[axes[axis]]);
            return index => cube.Points[Along(0, index) + 5 * Along(1, index) + 25 * Along(2, index)];
        }

        Mesh expected = cube.Build(), mesh = Plot3D([3, 3, 3], [.. Enumerable.Range(0, 8).Select(Octant)]);

        MeshAssert.IsSound(mesh);
        Assert.True(mesh.HasLines);
        Assert.Equal((125, 240, 24), (mesh.Points.Length, mesh.Faces.Length, mesh.BoundaryNames.Length));
        Assert.All(mesh.Centres, centre => MeshAssert.Near(expected.Centres[expected.Locate(centre)], centre));
    }

    [Fact]
    public void A_Plot3D_ball_closes_at_its_seam_its_poles_and_its_centre()
    {
        Mesh mesh = Plot3D([4, 7, 9], index =>
        {
            (double sine, double cosine) = Math.SinCos(Math.PI * index[1] / 6);
            return index[0] * (sine * Plane.Direction(Math.PI * index[2] / 4) + new Vec3(0, 0, cosine));
        });

        MeshAssert.IsSound(mesh);
        Assert.Equal(["imax"], mesh.BoundaryNames);
        Assert.Equal([2 * 4 * 8, 2 * 2 * 8, 4 * 8, 2 * 8], MeshQuality.Of(mesh).Shapes.Select(kind => kind.Count));
        Assert.Empty(mesh.Notes);
    }

    [Fact]
    public void The_surfaces_among_Plot3D_blocks_are_left_out_with_a_warning()
    {
        Mesh mesh = Samples.Parse("2\n2 2 1\n2 2 2\n0 1 0 1 0 0 1 1 4*0\n0 1 0 1 0 1 0 1 0 0 1 1 0 0 1 2 4*0 4*1");

        Assert.Equal((3, "block2-imin"), (mesh.Dimensions, mesh.BoundaryNames[0]));
        Assert.Contains("left out: 1, from block 1", mesh.Warnings.Single());
    }

    [Fact]
    public void Quality_knows_a_cube_from_a_sheared_slab()
    {
        Solids cube = Solids.Cube(2, 0, shake: 0, mixed: false);
        MeshQuality slab = MeshQuality.Of(cube.Moved(p => new(p.X, 2 * p.Y, 0.1 * p.Z)).Build());
        MeshQuality sheared = MeshQuality.Of(cube.Moved(p => p with { X = p.X + p.Z }).Build());
        Solids regular = new([new(1, 1, 1), new(1, -1, -1), new(-1, 1, -1), new(-1, -1, 1)], [[0, 1, 2, 3]], []);

        Assert.Equal(20, slab.AspectRatio.Value, 1e-12);
        Assert.Equal(0, slab.Skewness.Value + slab.NonOrthogonality.Value, 1e-12);
        Assert.Equal(0.5, sheared.Skewness.Value, 1e-12);
        Assert.Equal(45, sheared.NonOrthogonality.Value, 1e-12);
        Assert.Equal(1, MeshQuality.Of(regular.Build()).AspectRatio.Value, 1e-12);
    }

    private static Mesh Plot3D(int[] sizes, params Func<int[], Vec3>[] blocks)
    {
        IEnumerable<double> coordinates = from block in blocks
                                          from axis in Enumerable.Range(0, 3)
                                          from k in Enumerable.Range(0, sizes[2])
                                          from j in Enumerable.Range(0, sizes[1])
                                          from i in Enumerable.Range(0, sizes[0])
                                          select block([i, j, k]).Along(axis);
        return MeshFile.Parse(Encoding.UTF8.GetBytes($"{blocks.Length}\n"
            + $"{string.Join(' ', blocks.SelectMany(_ => sizes))}\n{string.Join(' ', coordinates)}"));
    }
}
