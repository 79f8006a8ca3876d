namespace Cluster.WPD.Solver;

/// <summary>
/// A porous plate through which a given mass flux enters, the same on every face. What strikes it is returned, so the
/// flow finds its own pressure.
/// </summary>
/// <param name="Flux">Per unit of area.</param>
/// <param name="Vessel">Its stagnation temperature, at a pressure that is only a guess.</param>
internal sealed record MassFlowInlet(double Flux, GasState Vessel) : BoundaryCondition
{
    public override string Word => "massFlow";

    public override GasState? Outside => Vessel;

    /// <summary>The molecules drift and cool as those from a reservoir do.</summary>
    public override Emission Emit(in BoundarySite site, in GasState inside)
    {
        double share = Opening.DriftShare(Opening.Paths(site.Gas, inside, site.Width));
        double drift = Opening.Choked(-share * Flux / inside.Density, site.Gas.CriticalSpeed(Vessel.Temperature));
        double temperature = Vessel.Temperature - site.Gas.StagnationRise(drift);
        return new(new(1, drift * site.Normal, temperature), ReturnsMass: true)
        {
            Injected = Flux,
        };
    }
}
