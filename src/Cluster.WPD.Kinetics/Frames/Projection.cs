namespace Cluster.WPD.Kinetics;

/// <summary>Makes a collision term conservative.</summary>
internal static class Projection
{
    // The square of the thermal speeds past which the weight fades. What a fast tail loses outside the frame must not
    // be handed back to it, or it would never die out.
    private const double Near = 12;

    /// <summary>
    /// Takes off the combination of collision invariants, times a weight, that carries the term's own conserved
    /// moments. The weight follows <paramref name="gain"/>, and overwrites it: far from equilibrium the Maxwellian
    /// would put the mend where no molecules arrive.
    /// </summary>
    public static void Conserve(VelocityGrid grid, Span<Lanes> gain, in GasState state, Span<Lanes> term)
    {
        MomentSums sums = default;
        Lanes fourth = default;
        double perReach2 = 1 / (Near * state.Temperature);
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            Lanes x = grid.X[b] - All(state.U), y = grid.Y[b] - All(state.V), radial = Fma(x, x, y * y);
            LayerSums own = default;
            Lanes third = default;
            Span<Lanes> column = gain.Slice(b * layers.Length, layers.Length);
            for (int z = 0; z < layers.Length; z++)
            {
                double speed = layers[z].Z - state.W;
                Lanes s = radial + All(speed * speed), far = s * perReach2, fading = Fma(far, far, Lanes.One);
                Lanes value = column[z] = PositivePart(column[z]) / (fading * fading);
                own.Add(value, layers[z]);
                third = Fma(value, layers[z].WeightZ3, third);
                fourth = Fma(value * layers[z].Weight, s * s, fourth);
            }

            sums.Add(x, y, own, third);
        }

        Conserved excess = grid.ConservedOf(term).Boosted(-state.Velocity);
        Polynomial mend = Solve(sums.Total(state.W), Vector.Sum(fourth), -excess);
        for (int b = 0, at = 0; b < grid.Blocks.End; b++)
        {
            Cubic factor = mend.At(grid.X[b] - All(state.U), grid.Y[b] - All(state.V));
            foreach (ref readonly Layer layer in grid.LayersOf(b))
            {
                term[at] = Fma(gain[at], factor.At(layer.Z - state.W), term[at]);
                at++;
            }
        }
    }

    // The Gram matrix of 1, x, y, z and s is positive definite, so elimination needs no pivots.
    private static Polynomial Solve(in Moments m, double fourth, Conserved wanted)
    {
        const int Count = 5, Width = Count + 1;
        Span<double> rows =
        [
            m.One, m.X, m.Y, m.Z, m.S, wanted.Mass,
            m.X, m.XX, m.XY, m.XZ, m.XS, wanted.Momentum.X,
            m.Y, m.XY, m.YY, m.YZ, m.YS, wanted.Momentum.Y,
            m.Z, m.XZ, m.YZ, m.Square.ZZ, m.ZS, wanted.Momentum.Z,
            m.S, m.XS, m.YS, m.ZS, fourth, 2 * wanted.Energy,
        ];
        for (int pivot = 0; pivot < Count; pivot++)
        {
            for (int row = 0; row < Count; row++)
            {
                double factor = row == pivot ? 0 : rows[Width * row + pivot] / rows[Width * pivot + pivot];
                for (int column = pivot; column < Width; column++)
                {
                    rows[Width * row + column] -= factor * rows[Width * pivot + column];
                }
            }
        }

        static double Found(Span<double> rows, int row) => rows[Width * row + Count] / rows[Width * row + row];
        return Polynomial.Invariants(
            Found(rows, 0), new(Found(rows, 1), Found(rows, 2), Found(rows, 3)), Found(rows, 4));
    }
}
