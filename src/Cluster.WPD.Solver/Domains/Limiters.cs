namespace Cluster.WPD.Solver;

/// <summary>Gives the step from a cell to its face at a vector of nodes.</summary>
internal interface ILimiter
{
    /// <param name="a">The backward step.</param>
    /// <param name="b">The forward step.</param>
    /// <param name="f">The cell's distribution at those nodes.</param>
    /// <param name="noise">The square of a value too small to matter.</param>
    static abstract Lanes Limit(Lanes a, Lanes b, Lanes f, Lanes noise);
}

/// <summary>The slope limiters, for the macroscopic state and for the particle.</summary>
internal static class Limiters
{
    /// <summary>Steps below this share of the cell's value count as smooth, and van Albada's limiter leaves them alone.</summary>
    public const double Floor = 0.02;

    private const double Tiny = 1e-280;

    [MethodImpl(Inline)]
    public static Vec4 VanAlbada(Vec4 a, Vec4 b, Vec4 floorSquared) => (a + b) * (a * b + floorSquared) / (a * a + b * b + 2 * floorSquared);

    [MethodImpl(Inline)]
    public static Vec4 VanLeer(Vec4 a, Vec4 b) =>
        (a * Vector256.Abs(b) + Vector256.Abs(a) * b) / (Vector256.Abs(a) + Vector256.Abs(b) + Vector256.Create(Tiny));

    public readonly struct NodalVanAlbada : ILimiter
    {
        [MethodImpl(Inline)]
        public static Lanes Limit(Lanes a, Lanes b, Lanes f, Lanes noise)
        {
            Lanes floor = Fma(f * f, Floor * Floor, noise);
            return (a + b) * Fma(a, b, floor) / (Fma(a, a, floor) + Fma(b, b, floor));
        }
    }

    /// <summary>Van Leer's weights, made equal for steps below the noise: switching there keeps a rarefied flow from settling.</summary>
    public readonly struct NodalVanLeer : ILimiter
    {
        [MethodImpl(Inline)]
        public static Lanes Limit(Lanes a, Lanes b, Lanes f, Lanes noise)
        {
            Lanes floor = Vector.SquareRoot(noise), sizeA = Vector.Abs(a) + floor, sizeB = Vector.Abs(b) + floor;
            return Fma(a, sizeB, sizeA * b) / (sizeA + sizeB);
        }
    }

    /// <summary>For extrapolation to a boundary: the step, smoothly kept below f so that f cannot turn negative.</summary>
    public readonly struct NodalBound : ILimiter
    {
        [MethodImpl(Inline)]
        public static Lanes Limit(Lanes a, Lanes b, Lanes f, Lanes noise)
        {
            Lanes step = NodalVanAlbada.Limit(a, b, f, noise), room = Fma(f, f, noise);
            return step * Vector.SquareRoot(room / Fma(step, step, room));
        }
    }
}
