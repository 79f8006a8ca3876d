namespace Cluster.WPD.Meshes;

/// <summary>Takes a Plot3D grid to one plane. Planar grids for 3D solvers are one cell thick.</summary>
internal static class Plot3DPlanes
{
    /// <summary>The blocks with one layer of points each, or null if the grid can only be a volume.</summary>
    /// <param name="blocks">At least two of each one's sizes exceed 1.</param>
    public static Plot3DBlock[]? Of(Plot3DBlock[] blocks)
    {
        if (!blocks.Any(block => block.IsSolid))
        {
            return [.. blocks.Select(block => Sheet(block.Sizes, block.Points))];
        }

        Vec3 span = CoordinatePlane.Span(blocks.SelectMany(block => block.Points));
        foreach (CoordinatePlane plane in CoordinatePlane.All)
        {
            double tolerance = CoordinatePlane.Tolerance * plane.Project(span).Length;
            Plot3DBlock[] sheets = [.. blocks.Select(block => OnePlane(block, plane, tolerance))
                .TakeWhile(sheet => sheet is not null).OfType<Plot3DBlock>()];
            if (sheets.Length == blocks.Length)
            {
                return sheets;
            }
        }

        return null;
    }

    private static Plot3DBlock Sheet(int[] sizes, Vec3[] points)
    {
        int ni = sizes.First(size => size > 1);
        return new(ni, points.Length / ni, 1, points);
    }

    /// <summary>Null unless the block is flat in this plane, or is two such layers, one over the other.</summary>
    private static Plot3DBlock? OnePlane(Plot3DBlock block, CoordinatePlane plane, double tolerance)
    {
        (int[] sizes, Vec3[] points) = (block.Sizes, block.Points);
        bool IsFlat(Vec3[] layer) => plane.Height(CoordinatePlane.Span(layer)) <= tolerance;
        if (!block.IsSolid)
        {
            return IsFlat(points) ? Sheet(sizes, Array.ConvertAll(points, plane.Flatten)) : null;
        }

        foreach (int thin in Enumerable.Range(0, 3).Where(index => sizes[index] == 2))
        {
            int stride = sizes[..thin].Aggregate(1, (product, size) => product * size);
            Vec3[] Layer(int side) => [.. points.Where((_, point) => point / stride % 2 == side)];
            Vec3[] near = Layer(0), far = Layer(1);
            if (IsFlat(near) && IsFlat(far) && near.Zip(far, (a, b) => plane.Project(a - b).Length).Max() <= tolerance)
            {
                return Sheet([.. sizes[..thin], .. sizes[(thin + 1)..]], Array.ConvertAll(near, plane.Flatten));
            }
        }

        return null;
    }
}
