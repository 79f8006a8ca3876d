namespace Cluster.WPD.Meshes;

/// <summary>
/// Matches the sides of positively oriented cells into faces. Sides are sorted by their least corner, which takes a
/// few bytes for each where a dictionary would take dozens. A side is known as 8 cell + slot.
/// </summary>
internal sealed class FaceFinder
{
    private const int Slots = 8, None = -1;

    private readonly int dimensions;
    private readonly Vec3[] points;
    private readonly int[] cellStarts, cellPoints;

    /// <summary>The sides by their least corner, and where those of each point start.</summary>
    private readonly int[] sorted, pointStarts;

    /// <summary>For each place in a mesh's cell faces, the other cell's side there.</summary>
    private readonly int[] twins;

    /// <summary>The boundary of each named side. One that also has a twin is a side of a plate.</summary>
    private readonly Dictionary<int, int> boundaries = [];

    // Case files match names in any letter case, so two spellings are one boundary.
    private readonly OrderedDictionary<string, int> names = new(StringComparer.OrdinalIgnoreCase);

    public FaceFinder(int dimensions, Vec3[] points, int[] cellStarts, int[] cellPoints)
    {
        (this.dimensions, this.points, this.cellStarts, this.cellPoints) = (dimensions, points, cellStarts, cellPoints);
        FaceStarts = dimensions == 2 ? cellStarts : new int[cellStarts.Length];
        for (int cell = 0; cell < cellStarts.Length - 1; cell++)
        {
            FaceStarts[cell + 1] = FaceStarts[cell] + ShapeOf(cell).Sides.Length;
        }

        (sorted, twins, pointStarts) = (new int[FaceStarts[^1]], new int[FaceStarts[^1]], new int[points.Length + 2]);
        SortSides();
        MatchSides();
    }

    public int[] FaceStarts { get; }

    /// <summary>The boundaries that have a face.</summary>
    public string[] BoundaryNames => [.. names.Keys];

    /// <summary>Gives each outer face its boundary, cuts along walls, and returns the named faces left over.</summary>
    public List<StrayFace> NameBoundaries(IReadOnlyList<NamedFace> named, Func<string, bool> isWall)
    {
        int[] sides = [.. named.Select(face => Find(face.Corners))];
        HashSet<int> cuts = [.. sides.Where((_, k) => isWall(named[k].Name))];
        List<StrayFace> strays = [];
        foreach (((string name, Corners corners), int side) in named.Zip(sides))
        {
            if (side == None || (TwinOf(side) != None && !cuts.Contains(side)))
            {
                strays.Add(new(name, Space.Mean(points, corners), IsInside: side != None));
            }
            else if (TwinOf(side) == None)
            {
                Name(side, name);
            }
            else if (isWall(name))
            {
                Name(side, name);
                Name(TwinOf(side), name);
            }
        }

        return strays;
    }

    /// <summary>The faces in the order of their first sides, each cell's faces, and those on plates.</summary>
    public (Face[] Faces, int[] CellFaces, HashSet<int> PlateFaces) Number()
    {
        int outer = twins.Count(None), cut = boundaries.Keys.Count(side => TwinOf(side) != None);
        var faces = new Face[(twins.Length + outer + cut) / 2];
        int[] cellFaces = new int[twins.Length];
        HashSet<int> plateFaces = [];
        int count = 0;
        foreach (int side in Sides())
        {
            int twin = TwinOf(side);
            if (!boundaries.TryGetValue(side, out int boundary))
            {
                boundary = twin == None ? Numbered(MeshBuilder.Ungrouped) : None;
            }

            if (boundary == None && twin < side)
            {
                cellFaces[PlaceOf(side)] = cellFaces[PlaceOf(twin)];
                continue;
            }

            if (boundary != None && twin != None)
            {
                plateFaces.Add(count);
            }

            int right = boundary == None ? twin / Slots : None;
            Face face = new() { Left = side / Slots, Right = right, Boundary = boundary };
            faces[count] = face.Through(points, CornersOf(side));
            cellFaces[PlaceOf(side)] = count++;
        }

        return (faces, cellFaces, plateFaces);
    }

