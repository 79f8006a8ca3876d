namespace Cluster.WPD.Meshes;

/// <summary>What every rank knows of the whole mesh. It grows only with the mesh's surface.</summary>
internal sealed record MeshOutline
{
    public required int Dimensions { get; init; }

    public required int CellCount { get; init; }

    public required int FaceCount { get; init; }

    public required int PointCount { get; init; }

    public required Vec3 Min { get; init; }

    public required Vec3 Max { get; init; }

    /// <summary>The sum of the cells' volumes, or in the plane of their areas.</summary>
    public required double Volume { get; init; }

    /// <inheritdoc cref="Mesh.BoundaryNames"/>
    public required string[] BoundaryNames { get; init; }

    /// <inheritdoc cref="Mesh.HasLines"/>
    public required bool HasLines { get; init; }

    /// <inheritdoc cref="Mesh.Identity"/>
    public required string Identity { get; init; }

    /// <summary>The boundary faces, in the whole mesh's order and with its cell numbers.</summary>
    public required Face[] Faces { get; init; }

    /// <summary>The whole mesh's number of each.</summary>
    public required int[] FaceNumbers { get; init; }

    /// <summary>The corners of each, among <see cref="Points"/>.</summary>
    public required Corners[] Corners { get; init; }

    /// <summary>The points of the boundary, in the order in which its faces come to them.</summary>
    public required Vec3[] Points { get; init; }

    /// <summary>The sets of cells that gas can pass between.</summary>
    public required int RegionCount { get; init; }

    /// <summary>The region behind each face.</summary>
    public required int[] Regions { get; init; }

    /// <summary>The ways across a volume mesh along which it is one cell thick, each as long as that.</summary>
    public required Vec3[] Thicknesses { get; init; }

    /// <summary>The indices into <see cref="Faces"/> of those on the boundaries that are asked for.</summary>
    public int[] FacesOn(Func<int, bool> isBoundary) =>
        [.. Enumerable.Range(0, Faces.Length).Where(face => isBoundary(Faces[face].Boundary))];

    /// <summary>The corners of some faces, each once.</summary>
    public Vec3[] PointsOf(IEnumerable<int> faces) =>
        [.. faces.SelectMany(face => Corners[face]).Distinct().Select(point => Points[point])];

    /// <param name="mesh">A whole mesh.</param>
    /// <param name="regions">The region of each of its cells.</param>
    public static MeshOutline Of(Mesh mesh, int[] regions)
    {
        int[] faces = [.. Enumerable.Range(0, mesh.Faces.Length).Where(face => mesh.Faces[face].IsBoundary)];
        Corners[] corners = Array.ConvertAll(faces, mesh.CornersOf);
        int[] points = [.. corners.SelectMany(face => face).Distinct()], places = new int[mesh.Points.Length];
        foreach ((int place, int point) in points.Index())
        {
            places[point] = place;
        }

        (Vec3 min, Vec3 max) = Space.Bounds(mesh.Points);
        return new()
        {
            Dimensions = mesh.Dimensions,
            CellCount = mesh.CellCount,
            FaceCount = mesh.Faces.Length,
            PointCount = mesh.Points.Length,
            Min = min,
            Max = max,
            Volume = mesh.Volumes.Sum(),
            BoundaryNames = mesh.BoundaryNames,
            HasLines = mesh.HasLines,
            Identity = mesh.Identity(),
            Faces = Array.ConvertAll(faces, face => mesh.Faces[face]),
            FaceNumbers = faces,
            Corners = Array.ConvertAll(corners, face => face.In(places)),
            Points = Array.ConvertAll(points, point => mesh.Points[point]),
            RegionCount = regions.Max() + 1,
            Regions = Array.ConvertAll(faces, face => regions[mesh.Faces[face].Left]),
            Thicknesses = mesh.Dimensions == 3 ? ThicknessesOf(mesh) : [],
        };
    }

    /// <summary>Whether a face lies square across a direction, to within a mesh file's few digits.</summary>
    public static bool IsAcross(Vec3 normal, Vec3 direction) =>
        normal.Cross(direction).Length <= 1e-4 * direction.Length;

    private static Vec3[] ThicknessesOf(Mesh mesh)
    {
        static bool IsOuter(Face face) => face.IsBoundary || face.Left == face.Right;
        bool IsLayer(int cell, Vec3 way) => mesh.FacesOf(cell).ToArray().Select(face => mesh.Faces[face])
            .Count(face => IsOuter(face) && IsAcross(face.Normal, way)) == 2;

        List<Vec3> ways = [];
        foreach (Face face in mesh.FacesOf(0).ToArray().Select(face => mesh.Faces[face]).Where(IsOuter))
        {
            if (!ways.Exists(way => IsAcross(face.Normal, way))
                && Enumerable.Range(0, mesh.CellCount).All(cell => IsLayer(cell, face.Normal)))
            {
                ways.Add(mesh.Volumes[0] / face.Area * face.Normal);
            }
        }

        return [.. ways];
    }
}
