namespace Cluster.WPD.Solver;

/// <summary>
/// What a boundary face sends into the gas. Every boundary condition is one of these, for wave and particle alike.
/// </summary>
/// <param name="Maxwellian">
/// The state whose incoming half enters. If it gives no rotational energy, that is at equilibrium.
/// </param>
/// <param name="Specular">The share of the arriving molecules that is mirrored.</param>
/// <param name="ReturnsMass">
/// Whether the Maxwellian's density is instead the one that returns the rest of the arriving mass.
/// </param>
internal readonly record struct Emission(GasState Maxwellian, double Specular = 0, bool ReturnsMass = false)
{
    /// <summary>The share of the arriving molecules that never returns.</summary>
    public double Sticking { get; init; }

    /// <summary>The mass flux that enters on top of what is returned.</summary>
    public double Injected { get; init; }

    /// <summary>The share of a change in the heat that it gets which it gives back, by its temperature.</summary>
    public double HeatReturned { get; init; }

    /// <summary>Cercignani and Lampis's coefficients. All else here is then Maxwell's nearest wall.</summary>
    public Accommodation? Scattering { get; init; }

    public GasState Unit => Maxwellian with { Density = 1 };

    /// <summary>The net flux out of the gas, for the wave or for the particle.</summary>
    /// <param name="arriving">The flux of the molecules that arrive.</param>
    /// <param name="entering">The flux into the gas of the Maxwellian at unit density.</param>
    /// <param name="share">This component's share of a Maxwellian that enters from outside.</param>
    /// <param name="normal">Out of the gas.</param>
    /// <param name="density">The density that this component emits.</param>
    public Conserved NetFlux(Conserved arriving, Conserved entering, double share, Vec3 normal, out double density)
    {
        density = ReturnsMass
            ? ((1 - Specular - Sticking) * arriving.Mass + share * Injected) / entering.Mass
            : share * Maxwellian.Density;
        return arriving - Specular * Mirrored(arriving, normal) - density * entering;
    }

    /// <summary>What to take from that flux: see <see cref="Accommodation.BeyondMaxwell"/>.</summary>
    public Conserved BeyondMaxwell(Vec3 normal, in Conserved excess, double normalEnergy, double rebound) =>
        (1 - Sticking) * Scattering!.Value.BeyondMaxwell(normal, excess, normalEnergy, rebound);

    public static Conserved Mirrored(Conserved flux, Vec3 normal) =>
        new(flux.Mass, flux.Momentum.Reflected(normal), flux.Energy, flux.Rotation);
}
