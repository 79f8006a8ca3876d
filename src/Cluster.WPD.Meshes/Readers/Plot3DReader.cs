namespace Cluster.WPD.Meshes;

/// <summary>
/// Reads a Plot3D grid. The format does not say which of its variants it is, so the one that fits its length is taken.
/// </summary>
internal static class Plot3DReader
{
    private const int MaxBlocks = 100_000;

    /// <summary>The blocks, or null if the file does not start with a Plot3D header.</summary>
    public static Plot3DBlock[]? Read(Plot3DNumbers numbers)
    {
        Plot3DLayout[] layouts = [.. PossibleLayouts(numbers)];

        // In bytes, no coordinate looks like a small integer other than 0, so a layout that finds these is right.
        Plot3DLayout? Fitting(bool inPlanes) => layouts
            .Where(layout => layout.InPlanes == inPlanes && layout.Length == numbers.Length && IsPlausible(layout))
            .MaxBy(layout => numbers is Plot3DBinary && layout.Blanks().Any(blank => blank != 0));

        // Planes take as many numbers as whole blocks, so only the cells tell them apart.
        Plot3DLayout? whole = Fitting(inPlanes: false), planes = Fitting(inPlanes: true);
        Plot3DLayout? layout = planes?.Soundness() > Math.Max(0.5, whole?.Soundness() ?? 0) ? planes : whole;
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

        if (layout.Blanks().Contains(0))
        {
            throw new BadInputException(
                "The Plot3D grid has points blanked out by IBLANK. Overset grids are not supported.");
        }

        return [.. layout.Blocks().Select((block, index) => new Plot3DBlock(
            block.Sizes[0], block.Sizes[1], block.Sizes is [_, _, int nk] ? nk : 1,
            ReadPoints(layout, block, index + 1)))];
    }

    /// <summary>The likeliest come first.</summary>
    private static IEnumerable<Plot3DLayout> PossibleLayouts(Plot3DNumbers numbers) =>
        from hasBlockCount in (bool[])(numbers.FirstRecordCount is 2 or 3 ? [false, true] : [true, false])
        from dimensions in (int[])(numbers.FirstRecordCount == 3 ? [3, 2] : [2, 3])
        let sizes = ReadSizes(numbers, hasBlockCount, dimensions)
        where sizes is not null
        from blankSize in (int[])[0, numbers.IntegerSize]
        from realSize in numbers.RealSizes
        from inPlanes in (bool[])(dimensions == 3 ? [false, true] : [false])
        let header = ((hasBlockCount ? 1 : 0) + sizes.Length * dimensions) * numbers.IntegerSize
        select new Plot3DLayout(numbers, sizes, header, realSize, blankSize, inPlanes);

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

    private static BadInputException Misfit(Plot3DNumbers numbers, Plot3DLayout likeliest) => new(
        $"As a Plot3D grid, the header announces {likeliest.Points} points, "
            + $"which do not fit the file's {numbers.Length} {numbers.Unit}. "
            + "The file is truncated, the header is wrong, or the format is another.");

    /// <summary>
    /// A header's integer taken for a coordinate is vanishingly small, and a coordinate taken for an IBLANK is huge.
    /// </summary>
    private static bool IsPlausible(Plot3DLayout layout) =>
        Math.Abs(layout.Numbers.Real(layout.HeaderLength, layout.RealSize)) is not (> 0 and < 1e-38)
        && layout.Blanks().All(blank => blank is >= -MaxBlocks and <= MaxBlocks);

    private static Vec3[] ReadPoints(Plot3DLayout layout, (int[] Sizes, long Start) block, int number)
    {
        if (block.Sizes.Count(size => size > 1) < 2)
        {
            throw new BadInputException(
                $"Plot3D block {number} has {string.Join(" x ", block.Sizes)} points. It holds no cells.");
        }

        var points = new Vec3[(int)Plot3DLayout.Count(block.Sizes)];
        for (int point = 0; point < points.Length; point++)
        {
            points[point] = layout.Point(block, point);
            if (!double.IsFinite(points[point].Length))
            {
                throw new BadInputException($"Point {point + 1} of Plot3D block {number} is not finite.");
            }
        }

        return points;
    }
}
