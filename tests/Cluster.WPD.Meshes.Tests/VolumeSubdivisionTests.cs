namespace Cluster.WPD.Meshes.Tests;

public class VolumeSubdivisionTests
{
    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 3)]
    [InlineData(2, 4)]
    public void The_pieces_of_every_shape_meet_face_to_face_and_fill_their_cell(int seed, int parts)
    {
        Mesh mesh = Solids.Cube(2 + seed % 2, seed).Build();
        Subdivision drawn = Subdivision.OfDrawn(mesh, []), cut = drawn.Divided(parts);

        MeshAssert.IsSound(cut.Mesh);
        Assert.Equal(drawn.CountDivided(parts), cut.Mesh.CellCount);
        Assert.Equal(mesh.BoundaryNames, cut.Mesh.BoundaryNames);
        Assert.All(mesh.BoundaryNames, name =>
            Assert.Equal(parts * parts * mesh.FacesOn(name).Length, cut.Mesh.FacesOn(name).Length));
        Assert.All(cut.Origins.Zip(cut.Mesh.Volumes).GroupBy(piece => piece.First, piece => piece.Second), cell =>
            Assert.Equal(mesh.Volumes[cell.Key], cell.Sum(), 1e-15));
    }

    [Fact]
    public void A_plate_stays_a_plate_and_each_cell_finds_its_parent()
    {
        Subdivision drawn = Subdivision.OfDrawn(Samples.WithWalls("cube.su2", "fin"), []);
        Subdivision coarse = drawn.Divided(2), fine = drawn.Divided(3);

        Assert.Equal(9 * drawn.Mesh.Plates.Sides.Length, fine.Mesh.Plates.Sides.Length);
        Assert.Equal(0.5, fine.Mesh.FacesOn("fin").Sum(face => face.Area), 1e-12);
        Assert.All(fine.CellsIn(coarse).Index(), cell =>
            Assert.True(coarse.Mesh.Contains(cell.Item, fine.Mesh.SolidOf(cell.Index).Middle())));
    }

    [Fact]
    public void A_box_follows_its_stretching_and_keeps_a_period_of_one_cell()
    {
        Vec3 min = new(0, -1, 2), max = new(1, 1, 5), stretch = new(1, 0, 2);
        Subdivision box = Subdivision.OfBlock(
            BoxMesh.Create(3, 1, 4, min, max, stretch), 3, BoxMesh.Chart(3, 1, min, max, stretch, nz: 4),
            ["bottom", "top"], rows: 1);
        Mesh cut = box.Divided(3).Divided(2).Mesh;

        Assert.True(cut.HasLines);
        Assert.Equal(9 * 12, box.CountDivided(3));
        Assert.Equal(
            BoxMesh.Create(18, 1, 24, min, max, stretch).Centres, cut.Centres, (a, b) => (a - b).Length < 1e-12);
    }

    [Fact]
    public void Graded_layers_are_cut_as_rows_are_in_the_plane_and_stay_periodic()
    {
        Vec3 max = new(1, 1, 1);
        Mesh flat = Subdivision.OfDrawn(BoxMesh.Create(5, 1, default, max, 2), ["bottom", "top"]).Divided(3).Mesh;
        Solids solids = Solids.Of(BoxMesh.Create(5, 2, 1, default, max, new(2, 0, 0)));
        string[] periodic = ["bottom", "top", "back", "front"];
        Mesh cut = Subdivision.OfDrawn(solids.Moved(p => p with { X = -p.X }).Build(), periodic).Divided(3).Mesh;
        static double[] Levels(Mesh mesh) =>
            [.. mesh.Points.Select(p => Math.Round(Math.Abs(p.X), 9)).Distinct().Order()];

        Assert.Equal(Levels(flat), Levels(cut));
        Assert.Equal(15 * 6, cut.CellCount);
        MeshAssert.IsSound(PeriodicPairs.Join(cut, periodic));
    }

    [Fact]
    public void Halving_the_layer_at_a_wall_cuts_no_other_cell()
    {
        Subdivision drawn = Subdivision.OfDrawn(Samples.WithWalls("cube.su2", "fin"), []);
        Chords chords = drawn.Chords;
        int inlet = Array.IndexOf(drawn.Mesh.Faces, drawn.Mesh.FacesOn("inlet")[0]);
        int cell = drawn.Mesh.Faces[inlet].Left;
        bool[] marks = new bool[chords.Count];
        marks[chords[chords.Leaving(cell, drawn.Mesh.FacesOf(cell).IndexOf(inlet))]] = true;
        Mesh cut = drawn.Halved(marks).Mesh;

        MeshAssert.IsSound(cut);
        Assert.Equal(drawn.Mesh.CellCount + 4, cut.CellCount);
        Assert.All(cut.FacesOn("inlet"), face => Assert.Equal(0.125, cut.Centres[face.Left].X, 1e-9));
    }
}
