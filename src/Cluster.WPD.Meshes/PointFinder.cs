namespace Cluster.WPD.Meshes;

/// <summary>Finds the points of a boundary that lie close to a position.</summary>
internal sealed class PointFinder
{
    /// <summary>Oblique, so that the points of no ordinary boundary line up across it.</summary>
    private static readonly Vec3 SortAxis = 0.8 * Plane.Direction(1) + new Vec3(0, 0, 0.6);

    private readonly Vec3[] points;
    private readonly int[] order;
    private readonly double[] keys;

    public PointFinder(Vec3[] points)
    {
        this.points = points;
        order = [.. Enumerable.Range(0, points.Length)];
        keys = Array.ConvertAll(points, SortAxis.Dot);
        Array.Sort(keys, order);
    }

    /// <summary>The indices of the points within a distance of a position.</summary>
    public IEnumerable<int> Near(Vec3 position, double reach)
    {
        double key = position.Dot(SortAxis);
        int found = Array.BinarySearch(keys, key - reach), k = found < 0 ? ~found : found;
        while (k > 0 && keys[k - 1] == key - reach)
        {
            k--;
        }

        for (; k < keys.Length && keys[k] <= key + reach; k++)
        {
            if ((points[order[k]] - position).Length <= reach)
            {
                yield return order[k];
            }
        }
    }
}
