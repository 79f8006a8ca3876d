namespace Cluster.WPD.Kinetics;

/// <summary>One axis of the velocity grid, and the one-dimensional factor of a discrete Maxwellian on it.</summary>
internal sealed class VelocityAxis
{
    // Below exp(-92) a factor is zero, which keeps products of three, squared, clear of subnormal numbers.
    private const double SmallestExponent = -92;

    // Node spacings, in thermal speeds, over which a folded axis takes up the fourth moment. The singularity is at
    // 2.04.
    private const double Resolved = 1.6, Unresolved = 1.9;

    // A third moment, over the thermal speed cubed.
    private const double SmallSkew = 1e-3;

    private readonly double[] weights;
    private readonly bool isUniform;

    /// <param name="cells">The whole axis.</param>
    /// <param name="folded">Whether each kept node stands for its mirror image too.</param>
    /// <param name="layered">Whether its nodes are layers, each of which has a weight of its own.</param>
    public VelocityAxis(AxisCells cells, bool folded, bool layered = false)
    {
        Cells = cells;
        IsFolded = folded;
        Spacing = cells.Widths.Min();
        isUniform = Spacing == cells.Widths.Max();
        int first = folded ? cells.Count / 2 : 0;
        Count = cells.Count - first;
        Nodes = new double[(Count / Lanes.Count + 1) * Lanes.Count];
        weights = new double[Nodes.Length];
        Stretch = [.. Enumerable.Repeat(1.0, Nodes.Length)];
        for (int i = 0; i < Count; i++)
        {
            Nodes[i] = cells.Nodes[first + i];
            Stretch[i] = folded || layered ? 1 : Width(i) / Spacing;
            weights[i] = folded && Nodes[i] != 0 ? 2 * Width(i) : folded || layered ? Width(i) : Spacing;
        }
    }

    public AxisCells Cells { get; }

    public int Count { get; }

    /// <summary>The least.</summary>
    public double Spacing { get; }

    /// <summary>
    /// What a node's stored value is f times. In the plane this is its width over the least, so that all the nodes of a
    /// layer have one weight, and no kernel needs to know that the grid is stretched.
    /// </summary>
    public double[] Stretch { get; }

    public bool IsFolded { get; }

    /// <summary>
    /// The nodes, padded to whole vectors with at least one entry of no weight, at index <see cref="Count"/>.
    /// </summary>
    public double[] Nodes { get; }

    public double Weight(int node) => weights[node];

    public double Width(int node) => Cells.Widths[Cells.Count - Count + node];

    /// <summary>How far apart the nodes lie at a speed.</summary>
    public double SpacingAt(double speed) => isUniform ? Spacing : Cells.SpacingAt(speed);

    /// <summary>
    /// Fills <paramref name="factor"/> with a Gaussian times the quadratic that makes its mass, mean and variance
    /// exact. Unlike a pure exponential, this exists however cold the gas is.
    /// </summary>
    public void Fit(double mass, double mean, double variance, Span<double> factor, ref Powers powers)
    {
        // 1. A Gaussian, never so narrow that fewer than three nodes carry it.
        double spacing = SpacingAt(mean);
        Lanes decay = All(-0.5 / Math.Max(variance, 0.25 * spacing * spacing));
        Lanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default;
        for (int i = 0; i < Count; i += Lanes.Count)
        {
            Lanes c = LanesAt(Nodes, i) - All(mean), c2 = c * c, weight = LanesAt(weights, i), exponent = decay * c2;
            Lanes kept = Vector.GreaterThan<double>(exponent, All(SmallestExponent))
                & Vector.GreaterThan<double>(weight, Lanes.Zero);
            Lanes gaussian = Vector.ConditionalSelect(
                kept, Vector.Exp(Vector.MaxNative(exponent, All(SmallestExponent))), Lanes.Zero);
            gaussian *= LanesAt(Stretch, i);
            gaussian.CopyTo(factor[i..]);
            Lanes w = weight * gaussian, w2 = w * c2;
            s0 += w;
            s1 = Fma(w, c, s1);
            s2 += w2;
            s3 = Fma(w2, c, s3);
            s4 = Fma(w2, c2, s4);
        }

        // 2. The quadratic, by Cramer's rule on the Hankel matrix of those sums.
        double odd = IsFolded ? 0 : 1;
        double m0 = Vector.Sum(s0), m2 = Vector.Sum(s2), m4 = Vector.Sum(s4);
        double m1 = odd * Vector.Sum(s1), m3 = odd * Vector.Sum(s3);
        double k00 = m2 * m4 - m3 * m3, k01 = m2 * m3 - m1 * m4, k02 = m1 * m3 - m2 * m2;
        double k12 = m1 * m2 - m0 * m3, k22 = m0 * m2 - m1 * m1;
        double scale = mass / (m0 * k00 + m1 * k01 + m2 * k02);
        double a = scale * (k00 + variance * k02);
        double b = scale * (k01 + variance * k12);
        double d = scale * (k02 + variance * k22);

        // 3. The product, and its higher moments.
        powers[0] = mass;
        powers[1] = 0;
        powers[2] = mass * variance;
        Multiply(mean, (a, b, d, 0), factor, ref powers);
        if (IsFolded && Count >= 3 && Spacing * Spacing > Resolved * Resolved * variance)
        {
            MatchFourthMoment(variance, factor, ref powers);
        }
        else if (!IsFolded && !isUniform && mass != 0)
        {
            RemoveSkew(mean, variance, factor, ref powers);
        }
    }

