namespace Cluster.WPD.Meshes;

/// <summary>One way to read a Plot3D file. Counts are doubles, since a damaged header's overflow any integer.</summary>
/// <param name="Numbers">The file.</param>
/// <param name="Sizes">Of each block, along two indices or three.</param>
/// <param name="HeaderLength">Where the coordinates start.</param>
/// <param name="RealSize">That of a coordinate.</param>
/// <param name="BlankSize">That of an IBLANK, or zero if there is none.</param>
/// <param name="InPlanes">Whether x, y, z and IBLANK take turns for each k, and not for each block.</param>
internal sealed record Plot3DLayout(
    Plot3DNumbers Numbers, int[][] Sizes, int HeaderLength, int RealSize, int BlankSize, bool InPlanes)
{
    // So many of a block's cells are looked at, at most.
    private const int Samples = 500;

    // The least cosine between the edges of a cell that follow each other along k.
    private const double Aligned = 0.3;

    public double Points => Sizes.Sum(Count);

    public double Length => HeaderLength + Points * PointSize;

    private int PointSize => Sizes[0].Length * RealSize + BlankSize;

    public static double Count(int[] sizes) => sizes.Aggregate(1.0, (product, size) => product * size);

    public IEnumerable<(int[] Sizes, long Start)> Blocks()
    {
        long start = HeaderLength;
        foreach (int[] sizes in Sizes)
        {
            yield return (sizes, start);
            start += (long)Count(sizes) * PointSize;
        }
    }

    public Vec3 Point((int[] Sizes, long Start) block, long point)
    {
        double Along(int axis) =>
            axis < block.Sizes.Length ? Numbers.Real(Offset(block, point, axis, RealSize), RealSize) : 0;
        return new(Along(0), Along(1), Along(2));
    }

    public IEnumerable<int?> Blanks() =>
        from block in BlankSize == 0 ? [] : Blocks()
        from point in Enumerable.Range(0, (int)Math.Min(Count(block.Sizes), MeshBuilder.MaxCells))
        select Numbers.Integer(Offset(block, point, block.Sizes.Length, BlankSize));

    /// <summary>
    /// The share of the cells that look like hexahedra. Whole blocks read as planes, and planes read whole, mix up x, y
    /// and z from one k to the next, which flattens or twists nearly every cell.
    /// </summary>
    public double Soundness() => (
        from block in Blocks()
        where block.Sizes is [> 1, > 1, > 1]
        let cells = (long)Count([.. block.Sizes.Select(size => size - 1)])
        let samples = (int)Math.Min(cells, Samples)
        from sample in Enumerable.Range(0, samples)
        select IsSound(block, sample * cells / samples) ? 1.0 : 0).DefaultIfEmpty().Average();

    private bool IsSound((int[] Sizes, long Start) block, long cell)
    {
        (long ni, long nj) = (block.Sizes[0], block.Sizes[1]);
        long first = cell % (ni - 1) + ni * (cell / (ni - 1) % (nj - 1) + nj * (cell / (ni - 1) / (nj - 1)));
        (Vec3 Centre, Vec3 I, Vec3 J) Side(long at)
        {
            Vec3 a = Point(block, at), b = Point(block, at + 1);
            Vec3 c = Point(block, at + ni), d = Point(block, at + ni + 1);
            return ((a + b + c + d) / 4, b - a + (d - c), c - a + (d - b));
        }

        static bool Agree(Vec3 a, Vec3 b) => a.Dot(b) > Aligned * a.Length * b.Length;
        (Vec3 Centre, Vec3 I, Vec3 J) near = Side(first), far = Side(first + ni * nj);
        Vec3 across = far.Centre - near.Centre;
        double volume = (near.I + far.I).Cross(near.J + far.J).Dot(across);
        return Agree(near.I, far.I) && Agree(near.J, far.J)
            && Math.Abs(volume) > 1e-3 * (near.I + far.I).Length * (near.J + far.J).Length * across.Length;
    }

    private long Offset((int[] Sizes, long Start) block, long point, int axesBefore, int size)
    {
        long run = InPlanes ? (long)block.Sizes[0] * block.Sizes[1] : (long)Count(block.Sizes);
        return block.Start + (point - point % run) * PointSize + run * axesBefore * RealSize + point % run * size;
    }
}
