using System.Buffers;
using System.Numerics.Tensors;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// Cercignani and Lampis's kernel at any wall of a volume. A matrix between the nodes would be far too large, but on a
/// lattice that is aligned with the wall the kernel acts along one axis at a time. Each arriving node is put where its
/// molecules leave on average, spread along the three axes, and read at the nodes that leave.
/// </summary>
internal sealed class InclinedKernel : IScatteringKernel
{
    // The lattice's points away from the wall and along it, and how far it reaches past every mean, in spreads.
    private const int Deep = 24, Wide = 33, Square = Wide * Wide;
    private const double Reach = 4.5;

    private readonly VelocityGrid grid;
    private readonly Accommodation shares;
    private readonly GasState wall;
    private readonly Vec3 normal, first, second;
    private readonly double deepStep, wideStep, deepVariance, wideVariance;

    public InclinedKernel(VelocityGrid grid, Accommodation shares, GasState wall, Vec3 normal)
    {
        (this.grid, this.shares, this.wall, this.normal) = (grid, shares, wall, normal);
        (first, second) = normal.Tangents();
        VelocityBox box = grid.Box;
        double fastest = Math.Max(box.ExtentX, Math.Max(box.ExtentY, box.ExtentZ)) + wall.Velocity.Length;
        double spacing = box.SpacingAt(wall.Velocity);
        (deepStep, deepVariance) = Axis(Math.Sqrt(1 - shares.Normal), shares.Normal, Deep - 1);
        (wideStep, wideVariance) = Axis(Math.Abs(1 - shares.Tangential), shares.TangentialEnergy, Wide / 2);

        // Linear interpolation on to the lattice, and off it, spreads by a third of the step's square.
        (double, double) Axis(double kept, double accommodated, int steps)
        {
            double variance = IScatteringKernel.Resolved(accommodated * wall.Temperature, spacing);
            double step = (kept * fastest + Reach * Math.Sqrt(variance)) / steps;
            return (step, Math.Max(variance - step * step / 3, step * step / 3));
        }
    }

    public (double NormalEnergy, double Rebound) Measure(Span<Lanes> f)
    {
        // The mean speed of the rebound is smooth, and far too slow to find for every node.
        const int Finer = 4;
        double kept = Math.Sqrt(1 - shares.Normal), energy = 0, rebound = 0;
        Span<double> rebounds = stackalloc double[Finer * Deep];
        for (int k = 0; k < rebounds.Length; k++)
        {
            rebounds[k] = Rice.MeanSpeed(k * deepStep / Finer, shares.Normal * wall.Temperature);
        }

        foreach (Node node in Nodes(arriving: true))
        {
            double flux = node.Speed.X * node.Weight * Doubles(f)[node.Offset];
            double at = kept * node.Speed.X * Finer / deepStep;
            int below = Math.Min((int)at, rebounds.Length - 2);
            energy += flux * node.Speed.X * node.Speed.X / 2;
            rebound += flux * double.Lerp(rebounds[below], rebounds[below + 1], at - below);
        }

        return (energy, rebound);
    }

    public void AddScattered(Span<Lanes> f, double weight, Span<Lanes> result)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(2 * Deep * Square);
        Span<double> lattice = rented.AsSpan(0, Deep * Square), other = rented.AsSpan(Deep * Square, Deep * Square);
        Span<(int At, double Share)> corners = stackalloc (int, double)[8];
        lattice.Clear();
        double across = Math.Sqrt(1 - shares.Normal), along = 1 - shares.Tangential;
        foreach (Node node in Nodes(arriving: true))
        {
            double flux = weight * node.Speed.X * node.Weight * Doubles(f)[node.Offset];
            Around(new(across * node.Speed.X, along * node.Speed.Y, along * node.Speed.Z), corners);
            foreach ((int at, double share) in corners)
            {
                lattice[at] += share * flux;
            }
        }