    // Multiplies a factor by a cubic in c, and measures its moments from the third on.
    private void Multiply(
        double mean, (double One, double C, double C2, double C3) cubic, Span<double> factor, ref Powers powers)
    {
        Lanes s3 = default, s4 = default, s5 = default, s6 = default;
        for (int i = 0; i < Count; i += Lanes.Count)
        {
            Lanes c = LanesAt(Nodes, i) - All(mean), c2 = c * c;
            Lanes value =
                LanesAt(factor, i) * Fma(c2, Fma(c, cubic.C3, All(cubic.C2)), Fma(c, cubic.C, All(cubic.One)));
            value.CopyTo(factor[i..]);
            Lanes w2 = LanesAt(weights, i) * value * c2, w4 = w2 * c2;
            s3 = Fma(w2, c, s3);
            s4 += w4;
            s5 = Fma(w4, c, s5);
            s6 = Fma(w4, c2, s6);
        }

        double odd = IsFolded ? 0 : 1;
        powers[3] = odd * Vector.Sum(s3);
        powers[4] = Vector.Sum(s4);
        powers[5] = odd * Vector.Sum(s5);
        powers[6] = Vector.Sum(s6);
    }

    // Uneven nodes give a Gaussian a small third moment. That is a heat flux, by which a uniform stream would not be
    // steady where the particle's share varies. A large one is that of gas too cold for the grid, and stays.
    private void RemoveSkew(double mean, double variance, Span<double> factor, ref Powers powers)
    {
        // The cubic c^3 - a - b c - d c^2 that has no mass, mean or variance.
        double m3 = powers[3] / powers[0], m4 = powers[4] / powers[0], m5 = powers[5] / powers[0];
        double spread = m4 - variance * variance, cube = variance * variance * variance;
        double d = (m5 - variance * m3 - m3 * m4 / variance) / (spread - m3 * m3 / variance);
        double b = (m4 - d * m3) / variance, a = m3 - d * variance;
        double carried = powers[6] / powers[0] - a * m3 - b * m4 - d * m5;
        double excess = m3 * m3 / (SmallSkew * SmallSkew * cube);
        double size = -m3 * carried / Math.Max(carried * carried, cube * cube) / (1 + excess * excess);
        if (double.IsFinite(size * d))
        {
            Multiply(mean, (1 - size * a, -size * b, -size * d, size), factor, ref powers);
        }
    }

    // Where three moments leave a factor negative, its fourth makes the projection on the collision invariants
    // singular. Nothing moves along a folded axis, so signs do no harm there, and its first three nodes can mend that
    // moment.
    private void MatchFourthMoment(double variance, Span<double> factor, ref Powers powers)
    {
        double ramp = Math.Min((Spacing / Math.Sqrt(variance) - Resolved) / (Unresolved - Resolved), 1);
        double missing = ramp * ramp * (3 - 2 * ramp) * (3 * powers[2] * variance - powers[4]);
        ReadOnlySpan<double> squares = [Nodes[0] * Nodes[0], Nodes[1] * Nodes[1], Nodes[2] * Nodes[2]];
        for (int i = 0; i < 3; i++)
        {
            // A second divided difference in c^2 has no mass and no variance.
            double mass = missing / ((squares[i] - squares[(i + 1) % 3]) * (squares[i] - squares[(i + 2) % 3]));
            factor[i] += mass / weights[i];
            powers[6] += mass * squares[i] * squares[i] * squares[i];
        }

        powers[4] += missing;
    }
}
