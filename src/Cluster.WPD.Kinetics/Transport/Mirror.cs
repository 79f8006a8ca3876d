namespace Cluster.WPD.Kinetics;

/// <summary>Specular reflection of a distribution, with one thread's scratch. Exact for a face along an axis.</summary>
internal sealed class Mirror(VelocityGrid grid, Arena arena)
{
    private readonly DiscreteMaxwellian[] image = DiscreteMaxwellian.Allocate(grid, 1, arena);
    private readonly Table<Lanes> departure = arena.Table<Lanes>(1, grid.Length);

    /// <summary>
    /// Adds <paramref name="weight"/> times the mirror image of f to the nodes that enter the gas. The image of the
    /// Maxwellian share is again a Maxwellian; only the departure from it is interpolated between nodes.
    /// </summary>
    public void AddImage(
        ReadOnlySpan<Lanes> f, in DiscreteMaxwellian maxwellian, double share, Vec3 normal, double weight,
        Span<Lanes> result)
    {
        image[0].Fit(maxwellian.State.Moving(maxwellian.State.Velocity.Reflected(normal)));
        image[0].AddTo(new(weight * share), result);

        f[..grid.Length].CopyTo(departure[0]);
        maxwellian.AddTo(new(-share), departure[0]);

        // A mesh's round-off must not cost a mirror along an axis its quick path.
        static double Clean(double part) => Math.Abs(part) < 1e-13 ? 0 : part;
        normal = new(Clean(normal.X), Clean(normal.Y), Clean(normal.Z));
        if (normal is { X: 0, Y: 0 })
        {
            AddLayersReversed(normal.Z, weight, result);
            return;
        }

        for (int node = 0; node < grid.Offsets.Length; node++)
        {
            if (normal.Z == 0)
            {
                AddColumn(node, normal, weight, Doubles(result));
                continue;
            }

            for (int z = 0; z < grid.AxisZ.Count; z++)
            {
                AddNode(node, z, normal, weight, Doubles(result));
            }
        }
    }

    // The two halves of the grid have the same blocks, and their layers mirror each other.
    private void AddLayersReversed(double outwards, double weight, Span<Lanes> result)
    {
        int half = grid.Length / 2, layers = grid.Layers;
        ReadOnlySpan<Lanes> arriving = departure[0].Slice(outwards > 0 ? half : 0, half);
        Span<Lanes> entering = result.Slice(outwards > 0 ? 0 : half, half);
        for (int at = 0; at < half; at += layers)
        {
            for (int z = 0; z < layers; z++)
            {
                entering[at + z] = Fma(arriving[at + layers - 1 - z], weight, entering[at + z]);
            }
        }
    }

    // An upright mirror leaves every node in its layer.
    private void AddColumn(int node, Vec3 normal, double weight, Span<double> result)
    {
        Span<(int Offset, double Weight)> corners = stackalloc (int, double)[4];
        ReadOnlySpan<double> source = Doubles(departure[0]);
        foreach ((int read, double part) in corners[..Around(node, 0, normal, corners, out _)])
        {
            foreach (int layer in grid.LayerOffsets)
            {
                result[grid.Offsets[node] + layer] += weight * part * source[read + layer];
            }
        }
    }

    private void AddNode(int node, int z, Vec3 normal, double weight, Span<double> result)
    {
        Span<(int Offset, double Weight)> corners = stackalloc (int, double)[4];
        corners = corners[..Around(node, grid.Layer[z].Z, normal, corners, out double speed)];
        ReadOnlySpan<double> source = Doubles(departure[0]);
        double at = corners.IsEmpty ? -2 : grid.AxisZ.Cells.Locate(speed), sum = 0;
        for (int k = Math.Max((int)Math.Floor(at), 0); k < Math.Min(at + 1, grid.AxisZ.Count); k++)
        {
            foreach ((int read, double part) in corners)
            {
                sum += (1 - Math.Abs(at - k)) * part * source[read + grid.LayerOffsets[k]];
            }
        }

        result[grid.Offsets[node] + grid.LayerOffsets[z]] += weight * sum;
    }

    // The nodes of the plane round a node's image, if it enters the gas, and that image's xi_z. Returns their count.
    private int Around(int node, double z, Vec3 normal, Span<(int Offset, double Weight)> corners, out double imageZ)
    {
        VelocityAxis axisX = grid.AxisX, axisY = grid.AxisY;
        (int row, int column) = Math.DivRem(node, axisX.Count);
        Vec3 xi = new(axisX.Nodes[column], axisY.Nodes[row], z), from = xi.Reflected(normal);
        imageZ = from.Z;
        if (xi.Dot(normal) >= 0)
        {
            return 0;
        }

        double x = axisX.Cells.Locate(from.X), y = axisY.Cells.Locate(from.Y);
        double stretch = axisX.Stretch[column] * axisY.Stretch[row];
        int count = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int i = (int)Math.Floor(x) + corner % 2, j = (int)Math.Floor(y) + corner / 2;
            double part = (1 - Math.Abs(x - i)) * (1 - Math.Abs(y - j));
            if (part > 1e-13 && (uint)i < (uint)axisX.Count && (uint)j < (uint)axisY.Count)
            {
                corners[count++] =
                    (grid.Offsets[j * axisX.Count + i], part * stretch / (axisX.Stretch[i] * axisY.Stretch[j]));
            }
        }

        return count;
    }
}
