namespace Cluster.WPD.Solver;

/// <summary>An opening to a vessel, whose gas is at rest far behind it: the values are stagnation values.</summary>
internal sealed record Reservoir(double Pressure, double Temperature) : Opening(Pressure, Temperature)
{
    public override string Word => "reservoir";

    /// <summary>Gas that flows in has expanded without loss; a jet that flows out meets the pressure.</summary>
    protected override GasState Entering(in BoundarySite site, in GasState inside)
    {
        double speed = DriftShare(Paths(site.Gas, AtRest, site.Width)) * Evened(site, inside);
        if (speed > 0)
        {
            return Returning(site, inside, speed);
        }

        double drift = Choked(speed, site.Gas.CriticalSpeed(Temperature));
        double temperature = Temperature - site.Gas.StagnationRise(drift);
        double density = AtRest.Density * site.Gas.IsentropicDensity(temperature / Temperature);
        return new(density, drift * site.Normal, temperature);
    }

    public override string? Warning(BoundaryFlow flow) =>
        flow.MassFlow < 0 && flow.Mach > 0.5 && flow.Denseness(AtRest) > 0.5
            ? $"Gas enters from the reservoir '{flow.Name}' at Mach {flow.Mach:0.00}, as through a bell mouth without "
                + "loss. A sharp entrance passes less: mesh a part of the vessel too."
            : null;
}
