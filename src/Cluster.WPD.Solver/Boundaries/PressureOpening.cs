namespace Cluster.WPD.Solver;

/// <summary>An opening at a static pressure. Gas enters at its temperature and at the gas's own normal speed.</summary>
internal sealed record PressureOpening(double Pressure, double Temperature) : Opening(Pressure, Temperature)
{
    public override string Word => "pressure";

    /// <summary>
    /// The pressure holds where gas leaves, and where it enters at the mean speed. Gas that enters faster has less, by
    /// Bernoulli's law: at one pressure a jet would gain momentum for nothing, and feed itself.
    /// </summary>
    protected override GasState Entering(in BoundarySite site, in GasState inside)
    {
        double sound = site.Gas.SoundSpeed(Temperature), drift = Choked(Evened(site, inside), sound);
        double own = Math.Min(drift, 0), mean = Math.Min(Choked(-site.MeanInflow, sound), 0);
        GasState gas = drift > 0 ? Returning(site, inside, drift) : AtRest.Moving(drift * site.Normal);
        return gas with { Density = gas.Density * Math.Exp((mean * mean - own * own) / (2 * Temperature)) };
    }

    public override string? Warning(BoundaryFlow flow)
    {
        double held = flow.Mean(face => face.Gas.Pressure), total = flow.StagnationPressure;
        bool inlet = flow.MassFlow < 0;
        return inlet && total / Pressure - 1 > BoundaryFlow.InletTolerance
            ? $"Gas enters through '{flow.Name}' at Mach {flow.Mach:0.00}, as from a vessel at "
                + $"{flow.Units.PressureText(total)}: its {flow.Units.PressureText(Pressure)} is the static pressure. "
                + $"If that is the vessel's, give it the type reservoir, {BoundaryFlow.OrMove}."
            : Math.Abs(held / Pressure - 1) > BoundaryFlow.OutletTolerance
            ? $"{flow.Holds(held, Pressure)} For an opening to a vessel give it the type reservoir"
                + $"{(inlet ? "" : " or vacuum")}, {BoundaryFlow.OrMove}."
            : null;
    }
}
