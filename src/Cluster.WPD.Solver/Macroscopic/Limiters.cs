namespace Cluster.WPD.Solver;

/// <summary>The slope limiters of the macroscopic state.</summary>
internal static class Limiters
{
    /// <summary>
    /// Steps below this share of the cell's value count as smooth, and van Albada's limiter leaves them alone.
    /// </summary>
    public const double Floor = 0.02;

    // The floor in free flight, where that needs a higher one.
    private const double FreeFloor = 0.5;

    private const double Tiny = 1e-280;

    /// <summary>
    /// A limiter that switches on small steps keeps free molecules from settling in two places. On a mesh without lines
    /// it sharpens the edge of each beam into a front that creeps. On cells longer than their channel is high, its
    /// dissipation passes the channel's conductance, and falls as the step grows.
    /// </summary>
    /// <param name="particle">The particle's share at the face.</param>
    /// <param name="hasLines">Whether the mesh has lines.</param>
    /// <param name="span">The distance between the face's cells, over the domain's length.</param>
    [MethodImpl(Inline)]
    public static double FloorOf(double particle, bool hasLines, double span) =>
        double.Lerp(Floor, FreeFloor, particle * (hasLines ? Math.Clamp(span - 1, Least, 1) : 1));
    private static readonly double Least = Tune.Get("least", 1);

    [MethodImpl(Inline)]
    public static Fields VanAlbada(Fields a, Fields b, Fields floorSquared) =>
        (a + b) * (a * b + floorSquared) / (a * a + b * b + 2 * floorSquared);

    [MethodImpl(Inline)]
    public static double VanAlbada(double a, double b, double floorSquared) =>
        (a + b) * (a * b + floorSquared) / (a * a + b * b + 2 * floorSquared);

    [MethodImpl(Inline)]
    public static double VanLeer(double a, double b) =>
        (a * Math.Abs(b) + Math.Abs(a) * b) / (Math.Abs(a) + Math.Abs(b) + Tiny);

    /// <summary>The paper's (40).</summary>
    [MethodImpl(Inline)]
    public static Fields VanLeer(Fields a, Fields b) =>
        (a * b.Abs() + a.Abs() * b) / (a.Abs() + b.Abs() + Fields.Same(Tiny));

    /// <summary>Smoothly shortens a step so that it takes away at most half of a positive value.</summary>
    [MethodImpl(Inline)]
    public static double KeepHalf(double step, double value)
    {
        if (step >= -5e-5 * value)
        {
            return step;
        }

        double ratio = 2 * step / value;
        return step / Math.Sqrt(Math.Sqrt(1 + ratio * ratio * ratio * ratio));
    }
}
