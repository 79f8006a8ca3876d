using MathNet.Numerics;

namespace Cluster.WPD.Kinetics;

/// <summary>Rice's distribution, which Cercignani and Lampis's wall gives the speed away from it.</summary>
internal static class Rice
{
    /// <summary>exp(-x) I_n(x), for n of 0 or 1.</summary>
    public static double ScaledBessel(int order, double x) =>
        x > 500 ? (1 + (1 - 4 * order) / (8 * x)) / Math.Sqrt(Math.Tau * x)
        : Math.Exp(-x) * (order == 0 ? SpecialFunctions.BesselI0(x) : SpecialFunctions.BesselI1(x));

    /// <summary>Its mean.</summary>
    public static double MeanSpeed(double centre, double variance)
    {
        double x = centre * centre / (4 * variance);
        return variance == 0 ? centre
            : Math.Sqrt(Math.PI / 2 * variance) * ((1 + 2 * x) * ScaledBessel(0, x) + 2 * x * ScaledBessel(1, x));
    }
}
