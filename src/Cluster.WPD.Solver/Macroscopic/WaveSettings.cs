namespace Cluster.WPD.Solver;

/// <summary>The constants of a wave's flux.</summary>
/// <param name="Gas">The gas.</param>
/// <param name="Horizon">C_l: zero for CIS, and infinite for Navier-Stokes.</param>
/// <param name="Laws">Those of the gas as a continuum.</param>
/// <param name="Interval">Delta t, over which the fluxes are averaged.</param>
/// <param name="Reconstruction">Chooses the limiter.</param>
internal sealed record WaveSettings(
    Gas Gas, double Horizon, ContinuumLaws Laws, double Interval, Reconstruction Reconstruction)
{
    /// <summary>One for the wave itself; the gas's own for a Navier-Stokes solver.</summary>
    public HeatRates HeatRates => double.IsInfinity(Horizon) ? Laws.HeatRates : HeatRates.One;
}
