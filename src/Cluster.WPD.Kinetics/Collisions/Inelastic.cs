namespace Cluster.WPD.Kinetics;

/// <summary>
/// One cell's inelastic collisions, by Rykov's model. At the rate 1/(Z tau) they replace the Maxwellian of the
/// translational temperature by that of the whole energy, whose molecules rotate at equilibrium.
/// </summary>
internal struct Inelastic
{
    /// <summary>The collisions of the rotational energy, but for the Maxwellian that is gained.</summary>
    public Relaxation Rotation;

    private readonly RateProfile profile;
    private DiscreteMaxwellian gained;
    private double rate;

    private Inelastic(RateProfile profile, Relaxation rotation, DiscreteMaxwellian gained)
    {
        this.profile = profile;
        this.gained = gained;
        Rotation = rotation;
    }

    public static Inelastic[] Allocate(VelocityGrid grid, RateProfile profile, int count, Arena arena) =>
    [
        .. Relaxation.Allocate(grid, profile, count, arena).Zip(
            DiscreteMaxwellian.Allocate(grid, count, arena), (rotation, m) => new Inelastic(profile, rotation, m)),
    ];

    /// <summary>Adds the terms on the cell's own Maxwellian to its elastic relaxation, and follows that.</summary>
    /// <param name="mass">The relaxation of the distribution of mass, just fitted.</param>
    /// <param name="f">That distribution.</param>
    /// <param name="energy">The distribution of rotational energy.</param>
    /// <param name="plane">Scratch, a vector per block.</param>
    public void Fit(ref Relaxation mass, ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> energy, Span<Lanes> plane)
    {
        Gas gas = profile.Gas;
        GasState state = mass.Maxwellian.State;
        gained.Fit(gas.Completed(state with { Temperature = gas.WholeTemperature(state), Rotation = 0 }));
        rate = 1 / (gas.Rotor!.CollisionNumber * mass.Time);

        // They also take from the heat flux what its rate has above the elastic one.
        Vec3 heat = (profile.Prandtl - profile.HeatRates.Translation) / mass.Time * mass.HeatGain;
        mass.Gain += mass.Maxwellian.Corrected(Polynomial.Odd(default, heat)) + new Polynomial(-rate);
        Rotation.FitRotation(f, energy, mass, plane);
    }

    /// <summary>Adds a multiple of what is gained, for some blocks.</summary>
    public readonly void AddGain(Cargo cargo, Blocks blocks, double scale, Span<Lanes> plane, Span<Lanes> result) =>
        gained.AddTo(scale * rate * cargo.PerMass(gained.State), blocks, plane, result);
}
