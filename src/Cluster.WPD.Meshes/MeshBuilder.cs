namespace Cluster.WPD.Meshes;

/// <summary>Turns points, cells and named boundary faces into a checked <see cref="Mesh"/>.</summary>
/// <param name="source">The points, read when the mesh is built. Those that no cell uses are dropped.</param>
/// <param name="dimensions">2 for triangles and quadrilaterals, or 3 for volume cells.</param>
internal sealed class MeshBuilder(IReadOnlyList<Vec3> source, int dimensions = 2)
{
    /// <summary>Keeps every index into a mesh's arrays within 32 bits.</summary>
    public const int MaxCells = 50_000_000;

    public const string Ungrouped = "ungrouped";

    private readonly List<int> cellStarts = [0];
    private readonly List<int> cellPoints = [];
    private readonly List<NamedFace> named = [];

    public int Dimensions => dimensions;

    public int CellCount => cellStarts.Count - 1;

    /// <summary>The groups that a file declares, which may have no face.</summary>
    public List<string> DeclaredGroups { get; } = [];

    /// <summary>A sentence, after a space, on how this kind of file comes to lose its groups.</summary>
    public string GroupHint { get; set; } = "";

    /// <summary>Adds the next cell. Its corners may run either way round.</summary>
    public void AddCell(params ReadOnlySpan<int> corners)
    {
        if (CellCount == MaxCells)
        {
            throw new BadInputException($"The mesh has more than the limit of {MaxCells} cells.");
        }

        // Structured generators write the simpler shapes as quadrilaterals or hexahedra with corners repeated.
        Collapse.Append(dimensions, corners, cellPoints);
        cellStarts.Add(cellPoints.Count);
    }

