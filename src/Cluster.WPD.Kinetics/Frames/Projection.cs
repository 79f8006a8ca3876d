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
        ReadOnlySpan<Layer> layers = grid.Layer;
        MomentSums sums = default;
        Lanes fourth = default;
        double perReach2 = 1 / (Near * state.Temperature);
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            Lanes x = grid.X[b] - All(state.U), y = grid.Y[b] - All(state.V), radial = Fma(x, x, y * y);
            Lanes sum = default, sumZ2 = default, sumZ4 = default;
            Span<Lanes> column = gain.Slice(b * layers.Length, layers.Length);
            for (int z = 0; z < layers.Length; z++)
            {
                Lanes far = (radial + All(layers[z].Z2)) * perReach2, fading = Fma(far, far, Lanes.One);
                Lanes value = column[z] = PositivePart(column[z]) / (fading * fading);
                sum = Fma(value, layers[z].Weight, sum);
                sumZ2 = Fma(value, layers[z].WeightZ2, sumZ2);
                sumZ4 = Fma(value, layers[z].WeightZ2 * layers[z].Z2, sumZ4);
            }

            sums.Add(x, y, sum, sumZ2);
            fourth += Fma(radial, Fma(radial, sum, 2 * sumZ2), sumZ4);
        }

        Conserved excess = grid.ConservedOf(term).Boosted(-state.Velocity);
        Polynomial mend = Solve(sums.Total(), Vector.Sum(fourth), -excess);
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            Lanes flat = mend.FlatInvariants(grid.X[b] - All(state.U), grid.Y[b] - All(state.V));
            for (int z = 0, at = b * layers.Length; z < layers.Length; z++, at++)
            {
                term[at] = Fma(gain[at], flat + All(mend.S * layers[z].Z2), term[at]);
            }
        }
    }

    // The Gram matrix of 1, x, y and s is positive definite, so elimination needs no pivots.
    private static Polynomial Solve(in Moments m, double fourth, Conserved wanted)
    {
        Span<double> rows =
        [
            m.One, m.X, m.Y, m.S, wanted.Mass,
            m.X, m.XX, m.XY, m.XS, wanted.MomentumX,
            m.Y, m.XY, m.YY, m.YS, wanted.MomentumY,
            m.S, m.XS, m.YS, fourth, 2 * wanted.Energy,
        ];
        for (int pivot = 0; pivot < 4; pivot++)
        {
            for (int row = 0; row < 4; row++)
            {
                double factor = row == pivot ? 0 : rows[5 * row + pivot] / rows[6 * pivot];
                for (int column = pivot; column < 5; column++)
                {
                    rows[5 * row + column] -= factor * rows[5 * pivot + column];
                }
            }
        }

        return new(rows[4] / rows[0], rows[9] / rows[6], rows[14] / rows[12], rows[19] / rows[18]);
    }
}
