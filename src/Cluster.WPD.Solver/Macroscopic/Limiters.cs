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
    /// The floor at a face where the particle has this share. A limiter that switches on small steps keeps free
    /// molecules from settling: it sharpens the edge of each beam into a front that creeps or circles.
    /// </summary>
    [MethodImpl(Inline)]
    public static double FloorOf(double particle) => double.Lerp(Floor, FreeFloor, particle);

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

    /// <summary>A positive value after a step, which is shortened smoothly so that it takes at most half.</summary>
    [MethodImpl(Inline)]
    public static double Stepped(double value, double step)
    {
        if (step >= -5e-5 * value)
        {
            return value + step;
        }

        double ratio = 2 * step / value;
        return value + step / Math.Sqrt(Math.Sqrt(1 + ratio * ratio * ratio * ratio));
    }
}
