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
    // Gas that crosses a face at u, against a Maxwellian at rest, has a pressure that differs by this times
    // rho sqrt(T) u. It is the coefficient of weak evaporation: Sone, Molecular Gas Dynamics (2007), section 3.1.5.
    private const double Resistance = 1.5;

    /// <summary>The share of the arriving molecules that never returns.</summary>
    public double Sticking { get; init; }

    /// <summary>The mass flux that enters on top of what is returned.</summary>
    public double Injected { get; init; }

    /// <summary>The share of a change in the heat that it gets which it gives back, by its temperature.</summary>
    public double HeatReturned { get; init; }

    /// <summary>Cercignani and Lampis's coefficients. All else here is then Maxwell's nearest wall.</summary>
    public Accommodation? Scattering { get; init; }

    /// <summary>
    /// The share by which an opening's density is instead the one that gives the face the momentum flux
    /// <see cref="Thrust"/>. Half a Maxwellian holds its pressure only while no heat and no stress cross the face.
    /// </summary>
    public double Holding { get; init; }

    public double Thrust { get; init; }

    public Accommodation Accommodation => Scattering is { } kernel
        ? new(double.Lerp(kernel.Normal, 1, Sticking), double.Lerp(kernel.Tangential, 1, Sticking))
        : new(1 - Specular, 1 - Specular);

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
            : Holding == 0 ? share * Maxwellian.Density
            : double.Lerp(
                share * Maxwellian.Density,
                (arriving.Momentum.Dot(normal) - share * Thrust) / entering.Momentum.Dot(normal), Holding);
        return arriving - Specular * Mirrored(arriving, normal) - density * entering;
    }

    /// <summary>The pressure at an open face that the gas <paramref name="inside"/> crosses slowly.</summary>
    public double HeldPressure(in GasState inside, Vec3 normal) => Maxwellian.Pressure
        + Resistance * Maxwellian.Pressure / Math.Sqrt(Maxwellian.Temperature)
        * (inside.Velocity - Maxwellian.Velocity).Dot(normal);

    /// <summary>What to take from that flux: see <see cref="Accommodation.BeyondMaxwell"/>.</summary>
    public Conserved BeyondMaxwell(Vec3 normal, in Conserved excess, double normalEnergy, double rebound) =>
        (1 - Sticking) * Scattering!.Value.BeyondMaxwell(normal, excess, normalEnergy, rebound);

    public static Conserved Mirrored(Conserved flux, Vec3 normal) =>
        new(flux.Mass, flux.Momentum.Reflected(normal), flux.Energy, flux.Rotation);
}
