namespace Cluster.WPD.Kinetics;

/// <summary>The steps that a limiter leaves alone.</summary>
/// <param name="Noise">A value of f too small to matter.</param>
/// <param name="Share">A share of f.</param>
internal readonly record struct Smooth(Lanes Noise, Lanes Share);

/// <summary>Gives the step from a cell to its face at a vector of nodes.</summary>
internal interface ILimiter
{
    /// <param name="a">The backward step.</param>
    /// <param name="b">The forward step.</param>
    /// <param name="f">The cell's distribution at those nodes.</param>
    /// <param name="smooth">The steps to leave alone.</param>
    static abstract Lanes Limit(Lanes a, Lanes b, Lanes f, in Smooth smooth);
}

/// <summary>The slope limiters of the particle.</summary>
internal static class NodalLimiters
{
    // The largest step of f, over f.
    private const double Reach = 0.7;

    // At the edge of a shadow a limited step can still pass f. A cell would then send out molecules that it does not
    // have, until its temperature is negative. Monotone values on an even line of cells stay within this bound by
    // themselves.
    [MethodImpl(Inline)]
    private static Lanes KeepPositive(Lanes step, Lanes f, in Smooth smooth)
    {
        Lanes room = Fma(PositivePart(f), Reach, smooth.Noise);
        return Vector.ClampNative(step, -room, room);
    }

    public readonly struct VanAlbada : ILimiter
    {
        [MethodImpl(Inline)]
        public static Lanes Limit(Lanes a, Lanes b, Lanes f, in Smooth smooth) =>
            KeepPositive(Step(a, b, f, smooth), f, smooth);

        [MethodImpl(Inline)]
        public static Lanes Step(Lanes a, Lanes b, Lanes f, in Smooth smooth)
        {
            Lanes share = f * smooth.Share, floor = Fma(share, share, smooth.Noise * smooth.Noise);
            return (a + b) * Fma(a, b, floor) / (Fma(a, a, floor) + Fma(b, b, floor));
        }
    }

    /// <summary>
    /// Van Leer's weights, made equal for steps below the noise: switching there keeps a rarefied flow from settling.
    /// </summary>
    public readonly struct VanLeer : ILimiter
    {
        [MethodImpl(Inline)]
        public static Lanes Limit(Lanes a, Lanes b, Lanes f, in Smooth smooth)
        {
            Lanes sizeA = Vector.Abs(a) + smooth.Noise, sizeB = Vector.Abs(b) + smooth.Noise;
            return KeepPositive(Fma(a, sizeB, sizeA * b) / (sizeA + sizeB), f, smooth);
        }
    }

    /// <summary>
    /// For extrapolation to a boundary: the step, smoothly kept below f so that f cannot turn negative.
    /// </summary>
    public readonly struct Bound : ILimiter
    {
        [MethodImpl(Inline)]
        public static Lanes Limit(Lanes a, Lanes b, Lanes f, in Smooth smooth)
        {
            Lanes step = VanAlbada.Step(a, b, f, smooth), room = Fma(f, f, smooth.Noise * smooth.Noise);
            return step * SquareRoot(room / Fma(step, step, room));
        }
    }
}
