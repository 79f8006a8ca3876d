namespace Cluster.WPD.Meshes.Tests;

/// <summary>A volume mesh as a file would list it.</summary>
internal sealed record Solids(List<Vec3> Points, List<int[]> Cells, List<(string Name, int[] Corners)> Faces)
{
    /// <summary>
    /// The unit cube with n cubes each way, whose inner points are shaken by a share of their spacing. Each cube is a
    /// hexahedron, or if mixed may be two prisms, or pyramids and tetrahedra round its middle.
    /// </summary>
    public static Solids Cube(int n, int seed, double shake = 0.15, bool mixed = true)
    {
        Random random = new(seed);
        Mesh box = BoxMesh.Create(n, n, n, default, new(1, 1, 1));
        double Shaken(double x) => x is 0 or 1 ? x : x + shake / n * (2 * random.NextDouble() - 1);
        Solids solids = Of(box) with
        {
            Points = [.. box.Points.Select(point => new Vec3(Shaken(point.X), Shaken(point.Y), Shaken(point.Z)))],
        };
        return mixed ? solids.Mixed(n, random) : solids;
    }

    public static Solids Of(Mesh mesh) => new(
        [.. mesh.Points], [.. Enumerable.Range(0, mesh.CellCount).Select(cell => mesh.PointsOf(cell).ToArray())],
        [.. mesh.Faces.Index().Where(face => face.Item.IsBoundary).OrderBy(face => face.Item.Boundary).Select(face =>
            (mesh.BoundaryNames[face.Item.Boundary], mesh.CornersOf(face.Index).ToArray()))]);

    public Solids Moved(Func<Vec3, Vec3> map) => this with { Points = [.. Points.Select(map)] };

    /// <summary>Both meshes, with no point shared.</summary>
    public Solids And(Solids other)
    {
        int[] Shifted(int[] corners) => [.. corners.Select(corner => corner + Points.Count)];
        return new(
            [.. Points, .. other.Points], [.. Cells, .. other.Cells.Select(Shifted)],
            [.. Faces, .. other.Faces.Select(face => (face.Name, Shifted(face.Corners)))]);
    }

    public Mesh Build(params string[] walls)
    {
        MeshBuilder builder = new(Points, 3);
        Cells.ForEach(cell => builder.AddCell(cell));
        Faces.ForEach(face => builder.AddBoundaryFace(face.Name, face.Corners));
        return builder.Build(false, 1, walls.Contains).Mesh;
    }

    /// <summary>Passes through SU2's format, and so through every check on a file.</summary>
    public Mesh Read(params string[] walls)
    {
        static string Row(int type, int[] corners) => $"{type} {string.Join(' ', corners)}";
        IGrouping<string, int[]>[] markers = [.. Faces.GroupBy(face => face.Name, face => face.Corners)];
        string[] lines =
        [
            "NDIME= 3", $"NELEM= {Cells.Count}",
            .. Cells.Select(cell => Row(cell.Length switch { 4 => 10, 5 => 14, 6 => 13, _ => 12 }, cell)),
            $"NPOIN= {Points.Count}", .. Points.Select(point => $"{point.X} {point.Y} {point.Z}"),
            $"NMARK= {markers.Length}",
            .. markers.SelectMany(marker => marker.Select(face => Row(face.Length == 3 ? 5 : 9, face))
                .Prepend($"MARKER_TAG= {marker.Key}\nMARKER_ELEMS= {marker.Count()}")),
        ];
        return MeshFile.Parse(System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)), 1, new(walls, []));
    }

    /// <summary>In some columns along z every face across z is two triangles.</summary>
    private Solids Mixed(int n, Random random)
    {
        bool[] isCut = [.. Enumerable.Range(0, n * n).Select(column => column % 2 == 1)];
        List<int[]> cells = [];
        HashSet<UInt128> cutFaces = [];
        static int[][] Halves(int[] face) => face.IndexOf(face.Min()) % 2 == 0
            ? [[face[0], face[1], face[2]], [face[0], face[2], face[3]]]
            : [[face[1], face[2], face[3]], [face[1], face[3], face[0]]];
        foreach ((int index, int[] c) in Cells.Index())
        {
            Corners[] sides = [.. CellShape.Hexahedron.Sides.Select(side => side.In(c))];
            cutFaces.UnionWith(isCut[index % (n * n)] ? [sides[2].Key, sides[5].Key] : []);
            if (random.Next(2) == 0)
            {
                cells.AddRange(isCut[index % (n * n)]
                    ? [[c[0], c[1], c[2], c[4], c[5], c[6]], [c[0], c[2], c[3], c[4], c[6], c[7]]]
                    : [c]);
                continue;
            }

            Points.Add(new Polyhedron([.. Points], c).Middle());
            cells.AddRange(sides.SelectMany(side => cutFaces.Contains(side.Key) ? Halves([.. side]) : [[.. side]])
                .Select(bottom => (int[])[.. bottom, Points.Count - 1]));
        }

        return new(Points, cells, [.. Faces.SelectMany(
            face => cutFaces.Contains(Corners.Of(face.Corners).Key)
                ? Halves(face.Corners)
                : [face.Corners],
            (face, corners) => (face.Name, corners))]);
    }
}
