namespace Cluster.WPD;

/// <summary>A weight that passes from 0 to 1 with no kink at either end.</summary>
internal static class Ramp
{
    public static double Between(double start, double end, double value)
    {
        double x = Math.Clamp((value - start) / (end - start), 0, 1);
        return x * x * (3 - 2 * x);
    }
}
