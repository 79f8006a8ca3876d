namespace Cluster.WPD.Meshes;

/// <summary>
/// Reads a whole-grid Plot3D file. The format does not say which of its variants it is, so the one that fits its length
/// is taken.
/// </summary>
internal static class Plot3DReader
{
    private const int MaxBlocks = 100_000;

    /// <summary>The blocks, or null if the file does not start with a Plot3D header.</summary>
    public static Plot3DBlock[]? Read(Plot3DNumbers numbers)
    {
        Layout[] layouts = [.. PossibleLayouts(numbers)];

        // In bytes, no coordinate looks like a small integer other than 0, so a layout that finds these is right.
        Layout? layout = layouts.Where(layout => layout.Length == numbers.Length && IsPlausible(numbers, layout))
            .MaxBy(layout => numbers is Plot3DBinary && Blanks(numbers, layout).Any(blank => blank != 0));
        if (layout is null)
        {
            return numbers.Damage is { } damage ? throw new BadInputException(damage)
                : layouts.Length == 0 ? null
                : throw Misfit(numbers, layouts[0]);
        }

        if (layout.Points > MeshBuilder.MaxCells)
        {
            throw new BadInputException(
                $"The Plot3D header announces {layout.Points} points, past the limit of {MeshBuilder.MaxCells}.");
        }

        if (Blanks(numbers, layout).Contains(0))
        {
            throw new BadInputException(
                "The Plot3D grid has points blanked out by IBLANK. Overset grids are not supported.");
        }

        return [.. layout.Blocks().Select((block, index) => new Plot3DBlock(
            block.Sizes[0], block.Sizes[1], block.Sizes is [_, _, int nk] ? nk : 1,
            ReadPoints(numbers, layout, block.Sizes, block.Start, index + 1)))];
    }

    /// <summary>The likeliest come first.</summary>
    private static IEnumerable<Layout> PossibleLayouts(Plot3DNumbers numbers) =>
        from hasBlockCount in (bool[])(numbers.FirstRecordCount is 2 or 3 ? [false, true] : [true, false])
        from dimensions in (int[])(numbers.FirstRecordCount == 3 ? [3, 2] : [2, 3])
        let sizes = ReadSizes(numbers, hasBlockCount, dimensions)
        where sizes is not null
        from blankSize in (int[])[0, numbers.IntegerSize]
        from realSize in numbers.RealSizes
        select new Layout(
            sizes, ((hasBlockCount ? 1 : 0) + sizes.Length * dimensions) * numbers.IntegerSize, realSize, blankSize);

    private static int[][]? ReadSizes(Plot3DNumbers numbers, bool hasBlockCount, int dimensions)
    {
        int first = hasBlockCount ? 1 : 0, blocks = hasBlockCount ? numbers.Integer(0) ?? 0 : 1;
        if (blocks is < 1 or > MaxBlocks)
        {
            return null;
        }

        int[] sizes =
        [
            .. Enumerable.Range(first, blocks * dimensions)
                .Select(k => numbers.Integer(k * numbers.IntegerSize) ?? 0)
                .TakeWhile(size => size > 0),
        ];
        return sizes.Length == blocks * dimensions ? [.. sizes.Chunk(dimensions)] : null;
    }

    private static BadInputException Misfit(Plot3DNumbers numbers, Layout likeliest) => new(
        $"As a Plot3D grid, the header announces {likeliest.Points} points, "
            + $"which do not fit the file's {numbers.Length} {numbers.Unit}. "
            + "The file is truncated, the header is wrong, or the format is another.");

    private static IEnumerable<int?> Blanks(Plot3DNumbers numbers, Layout layout) =>
        from block in layout.BlankSize == 0 ? [] : layout.Blocks()
        let count = (long)Layout.Count(block.Sizes)
        from point in Enumerable.Range(0, (int)Math.Min(count, MeshBuilder.MaxCells))
        select numbers.Integer(
            block.Start + count * block.Sizes.Length * layout.RealSize + (long)point * layout.BlankSize);

    /// <summary>
    /// A header's integer taken for a coordinate is vanishingly small, and a coordinate taken for an IBLANK is huge.
    /// </summary>
    private static bool IsPlausible(Plot3DNumbers numbers, Layout layout) =>
        Math.Abs(numbers.Real(layout.HeaderLength, layout.RealSize)) is not (> 0 and < 1e-38)
        && Blanks(numbers, layout).All(blank => blank is >= -MaxBlocks and <= MaxBlocks);

    private static Vec3[] ReadPoints(Plot3DNumbers numbers, Layout layout, int[] sizes, long start, int number)
    {
        if (sizes.Count(size => size > 1) < 2)
        {
            throw new BadInputException(
                $"Plot3D block {number} has {string.Join(" x ", sizes)} points. It holds no cells.");
        }

        var points = new Vec3[(int)Layout.Count(sizes)];
        double Coordinate(int axis, int point) =>
            axis < sizes.Length
                ? numbers.Real(start + ((long)axis * points.Length + point) * layout.RealSize, layout.RealSize)
                : 0;
        for (int point = 0; point < points.Length; point++)
        {
            points[point] = new Vec3(Coordinate(0, point), Coordinate(1, point), Coordinate(2, point));
            if (!double.IsFinite(points[point].Length))
            {
                throw new BadInputException($"Point {point + 1} of Plot3D block {number} is not finite.");
            }
        }

        return points;
    }

    /// <summary>Counts are doubles here, since a damaged header's products overflow any integer.</summary>
    private sealed record Layout(int[][] Sizes, int HeaderLength, int RealSize, int BlankSize)
    {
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
    }
}
