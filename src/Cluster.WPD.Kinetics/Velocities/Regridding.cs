namespace Cluster.WPD.Kinetics;

/// <summary>Carries a stored distribution to another velocity grid.</summary>
internal static class Regridding
{
    /// <summary>
    /// f - M on the new grid, by trilinear interpolation, in stored order. The Maxwellian is left out because it can be
    /// rebuilt exactly, and near the continuum its interpolation error would swamp the rest.
    /// </summary>
    public static double[] Departure(VelocityBox from, ReadOnlySpan<double> f, in GasState state, VelocityBox to)
    {
        double[] Factor(VelocityAxis axis, double mass, double mean, double variance)
        {
            double[] factor = new double[axis.Nodes.Length];
            Powers unused = default;
            axis.Fit(mass, mean, variance, factor, ref unused);
            return factor;
        }

        (VelocityAxis x, VelocityAxis y, VelocityAxis z) = from.Axes();
        double[] alongX = Factor(x, state.Density, state.U, state.Temperature);
        double[] alongY = Factor(y, 1, state.V, state.Temperature);
        double[] alongZ = Factor(z, 1, state.W, state.Temperature);
        double[] values = f.ToArray();
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= alongX[i % x.Count] * alongY[i / x.Count % y.Count] * alongZ[i / x.Count / y.Count];
        }

        (VelocityAxis newX, VelocityAxis newY, VelocityAxis newZ) = to.Axes();
        return Along(Along(Along(values, 1, x, newX), newX.Count, y, newY), newX.Count * newY.Count, z, newZ);
    }

    // Interpolates along the axis whose nodes lie `stride` apart. Outside the old box the values are zero.
    private static double[] Along(double[] values, int stride, VelocityAxis from, VelocityAxis to)
    {
        int folded = from.Cells.Count - from.Count;
        double[] places = [.. to.Nodes.Select(node => from.Cells.Locate(node) - folded)
            .Select(at => from.IsFolded ? Math.Max(at, 0) : at)];
        double[] result = new double[values.Length / from.Count * to.Count];
        for (int i = 0; i < result.Length; i++)
        {
            int target = i / stride % to.Count, origin = i / stride / to.Count * from.Count * stride + i % stride;
            double at = places[target];
            int below = (int)Math.Floor(at);
            double Value(int node) =>
                (uint)node < (uint)from.Count ? values[origin + node * stride] / from.Stretch[node] : 0;
            result[i] = to.Stretch[target] * double.Lerp(Value(below), Value(below + 1), at - below);
        }

        return result;
    }
}
