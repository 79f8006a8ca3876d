namespace Cluster.WPD.Kinetics;

/// <summary>The moments of order 0 to 6 of a one-dimensional factor.</summary>
[InlineArray(7)]
internal struct Powers
{
    private double first;
}

/// <summary>
/// The moments of a product of three one-dimensional factors, from which those of the product times any
/// <see cref="Polynomial"/> follow without a loop over the nodes.
/// </summary>
internal struct PowerSums
{
    public Powers X;
    public Powers Y;
    public Powers Z;

    // The strides of a table whose entry (i, j, k) is the moment of x^i y^j z^k times a power of s.
    private const int I = 25, J = 5, K = 1, Size = 4 * I + 1;

    [SkipLocalsInit]
    public readonly unsafe Moments Of(in Polynomial p)
    {
        double* t0 = stackalloc double[3 * Size];
        double* t1 = t0 + Size, t2 = t1 + Size;
        for (int i = 0; i <= 4; i++)
        {
            for (int j = 0; i + j <= 4; j++)
            {
                double plain = X[i] * Y[j], radial = X[i + 2] * Y[j] + X[i] * Y[j + 2];
                for (int k = 0; i + j + k <= 4; k++)
                {
                    t0[i * I + j * J + k] = plain * Z[k];
                    t1[i * I + j * J + k] = radial * Z[k] + plain * Z[k + 2];
                }
            }
        }

        foreach (int at in (ReadOnlySpan<int>)[0, I, J, K, 2 * I, I + J, I + K, 2 * J, J + K, 2 * K])
        {
            t2[at] = t1[at + 2 * I] + t1[at + 2 * J] + t1[at + 2 * K];
        }

        return new(
            Row(p, t0), Row(p, t0 + I), Row(p, t0 + J), Row(p, t1),
            Row(p, t0 + 2 * I), Row(p, t0 + I + J), Row(p, t0 + 2 * J), Row(p, t1 + I), Row(p, t1 + J),
            Row(p, t0 + K), Row(p, t0 + I + K), Row(p, t0 + J + K), Row(p, t1 + K));
    }

    [MethodImpl(Inline)]
    private static unsafe double Row(in Polynomial p, double* t) =>
        p.One * t[0] + p.X * t[I] + p.Y * t[J] + p.S * t[Size]
        + (p.XX * t[2 * I] + p.XY * t[I + J] + p.YY * t[2 * J])
        + (p.XS * t[Size + I] + p.YS * t[Size + J])
        + (p.Z * t[K] + p.XZ * t[I + K] + (p.YZ * t[J + K] + p.ZS * t[Size + K]));
}