        Spread(lattice, other);
        foreach (Node node in Nodes(arriving: false))
        {
            double value = 0;
            foreach ((int at, double share) in Around(node.Speed with { X = -node.Speed.X }, corners) ? corners : [])
            {
                value += share * lattice[at];
            }

            Doubles(result)[node.Offset] += node.Stretch * value;
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    // Turns the fluxes at the lattice's points into the distribution that leaves.
    private void Spread(Span<double> lattice, Span<double> other)
    {
        other.Clear();
        for (int i = 0; i < Deep * Deep; i++)
        {
            double from = i % Deep * deepStep, to = i / Deep * deepStep;
            double share = Math.Exp(-(to - from) * (to - from) / (2 * deepVariance))
                * Rice.ScaledBessel(0, to * from / deepVariance) / deepVariance;
            Span<double> sum = other.Slice(i / Deep * Square, Square);
            TensorPrimitives.MultiplyAdd(lattice.Slice(i % Deep * Square, Square), share, sum, sum);
        }

        // Along the wall every point spreads alike, so a shift of the whole lattice serves. Its rim is all but empty.
        foreach (int stride in (ReadOnlySpan<int>)[Wide, 1])
        {
            lattice.Clear();
            int most = Math.Min((int)(Reach * Math.Sqrt(wideVariance) / wideStep), Wide / 2);
            for (int steps = -most; steps <= most; steps++)
            {
                double gap = steps * wideStep;
                double share = Math.Exp(-gap * gap / (2 * wideVariance)) / Math.Sqrt(Math.Tau * wideVariance);
                int shift = steps * stride, count = lattice.Length - Math.Abs(shift);
                Span<double> sum = lattice.Slice(Math.Max(shift, 0), count);
                TensorPrimitives.MultiplyAdd(other.Slice(Math.Max(-shift, 0), count), share, sum, sum);
            }

            lattice.CopyTo(other);
        }
    }

    // The lattice's points round a velocity, or round the nearest that it holds. Returns whether it holds this one.
    private bool Around(Vec3 speed, Span<(int At, double Share)> corners)
    {
        Vec3 wanted = new(speed.X / deepStep, speed.Y / wideStep + Wide / 2, speed.Z / wideStep + Wide / 2);
        Vec3 at =
            new(Math.Min(wanted.X, Deep - 1), Math.Clamp(wanted.Y, 0, Wide - 1), Math.Clamp(wanted.Z, 0, Wide - 1));
        int i = Math.Min((int)at.X, Deep - 2), j = Math.Min((int)at.Y, Wide - 2), k = Math.Min((int)at.Z, Wide - 2);
        for (int corner = 0; corner < 8; corner++)
        {
            int a = i + corner / 4, b = j + corner / 2 % 2, c = k + corner % 2;
            double share = (1 - Math.Abs(at.X - a)) * (1 - Math.Abs(at.Y - b)) * (1 - Math.Abs(at.Z - c));
            corners[corner] = (a * Square + b * Wide + c, share);
        }

        return at == wanted;
    }

    private IEnumerable<Node> Nodes(bool arriving)
    {
        for (int node = 0; node < grid.Offsets.Length; node++)
        {
            (int y, int x) = Math.DivRem(node, grid.AxisX.Count);
            for (int z = 0; z < grid.AxisZ.Count; z++)
            {
                Vec3 xi = new Vec3(grid.AxisX.Nodes[x], grid.AxisY.Nodes[y], grid.AxisZ.Nodes[z]) - wall.Velocity;
                if (xi.Dot(normal) > 0 == arriving)
                {
                    yield return new(
                        grid.Offsets[node] + grid.LayerOffsets[z], new(xi.Dot(normal), xi.Dot(first), xi.Dot(second)),
                        grid.Layer[z].Weight, grid.AxisX.Stretch[x] * grid.AxisY.Stretch[y]);
                }
            }
        }
    }

    // A node, with its speeds towards the wall and along it.
    private readonly record struct Node(int Offset, Vec3 Speed, double Weight, double Stretch);
}
