namespace Cluster.WPD.Solver;

/// <summary>
/// The analytic moments, and their flux along the normal, of the part of a Maxwellian that moves along a normal.
/// </summary>
internal readonly record struct HalfRange(Conserved State, Conserved Flux)
{
    public static HalfRange Of(in GasState s, Vec3 n)
    {
        double un = s.SpeedAlong(n), t = s.Temperature;
        Vec3 along = s.Velocity - un * n;
        (double share, double edge) = Integrals(un, t);
        double m0 = s.Density * share;
        double m1 = un * m0 + s.Density * edge;
        double m2 = un * m1 + t * m0;
        double m3 = un * m2 + 2 * t * m1;
        double e = s.Rotation, rest = along.Dot(along) + 2 * (t + e);
        return new(
            new(m0, m1 * n + m0 * along, 0.5 * (m2 + m0 * rest), m0 * e),
            new(m1, m2 * n + m1 * along, 0.5 * (m3 + m1 * rest), m1 * e));
    }

    /// <summary>The integrals of 1 and of c over xi > 0 of a unit Gaussian.</summary>
    public static (double Share, double Edge) Integrals(double mean, double variance)
    {
        double spread = Math.Sqrt(2 * variance), ratio = mean / spread;
        return (
            0.5 + 0.5 * MathNet.Numerics.SpecialFunctions.Erf(ratio),
            0.5 / MathNet.Numerics.Constants.SqrtPi * spread * Math.Exp(-ratio * ratio));
    }
}
