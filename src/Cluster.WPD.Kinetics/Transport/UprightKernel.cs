namespace Cluster.WPD.Kinetics;

/// <summary>
/// Cercignani and Lampis's kernel at a wall whose normal lies in the (x, y) plane. It is a matrix in that plane
/// times one across the layers, and each conserves mass.
/// </summary>
internal sealed class UprightKernel : IScatteringKernel
{
    // An entry below exp(-Reach) of its column's peak is left out.
    private const double Reach = 14;

    private readonly VelocityGrid grid;
    private readonly Vec3 normal;
    private readonly (Accommodation Shares, GasState Wall) surface;
    private readonly Column[] columns;

    // [to, from], between the stored values of two layers.
    private readonly double[,] acrossLayers;

    /// <param name="grid">The grid.</param>
    /// <param name="shares">The wall's.</param>
    /// <param name="wall">Its velocity and temperature.</param>
    /// <param name="normal">Out of the gas.</param>
    public UprightKernel(VelocityGrid grid, Accommodation shares, GasState wall, Vec3 normal)
    {
        this.grid = grid;
        this.normal = normal;
        surface = (shares, wall);
        Node[] nodes = [.. Enumerable.Range(0, grid.Offsets.Length).Select(NodeAt)];
        Node[] leaving = [.. nodes.Where(node => node.Across < 0)];
        columns = [.. nodes.Where(node => node.Across > 0).Select(node => Scatter(node, leaving))];
        acrossLayers = AcrossLayers();
    }

    public (double NormalEnergy, double Rebound) Measure(Span<Lanes> f)
    {
        double energy = 0, rebound = 0;
        foreach (Column column in columns)
        {
            double flux = 0;
            for (int z = 0; z < grid.AxisZ.Count; z++)
            {
                flux +=
                    column.From.Across * grid.Layer[z].Weight * Doubles(f)[column.From.Offset + grid.LayerOffsets[z]];
            }

            energy += flux * column.From.Across * column.From.Across / 2;
            rebound += flux * column.Rebound;
        }

        return (energy, rebound);
    }

    public void AddScattered(Span<Lanes> f, double weight, Span<Lanes> result)
    {
        int layers = grid.AxisZ.Count, width = (layers + Lanes.Count - 1) / Lanes.Count;
        Span<Lanes> spread = stackalloc Lanes[width];
        Lanes[] sums = System.Buffers.ArrayPool<Lanes>.Shared.Rent(grid.Offsets.Length * width);
        Array.Clear(sums);
        foreach (Column column in columns)
        {
            spread.Clear();
            for (int from = 0; from < layers; from++)
            {
                double value = weight * Doubles(f)[column.From.Offset + grid.LayerOffsets[from]];
                for (int to = 0; to < layers; to++)
                {
                    Doubles(spread)[to] += acrossLayers[to, from] * value;
                }
            }

            foreach ((int node, float share) in column.Entries)
            {
                AddScaled(spread, share, sums.AsSpan(node * width));
            }
        }

        for (int node = 0; node < grid.Offsets.Length; node++)
        {
            for (int z = 0; z < layers; z++)
            {
                Doubles(result)[grid.Offsets[node] + grid.LayerOffsets[z]] += Doubles(sums.AsSpan(node * width))[z];
            }
        }

        System.Buffers.ArrayPool<Lanes>.Shared.Return(sums);
    }

    private Node NodeAt(int index)
    {
        (int y, int x) = Math.DivRem(index, grid.AxisX.Count);
        Vec3 xi = new Vec3(grid.AxisX.Nodes[x], grid.AxisY.Nodes[y]) - surface.Wall.Velocity;
        double stretch = grid.AxisX.Stretch[x] * grid.AxisY.Stretch[y];
        return new(index, grid.Offsets[index], xi.Dot(normal), xi.Dot(normal.Turned()), stretch);
    }

    // Rice's distribution across the wall, and a Gaussian along it.
    private Column Scatter(Node from, Node[] leaving)
    {
        (Accommodation shares, GasState wall) = surface;
        double across = Math.Sqrt(1 - shares.Normal) * from.Across, along = (1 - shares.Tangential) * from.Along;
        Vec3 peak = wall.Velocity - across * normal + along * normal.Turned();
        double x = grid.AxisX.SpacingAt(peak.X), y = grid.AxisY.SpacingAt(peak.Y);
        double deep = IScatteringKernel.Resolved(
            shares.Normal * wall.Temperature, double.Hypot(x * normal.X, y * normal.Y));
        double wide = IScatteringKernel.Resolved(
            shares.TangentialEnergy * wall.Temperature, double.Hypot(x * normal.Y, y * normal.X));
        double Exponent(Node to) => (to.Across + across) * (to.Across + across) / (2 * deep)
            + (to.Along - along) * (to.Along - along) / (2 * wide);
        double least = leaving.Min(Exponent);
        (Node To, double Value)[] near = [.. leaving.Where(to => Exponent(to) < least + Reach).Select(to =>
            (to, to.Stretch * Math.Exp(least - Exponent(to)) * Rice.ScaledBessel(0, -to.Across * across / deep)))];
        double scale = from.Across / near.Sum(entry => -entry.To.Across * entry.Value);
        return new(
            from, Rice.MeanSpeed(across, shares.Normal * wall.Temperature),
            [.. near.Select(entry => (entry.To.Index, (float)(scale * entry.Value)))]);
    }

    private double[,] AcrossLayers()
    {
        VelocityAxis z = grid.AxisZ;
        double[,] matrix = new double[z.Count, z.Count];
        for (int from = 0; from < z.Count; from++)
        {
            double mean = double.Lerp(z.Nodes[from], surface.Wall.W, surface.Shares.Tangential);
            double variance = IScatteringKernel.Resolved(
                surface.Shares.TangentialEnergy * surface.Wall.Temperature, z.SpacingAt(mean));
            double Bell(double speed) => Math.Exp(-(speed - mean) * (speed - mean) / (2 * variance));
            double Folded(int to) => Bell(z.Nodes[to]) + (z.IsFolded ? Bell(-z.Nodes[to]) : 0);
            double scale = z.Weight(from) / Enumerable.Range(0, z.Count).Sum(to => z.Weight(to) * Folded(to));
            for (int to = 0; to < z.Count; to++)
            {
                matrix[to, from] = scale * Folded(to);
            }
        }

        return matrix;
    }

    // A node of the plane, with its speeds in the wall's frame.
    private readonly record struct Node(int Index, int Offset, double Across, double Along, double Stretch);

    private sealed record Column(Node From, double Rebound, (int Node, float Share)[] Entries);
}