    private IEnumerable<int> Sides()
    {
        for (int cell = 0; cell < cellStarts.Length - 1; cell++)
        {
            for (int slot = 0; slot < FaceStarts[cell + 1] - FaceStarts[cell]; slot++)
            {
                yield return Slots * cell + slot;
            }
        }
    }

    private void SortSides()
    {
        // The counts are kept two places on, so that filling each point's range leaves its start in its own place.
        foreach (int side in Sides())
        {
            pointStarts[CornersOf(side).Least + 2]++;
        }

        for (int point = 2; point < pointStarts.Length; point++)
        {
            pointStarts[point] += pointStarts[point - 1];
        }

        foreach (int side in Sides())
        {
            sorted[pointStarts[CornersOf(side).Least + 1]++] = side;
        }
    }

    private void MatchSides()
    {
        Array.Fill(twins, None);
        UInt128[] keys = [];
        (int Side, int Other) fold = (int.MaxValue, None);
        for (int point = 0; point < points.Length; point++)
        {
            Span<int> sides = sorted.AsSpan(pointStarts[point]..pointStarts[point + 1]);
            keys = keys.Length < sides.Length ? new UInt128[2 * sides.Length] : keys;
            for (int k = 0; k < sides.Length; k++)
            {
                keys[k] = CornersOf(sides[k]).Key;
            }

            keys.AsSpan(0, sides.Length).Sort(sides);
            for (int start = 0, end = 1; start < sides.Length; end++)
            {
                if (end == sides.Length || keys[end] != keys[start])
                {
                    fold = Pair(sides[start..end]) is { } found && found.Side < fold.Side ? found : fold;
                    start = end;
                }
            }
        }

        if (fold.Other != None)
        {
            throw new BadInputException($"The mesh is folded: cells {fold.Other / Slots + 1} and "
                + $"{fold.Side / Slots + 1} overlap at {Position(fold.Side)}."
                + (dimensions == 2 ? "" : " One of them is inverted, or is there twice."));
        }
    }

    /// <summary>Makes twins of the sides that have the same corners, or returns two whose cells overlap.</summary>
    private (int Side, int Other)? Pair(Span<int> same)
    {
        if (same.Length == 1)
        {
            return null;
        }

        // Neighbours go round their common face in opposite directions.
        same.Sort();
        bool Agree(int a, int b) => CornersOf(a).IsAscending == CornersOf(b).IsAscending;
        (twins[PlaceOf(same[0])], twins[PlaceOf(same[1])]) = (same[1], same[0]);
        return Agree(same[0], same[1]) ? (same[1], same[0])
            : same.Length > 2 ? (same[2], same[Agree(same[0], same[2]) ? 0 : 1])
            : null;
    }

    /// <summary>The first side with these corners, by bisection among those of the least.</summary>
    private int Find(Corners corners)
    {
        UInt128 key = corners.Key;
        int low = pointStarts[corners.Least], high = pointStarts[corners.Least + 1], end = high;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = CornersOf(sorted[middle]).Key < key ? (middle + 1, high) : (low, middle);
        }

        return low < end && CornersOf(sorted[low]).Key == key ? sorted[low] : None;
    }

    private void Name(int side, string name)
    {
        int boundary = Numbered(name);
        if (!boundaries.TryAdd(side, boundary) && boundaries[side] != boundary)
        {
            throw new BadInputException($"The boundary face at {Position(side)} is in two groups, "
                + $"'{names.GetAt(boundaries[side]).Key}' and '{name}'. Keep it in one.");
        }
    }

    private int Numbered(string name) => names.TryAdd(name, names.Count) ? names.Count - 1 : names[name];

    private CellShape ShapeOf(int cell) => CellShape.Of(dimensions, cellStarts[cell + 1] - cellStarts[cell]);

    private Corners CornersOf(int side) =>
        ShapeOf(side / Slots).Sides[side % Slots].In(cellPoints.AsSpan(cellStarts[side / Slots]));

    private int PlaceOf(int side) => FaceStarts[side / Slots] + side % Slots;

    private int TwinOf(int side) => twins[PlaceOf(side)];

    private string Position(int side) => Space.Describe(Space.Mean(points, CornersOf(side)), dimensions);
}
