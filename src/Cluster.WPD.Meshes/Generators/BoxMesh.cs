namespace Cluster.WPD.Meshes;

/// <summary>A box with boundaries left, right, bottom and top, and in three dimensions back and front.</summary>
internal static class BoxMesh
{
    /// <summary>Cell (i, j) is number j nx + i. A stretch above zero clusters cells at both ends of its axis.</summary>
    public static Mesh Create(int nx, int ny, Vec3 min, Vec3 max, double stretchX = 0, double stretchY = 0)
    {
        Check([nx, ny], min, max);
        double[] xs = Nodes(nx, min.X, max.X, stretchX), ys = Nodes(ny, min.Y, max.Y, stretchY);
        var builder = new MeshBuilder([.. ys.SelectMany(y => xs.Select(x => new Vec3(x, y)))]);
        int Point(int i, int j) => j * (nx + 1) + i;
        builder.AddBlock(nx, ny, Point);
        builder.AddBoundaryLine("left", ny, j => Point(0, j));
        builder.AddBoundaryLine("right", ny, j => Point(nx, j));
        builder.AddBoundaryLine("bottom", nx, i => Point(i, 0));
        builder.AddBoundaryLine("top", nx, i => Point(i, ny));
        return builder.Build(hasLines: true);
    }

    /// <summary>A box of hexahedra. Cell (i, j, k) is number (k ny + j) nx + i.</summary>
    public static Mesh Create(int nx, int ny, int nz, Vec3 min, Vec3 max, Vec3 stretch = default)
    {
        Check([nx, ny, nz], min, max);
        double[] xs = Nodes(nx, min.X, max.X, stretch.X), ys = Nodes(ny, min.Y, max.Y, stretch.Y);
        double[] zs = Nodes(nz, min.Z, max.Z, stretch.Z);
        MeshBuilder builder = new([.. from z in zs from y in ys from x in xs select new Vec3(x, y, z)], 3);
        int Point(int i, int j, int k) => (k * (ny + 1) + j) * (nx + 1) + i;
        builder.AddBlock(nx, ny, nz, Point, ["left", "right", "bottom", "top", "back", "front"]);
        return builder.Build(hasLines: true);
    }

    /// <summary>Where a point lies that is so many cells along each axis, whole or not.</summary>
    public static Func<Vec3, Vec3> Chart(int nx, int ny, Vec3 min, Vec3 max, Vec3 stretch, int nz = 0)
    {
        static double Along(double share, double min, double max, double stretch) =>
            double.Lerp(min, max, share is 0 or 1 ? share : (1 + Stretched(2 * share - 1, stretch)) / 2);
        return at => new(
            Along(at.X / nx, min.X, max.X, stretch.X), Along(at.Y / ny, min.Y, max.Y, stretch.Y),
            nz == 0 ? 0 : Along(at.Z / nz, min.Z, max.Z, stretch.Z));
    }

    private static void Check(int[] cells, Vec3 min, Vec3 max)
    {
        if (cells.Min() < 1 || cells.Aggregate(1.0, (product, count) => product * count) > MeshBuilder.MaxCells)
        {
            throw new BadInputException(
                $"mesh.cells is [{string.Join(", ", cells)}]; a box needs at least one cell each way and at most "
                    + $"{MeshBuilder.MaxCells} in all.");
        }

        if (!Enumerable.Range(0, cells.Length).All(axis => max.Along(axis) > min.Along(axis)))
        {
            throw new BadInputException(
                $"mesh.max {Space.Describe(max, cells.Length)} must exceed mesh.min "
                    + $"{Space.Describe(min, cells.Length)} in x{(cells.Length == 2 ? " and in y" : ", y and z")}.");
        }
    }

    private static double Stretched(double s, double stretch) =>
        stretch == 0 ? s : Math.Tanh(stretch * s) / Math.Tanh(stretch);

    private static double[] Nodes(int cells, double min, double max, double stretch)
    {
        var nodes = new double[cells + 1];
        double middle = (min + max) / 2, half = (max - min) / 2;
        for (int i = 0; 2 * i <= cells; i++)
        {
            double s = (double)(cells - 2 * i) / cells;
            double offset = half * Stretched(s, stretch);

            // Mirroring the node that rounds more coarsely makes both offsets from the middle the same number.
            double far = Math.Abs(middle) + offset;
            offset = far - Math.Abs(middle);
            nodes[i] = middle - offset;
            nodes[cells - i] = middle + offset;
        }

        nodes[0] = min;
        nodes[cells] = max;
        return nodes.Zip(nodes.Skip(1)).All(pair => pair.First < pair.Second)
            ? nodes
            : throw new BadInputException(
                $"mesh.stretch of {stretch} leaves the cells at the ends with no width. Use a smaller one; "
                    + "1 to 3 is usual.");
    }
}
