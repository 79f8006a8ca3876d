namespace Cluster.WPD.Solver;

/// <summary>How a horizon divides the gas between wave and particle.</summary>
/// <param name="Particle">exp(-eta), the particle's share of the Maxwellian.</param>
/// <param name="Lag">A_1 tau, the wave's weight on the material derivative.</param>
internal readonly record struct Horizon(double Particle, double Lag)
{
    /// <summary>A_0.</summary>
    public double Wave => 1 - Particle;

    /// <param name="length">The horizon l; infinite for the Navier-Stokes limit.</param>
    /// <param name="tau">The relaxation time.</param>
    [MethodImpl(Inline)]
    public static Horizon Of(double length, double tau)
    {
        if (length > 50 * tau)
        {
            return new(0, tau);
        }

        double particle = Math.Exp(-length / tau);
        return new(particle, tau - (tau + length) * particle);
    }
}
