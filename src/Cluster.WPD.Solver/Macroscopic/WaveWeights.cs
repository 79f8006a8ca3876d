namespace Cluster.WPD.Solver;

/// <summary>What the wave carries through a face, with its part in the flux of the continuum.</summary>
/// <param name="Share">Of the Maxwellian.</param>
/// <param name="Lag">Its viscosity over the pressure.</param>
/// <param name="Rates">Give its conductivities.</param>
/// <param name="Continuum">The share of the flux that is the continuum's. The particle's flux has the rest.</param>
internal readonly record struct WaveWeights(double Share, double Lag, HeatRates Rates, double Continuum)
{
    /// <summary>Of a horizon that leaves the share <paramref name="continuum"/> of the flux to those laws.</summary>
    [MethodImpl(Inline)]
    public static WaveWeights Of(in Horizon horizon, double tau, ContinuumLaws laws, double continuum)
    {
        if (continuum == 0)
        {
            return new(horizon.Wave, horizon.Lag, HeatRates.One, 0);
        }

        double kinetic = (1 - continuum) * horizon.Lag, whole = continuum * laws.Viscosity * tau, lag = kinetic + whole;
        HeatRates rates = new(
            lag / (kinetic + whole / laws.HeatRates.Translation), lag / (kinetic + whole / laws.HeatRates.Rotation));
        return new(double.Lerp(horizon.Wave, 1, continuum), lag, rates, continuum);
    }
}