    /// <summary>Adds the quadrilaterals between points (0, 0) and (ni, nj), with i running fastest.</summary>
    public void AddBlock(int ni, int nj, Func<int, int, int> point)
    {
        for (int j = 0; j < nj; j++)
        {
            for (int i = 0; i < ni; i++)
            {
                AddCell(point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1));
            }
        }
    }

    /// <summary>Adds the hexahedra between points (0, 0, 0) and (ni, nj, nk), with i running fastest.</summary>
    /// <param name="sides">The boundaries at the least and greatest i, then j, then k.</param>
    public void AddBlock(int ni, int nj, int nk, Func<int, int, int, int> point, string[] sides)
    {
        AddBoundarySheet(sides[0], nj, nk, (j, k) => point(0, j, k));
        AddBoundarySheet(sides[1], nj, nk, (j, k) => point(ni, j, k));
        AddBoundarySheet(sides[2], ni, nk, (i, k) => point(i, 0, k));
        AddBoundarySheet(sides[3], ni, nk, (i, k) => point(i, nj, k));
        AddBoundarySheet(sides[4], ni, nj, (i, j) => point(i, j, 0));
        AddBoundarySheet(sides[5], ni, nj, (i, j) => point(i, j, nk));
        cellPoints.EnsureCapacity(cellPoints.Count + 8 * (int)Math.Min((long)ni * nj * nk, MaxCells));
        for (int k = 0; k < nk; k++)
        {
            for (int j = 0; j < nj; j++)
            {
                for (int i = 0; i < ni; i++)
                {
                    AddCell(
                        point(i, j, k), point(i + 1, j, k), point(i + 1, j + 1, k), point(i, j + 1, k),
                        point(i, j, k + 1), point(i + 1, j, k + 1), point(i + 1, j + 1, k + 1), point(i, j + 1, k + 1));
                }
            }
        }
    }

    /// <summary>Puts an edge in a boundary. Between two cells, only a wall's edge has an effect.</summary>
    public void AddBoundaryEdge(string name, int from, int to) => named.Add(new(name, new(from, to)));

    /// <summary>The same for a face of either kind of mesh, unless it has collapsed and has no area.</summary>
    public void AddBoundaryFace(string name, params ReadOnlySpan<int> corners)
    {
        if ((dimensions == 2 ? Corners.Of(corners) : Corners.Distinct(corners)) is { } face)
        {
            named.Add(new(name, face));
        }
    }

    /// <summary>Puts the faces between points (0, 0) and (ni, nj) of a mesh surface in a boundary.</summary>
    public void AddBoundarySheet(string name, int ni, int nj, Func<int, int, int> point)
    {
        for (int j = 0; j < nj; j++)
        {
            for (int i = 0; i < ni; i++)
            {
                AddBoundaryFace(name, point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1));
            }
        }
    }

    /// <summary>Puts the edges through points 0 to <paramref name="edgeCount"/> of a mesh line in a boundary.</summary>
    public void AddBoundaryLine(string name, int edgeCount, Func<int, int> point)
    {
        for (int k = 0; k < edgeCount; k++)
        {
            AddBoundaryEdge(name, point(k), point(k + 1));
        }
    }

    /// <summary>
    /// Cells keep their order, faces are ordered by their lowest cell, and boundaries by first mention.
    /// </summary>
    public Mesh Build(bool hasLines = false) => Build(hasLines, 1, _ => false).Mesh;

    /// <summary>The same, with the named faces that are none. Faces in no group form <see cref="Ungrouped"/>.</summary>
    /// <param name="hasLines">Whether the cells are those of structured blocks.</param>
    /// <param name="scale">Multiplies every coordinate.</param>
    /// <param name="isWall">Whether a group's faces between two cells become a wall with two sides.</param>
    public (Mesh Mesh, List<StrayFace> Strays) Build(bool hasLines, double scale, Func<string, bool> isWall)
    {
        if (CellCount == 0)
        {
            throw new BadInputException("The mesh has no triangles or quadrilaterals, and no volume cells.");
        }

        CoordinatePlane? plane =
            dimensions == 2 ? CoordinatePlane.Holding(cellPoints.Select(point => source[point]), scale) : null;
        Vec3[] points = [.. source.Select(point => scale * (plane?.Project(point) ?? point))];
        int[] starts = [.. cellStarts], corners = [.. cellPoints];
        var centres = new Vec3[CellCount];
        var volumes = new double[CellCount];
        for (int cell = 0; cell < CellCount; cell++)
        {
            (volumes[cell], centres[cell]) = CellMeasure.OrientAndMeasure(
                dimensions, points, cell, corners.AsSpan(starts[cell]..starts[cell + 1]));
        }

        FaceFinder finder = new(dimensions, points, starts, corners);
        List<StrayFace> strays = finder.NameBoundaries(named, isWall);
        (Face[] faces, int[] cellFaces, HashSet<int> plateFaces) = finder.Number();
        var mesh = new Mesh
        {
            Dimensions = dimensions,
            Points = DropUnusedPoints(points, corners),
            CellStarts = starts,
            CellPoints = corners,
            FaceStarts = finder.FaceStarts,
            CellFaces = cellFaces,
            Centres = centres,
            Volumes = volumes,
            Faces = faces,
            BoundaryNames = finder.BoundaryNames,
            HasLines = hasLines && corners.Length == (long)CellCount << dimensions,
            Notes = plane?.Note is { } note ? [note] : [],
        };
        return (Plates.Separate(mesh, plateFaces), strays);
    }

    private static Vec3[] DropUnusedPoints(Vec3[] points, int[] corners)
    {
        var used = new bool[points.Length];
        foreach (int point in corners)
        {
            used[point] = true;
        }

        var kept = new List<Vec3>(points.Length);
        var renumbered = new int[points.Length];
        for (int point = 0; point < points.Length; point++)
        {
            if (used[point])
            {
                renumbered[point] = kept.Count;
                kept.Add(points[point]);
            }
        }

        foreach (ref int point in corners.AsSpan())
        {
            point = renumbered[point];
        }

        return [.. kept];
    }
}
