namespace Cluster.WPD.Kinetics;

/// <summary>Sums of a distribution over a grid's nodes. With blocks, its span starts at the first of them.</summary>
internal static class Quadrature
{
    /// <summary>The paper's (2).</summary>
    public static Conserved ConservedOf(this VelocityGrid grid, ReadOnlySpan<Lanes> f) =>
        grid.ConservedOf(grid.Blocks, f);

    public static Conserved ConservedOf(this VelocityGrid grid, Blocks blocks, ReadOnlySpan<Lanes> f)
    {
        ConservedSums sums = default;
        for (int b = blocks.First; b < blocks.End; b++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            ReadOnlySpan<Lanes> column = f.Slice((b - blocks.First) * layers.Length, layers.Length);
            LayerSums own = default;
            for (int z = 0; z < layers.Length; z++)
            {
                own.Add(column[z], layers[z]);
            }

            sums.Add(grid.X[b], grid.Y[b], own);
        }

        return sums.Total();
    }

    /// <summary>The moments about a velocity, which hold the paper's (8) and (9).</summary>
    public static Moments MomentsOf(this VelocityGrid grid, ReadOnlySpan<Lanes> f, Vec3 velocity)
    {
        MomentSums sums = default;
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            ReadOnlySpan<Lanes> column = f.Slice(b * layers.Length, layers.Length);
            LayerSums own = default;
            Lanes third = default;
            for (int z = 0; z < layers.Length; z++)
            {
                own.Add(column[z], layers[z]);
                third = Fma(column[z], layers[z].WeightZ3, third);
            }

            sums.Add(grid.X[b] - All(velocity.X), grid.Y[b] - All(velocity.Y), own, third);
        }

        return sums.Total(velocity.Z);
    }

    /// <summary>The flux along a direction of those nodes that move along it.</summary>
    public static Conserved FluxAlong(this VelocityGrid grid, Vec3 direction, Blocks blocks, ReadOnlySpan<Lanes> f)
    {
        ConservedSums sums = default;
        for (int b = blocks.First; b < blocks.End; b++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            ReadOnlySpan<Lanes> column = f.Slice((b - blocks.First) * layers.Length, layers.Length);
            Lanes speed = grid.Along(b, direction), tilt = All(direction.Z);
            LayerSums own = default;
            for (int z = 0; z < layers.Length; z++)
            {
                own.Add(PositivePart(Fma(tilt, layers[z].Z, speed)) * column[z], layers[z]);
            }

            sums.Add(grid.X[b], grid.Y[b], own);
        }

        return sums.Total();
    }

    /// <summary>The integral of the square, lane by lane.</summary>
    public static Lanes Squares(this VelocityGrid grid, Blocks blocks, ReadOnlySpan<Lanes> f)
    {
        Lanes total = default;
        for (int i = 0; i < blocks.Count; i++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(blocks.First + i);
            ReadOnlySpan<Lanes> column = f.Slice(i * layers.Length, layers.Length);
            Lanes sum = default;
            for (int z = 0; z < layers.Length; z++)
            {
                sum = Fma(column[z] * layers[z].Weight, column[z], sum);
            }

            total = Fma(sum, grid.Thinning[blocks.First + i], total);
        }

        return total;
    }

    /// <summary>f(xi_x, xi_y), as [y, x].</summary>
    public static double[] Reduced(this VelocityGrid grid, Span<Lanes> f)
    {
        double[] reduced = new double[grid.Offsets.Length];
        for (int z = 0; z < grid.AxisZ.Count; z++)
        {
            for (int node = 0; node < reduced.Length; node++)
            {
                (int y, int x) = Math.DivRem(node, grid.Box.NodesX);
                double weight = grid.AxisZ.Weight(z) / (grid.AxisX.Stretch[x] * grid.AxisY.Stretch[y]);
                reduced[node] += weight * Doubles(f)[grid.Offsets[node] + grid.LayerOffsets[z]];
            }
        }

        return reduced;
    }

    /// <summary>The mass in the box's outermost nodes.</summary>
    public static double EdgeMass(this VelocityGrid grid, Span<Lanes> f)
    {
        double mass = 0;
        for (int z = 0; z < grid.AxisZ.Count; z++)
        {
            bool isOutermost = z == grid.AxisZ.Count - 1 || (z == 0 && !grid.AxisZ.IsFolded);
            foreach (int offset in isOutermost ? grid.Offsets : grid.RimOffsets)
            {
                mass += grid.Layer[z].Weight * Doubles(f)[offset + grid.LayerOffsets[z]];
            }
        }

        return mass;
    }
}
