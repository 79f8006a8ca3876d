namespace Cluster.WPD.Meshes;

/// <summary>
/// Makes one mesh of structured blocks, by merging the points that coincide on their sides: interfaces, wake cuts and
/// seams.
/// </summary>
internal static class BlockJoiner
{
    /// <summary>How far apart two points may be, in lengths of the shortest edge at either, and still be one.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>
    /// What stays open of a side is the boundary imin, imax, jmin, jmax, kmin or kmax, or block2-imin and so on if
    /// there are several blocks. Planar blocks have one layer of points along k.
    /// </summary>
    /// <param name="blocks">Null for one that is left out.</param>
    public static MeshBuilder Join(Plot3DBlock?[] blocks)
    {
        Plot3DBlock[] kept = [.. blocks.OfType<Plot3DBlock>()];
        Vec3[] points = [.. kept.SelectMany(block => block.Points)];
        int[] merged = MergeRimPoints(kept, points);
        var builder = new MeshBuilder(points, kept[0].IsSolid ? 3 : 2);
        int start = 0;
        foreach ((int index, Plot3DBlock? block) in blocks.Index())
        {
            if (block is not null)
            {
                Add(builder, block, blocks.Length == 1 ? "" : $"block{index + 1}-",
                    (i, j, k) => merged[start + block.IndexOf(i, j, k)]);
                start += block.Points.Length;
            }
        }

        return builder;
    }

    private static void Add(MeshBuilder builder, Plot3DBlock block, string prefix, Func<int, int, int, int> point)
    {
        (int ni, int nj, int nk) = (block.Ni - 1, block.Nj - 1, block.Nk - 1);
        if (nk == 0)
        {
            builder.AddBlock(ni, nj, (i, j) => point(i, j, 0));
            builder.AddBoundaryLine(prefix + "imin", nj, j => point(0, j, 0));
            builder.AddBoundaryLine(prefix + "imax", nj, j => point(ni, j, 0));
            builder.AddBoundaryLine(prefix + "jmin", ni, i => point(i, 0, 0));
            builder.AddBoundaryLine(prefix + "jmax", ni, i => point(i, nj, 0));
            return;
        }

        string[] sides = ["imin", "imax", "jmin", "jmax", "kmin", "kmax"];
        builder.AddBlock(ni, nj, nk, point, [.. sides.Select(side => prefix + side)]);
    }

    /// <summary>For each point, the first one that it coincides with.</summary>
    private static int[] MergeRimPoints(Plot3DBlock[] blocks, Vec3[] points)
    {
        int[] merged = [.. Enumerable.Range(0, points.Length)];
        (int Point, double Reach)[] rim = [.. RimPoints(blocks)];
        var finder = new PointFinder(Array.ConvertAll(rim, entry => points[entry.Point]));
        foreach ((int point, double reach) in rim.Where(entry => merged[entry.Point] == entry.Point))
        {
            foreach ((int other, double otherReach) in finder.Near(points[point], reach).Select(k => rim[k]))
            {
                if (other > point && (points[other] - points[point]).Length <= otherReach)
                {
                    merged[other] = point;
                }
            }
        }

        return merged;
    }

    private static IEnumerable<(int Point, double Reach)> RimPoints(Plot3DBlock[] blocks)
    {
        int start = 0;
        foreach (Plot3DBlock block in blocks)
        {
            for (int row = 0; row < block.Nj * block.Nk; row++)
            {
                (int k, int j) = Math.DivRem(row, block.Nj);
                bool isOnSide = j == 0 || j == block.Nj - 1 || (block.IsSolid && (k == 0 || k == block.Nk - 1));
                for (int i = 0; i < block.Ni; i += isOnSide ? 1 : block.Ni - 1)
                {
                    yield return (start + block.IndexOf(i, j, k), Tolerance * ShortestEdge(block, i, j, k));
                }
            }

            start += block.Points.Length;
        }
    }

    /// <summary>Leaves out edges that have collapsed to round-off, as at a pole.</summary>
    private static double ShortestEdge(Plot3DBlock block, int i, int j, int k)
    {
        double To(int di, int dj, int dk) => (block.Points[block.IndexOf(i, j, k)] - block.Points[block.IndexOf(
            Math.Clamp(i + di, 0, block.Ni - 1), Math.Clamp(j + dj, 0, block.Nj - 1),
            Math.Clamp(k + dk, 0, block.Nk - 1))]).Length;
        double[] lengths = [To(-1, 0, 0), To(1, 0, 0), To(0, -1, 0), To(0, 1, 0), To(0, 0, -1), To(0, 0, 1)];
        double longest = lengths.Max();
        return lengths.Where(length => length >= 1e-12 * longest).Min();
    }
}
