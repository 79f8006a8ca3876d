namespace Cluster.WPD.Meshes;

/// <summary>
/// A mesh whose cells were cut from a drawn one. Cuts are straight in a chart, which is space itself for a file's
/// mesh. A generator's chart counts cells along its lines, so that new points follow its curves and its stretching.
/// </summary>
/// <param name="Mesh">With no periodic pair joined.</param>
/// <param name="Origins">The drawn cell that each cell lies in.</param>
/// <param name="Chart">Where each entry of <see cref="Mesh.CellPoints"/> lies in the chart.</param>
/// <param name="Place">From a generator's chart to space.</param>
/// <param name="Periodic">The boundaries that are cut like their partners.</param>
internal sealed record Subdivision(
    Mesh Mesh, int[] Origins, Vec3[] Chart, Func<Vec3, Vec3>? Place, IReadOnlyCollection<string> Periodic)
{
    public Chords Chords => new(Mesh, Periodic);

    /// <summary>A file's mesh. A concave quadrilateral would fold when cut, so it becomes two triangles.</summary>
    public static Subdivision OfDrawn(Mesh mesh, IReadOnlyCollection<string> periodic)
    {
        Subdivision drawn = new(
            mesh, [.. Enumerable.Range(0, mesh.CellCount)], Array.ConvertAll(mesh.CellPoints, p => mesh.Points[p]),
            null, periodic);
        return mesh.Dimensions == 2 && drawn.Origins.Any(cell => CellCutter.ReflexCorner(mesh, cell) >= 0)
            ? new CellCutter(drawn, _ => [0, 1]).Cut()
            : drawn;
    }

    /// <summary>A generator's mesh, whose cell (i, j, k) is number (k rows + j) columns + i.</summary>
    public static Subdivision OfBlock(
        Mesh mesh, int columns, Func<Vec3, Vec3> place, IReadOnlyCollection<string> periodic, int rows = int.MaxValue)
    {
        int[] cells = [.. Enumerable.Range(0, mesh.CellCount)];
        Vec3[] square = [new(0, 0), new(1, 0), new(1, 1), new(0, 1)];
        Vec3[] unit = mesh.Dimensions == 2 ? square : [.. square, .. square.Select(at => at with { Z = 1 })];
        Vec3 Start(int cell) => new(cell % columns, cell / columns % rows, cell / columns / rows);
        return new(mesh, cells, [.. from cell in cells from at in unit select at + Start(cell)], place, periodic);
    }

    /// <summary>How many cells <see cref="Divided"/> would give.</summary>
    public double CountDivided(int parts)
    {
        Chords chords = Chords;
        double PartsOf(int cell, int slot) => chords.IsFixed(chords[Mesh.FaceStarts[cell] + slot]) ? 1 : parts;
        return Enumerable.Range(0, Mesh.CellCount).Sum(cell => Mesh.KindOf(cell) == CellShape.Pyramid
            ? (4 * Math.Pow(parts, 3) - parts) / 3
            : PartsOf(cell, 0) * (Mesh.KindOf(cell) == CellShape.Prism ? parts : PartsOf(cell, 1))
                * (Mesh.Dimensions == 2 ? 1 : PartsOf(cell, 2)));
    }

    /// <summary>Every side in so many parts, but for those along which nothing can vary.</summary>
    public Subdivision Divided(int parts)
    {
        if (parts == 1)
        {
            return this;
        }

        Chords chords = Chords;
        Grading grading = new(this, chords);
        return Cut(side => grading.Shares(side, chords.IsFixed(chords[side]) ? 1 : parts));
    }

    /// <summary>The sides of the marked <see cref="Chords"/> in two parts.</summary>
    public Subdivision Halved(IReadOnlyList<bool> marks)
    {
        Chords chords = Chords;
        return Cut(side => marks[chords[side]] ? [0, 0.5, 1] : [0, 1]);
    }

    /// <summary>For each cell, the one that holds its middle in another subdivision of the same drawn mesh.</summary>
    public int[] CellsIn(Subdivision other)
    {
        ILookup<int, int> within = Enumerable.Range(0, other.Mesh.CellCount).ToLookup(cell => other.Origins[cell]);
        int Holding(int cell)
        {
            Vec3 middle = Middle(cell);
            return within[Origins[cell]].MaxBy(candidate => other.Depth(candidate, middle));
        }

        return [.. Enumerable.Range(0, Mesh.CellCount).Select(Holding)];
    }

    public ReadOnlySpan<Vec3> ChartOf(int cell) => Chart.AsSpan(Mesh.CellStarts[cell]..Mesh.CellStarts[cell + 1]);

    private Subdivision Cut(Func<int, double[]> sharesOf) =>
        Mesh.Dimensions == 2 ? new CellCutter(this, sharesOf).Cut() : new SolidCutter(this, sharesOf).Cut();

    private Vec3 Middle(int cell)
    {
        Vec3 sum = default;
        foreach (Vec3 corner in ChartOf(cell))
        {
            sum += corner;
        }

        return sum / ChartOf(cell).Length;
    }

    // How far inside a convex cell's nearest side a point lies; negative outside.
    private double Depth(int cell, Vec3 point)
    {
        ReadOnlySpan<Vec3> corners = ChartOf(cell);
        double least = double.MaxValue;
        foreach (Corners side in Mesh.KindOf(cell).Sides)
        {
            Face face = default(Face).Through(corners, side);
            least = Math.Min(least, face.Normal.Dot(face.Centre - point));
        }

        return least;
    }
}
