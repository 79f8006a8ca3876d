namespace Cluster.WPD.Storage;

/// <summary>XDMF's mixed topology: each cell's type, then its corners. Lines and polygons say how many.</summary>
internal static class Topology
{
    private const int Line = 2, Polygon = 3;

    private static readonly (int Type, int Dimensions, int Corners)[] Shapes =
        [(4, 2, 3), (5, 2, 4), (6, 3, 4), (7, 3, 5), (8, 3, 6), (9, 3, 8)];

    public static int[] Entry(int dimensions, int[] corners)
    {
        foreach ((int type, int ownDimensions, int count) in Shapes)
        {
            if (ownDimensions == dimensions && count == corners.Length)
            {
                return [type, .. corners];
            }
        }

        return [dimensions == 1 ? Line : Polygon, corners.Length, .. corners];
    }

    /// <summary>The corners of each cell.</summary>
    public static IEnumerable<int[]> Cells(IEnumerable<double> entries, long points)
    {
        const int MostCorners = 64;
        using IEnumerator<double> next = entries.GetEnumerator();
        int Next(long limit) => next.MoveNext() && next.Current >= 0 && next.Current < limit
            ? (int)next.Current
            : throw new IOException("its cells do not match its points");
        while (next.MoveNext())
        {
            int type = (int)next.Current;
            int count = type is Line or Polygon ? Next(MostCorners) : Array.Find(Shapes, s => s.Type == type).Corners;
            yield return count >= 2
                ? [.. Enumerable.Range(0, count).Select(_ => Next(points))]
                : throw new IOException("a cell has no known shape");
        }
    }
}
