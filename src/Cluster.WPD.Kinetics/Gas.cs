namespace Cluster.WPD.Kinetics;

/// <summary>A power-law gas in the paper's units: speeds in sqrt(2 R T0), T0 = 1/2, p = rho T.</summary>
/// <param name="Omega">The viscosity exponent, 0.5 to 1.</param>
/// <param name="ReferenceViscosity">The viscosity at T0.</param>
internal sealed record Gas(double Omega, double ReferenceViscosity)
{
    public const double ReferenceTemperature = 0.5;

    /// <summary>The specific heat of translation over the gas constant, and the Prandtl number of atoms.</summary>
    public const double TranslationalCv = 1.5, MonatomicPrandtl = 2.0 / 3;

    /// <summary>Null in a monatomic gas.</summary>
    public Rotor? Rotor { get; init; }

    /// <summary>Whether it can move along z.</summary>
    public bool HasDepth { get; init; }

    /// <summary>How many of the <see cref="Fields"/> it takes to reach the last that it has.</summary>
    public int FieldCount => HasDepth ? Fields.Count : Rotor is null ? FlowFields.Count : Fields.RotationField + 1;

    /// <summary>The specific heats at equilibrium, over the gas constant.</summary>
    public double Cv => TranslationalCv + (Rotor?.Cv ?? 0);

    public double Cp => Cv + 1;

    public double Gamma => Cp / Cv;

    public HeatRates HeatRates => Rotor?.Rates ?? new(MonatomicPrandtl, 1);

    /// <summary>The VHS mean free path at density 1 and T0, over the unit length.</summary>
    public double Knudsen => ReferenceViscosity / ViscosityPerKnudsen(Omega);

    /// <summary>
    /// An expansion cools without limit, past what any velocity grid can hold. Below this temperature its collisions
    /// fade, as they do in a real plume, so that they never draw it towards a Maxwellian with negative values.
    /// </summary>
    public double FreezingTemperature { get; init; }

    public static Gas FromKnudsen(double omega, double knudsen) => new(omega, knudsen * ViscosityPerKnudsen(omega));

    public double SoundSpeed(double temperature) => Math.Sqrt(Gamma * temperature);

    /// <summary>That of the whole energy. A state without rotational energy stands for one at equilibrium.</summary>
    public double WholeTemperature(in GasState state) =>
        state.Rotation == 0 ? state.Temperature : (TranslationalCv * state.Temperature + state.Rotation) / Cv;

    /// <summary>The state with its rotational energy at equilibrium, if it gives none.</summary>
    [MethodImpl(Inline)]
    public GasState Completed(in GasState state) =>
        Rotor is null || state.Rotation != 0 ? state : state with { Rotation = Rotor.Cv * state.Temperature };

    public double Mach(in GasState state) => state.Velocity.Length / SoundSpeed(WholeTemperature(state));

    /// <summary>Of the gas brought to rest without loss.</summary>
    public double StagnationPressure(in GasState state) => state.Density * WholeTemperature(state)
        * Math.Pow(1 + (Gamma - 1) / 2 * Mach(state) * Mach(state), Gamma / (Gamma - 1));

    /// <summary>The paper's (11), with the share of rotation.</summary>
    public double Conductivity(double viscosity, HeatRates rates) =>
        (TranslationalCv + 1) * viscosity / rates.Translation + (Rotor?.Cv ?? 0) * viscosity / rates.Rotation;

    /// <summary>What gas gains in temperature when it is brought to rest from this speed.</summary>
    public double StagnationRise(double speed) => speed * speed / (2 * Cp);

    /// <summary>The factor on the density when the temperature changes by this one, without loss.</summary>
    public double IsentropicDensity(double warming) => Math.Pow(warming, Cv);

    /// <summary>The speed of sound where gas that expands from rest at this temperature has reached it.</summary>
    public double CriticalSpeed(double temperature) => SoundSpeed(2 / (Gamma + 1) * temperature);

    /// <summary>The Rankine-Hugoniot state behind a normal shock across x.</summary>
    public GasState BehindShock(in GasState ahead)
    {
        double square = Mach(ahead) * Mach(ahead), compression = (Gamma + 1) * square / ((Gamma - 1) * square + 2);
        double warming = (2 * Gamma * square - (Gamma - 1)) / (Gamma + 1) / compression;
        return new(ahead.Density * compression, ahead.U / compression, 0, ahead.Temperature * warming);
    }

    /// <summary>The most mass per area and time that a vessel can drive, which is at the speed of sound.</summary>
    public double ChokedFlux(double pressure, double temperature) =>
        pressure * Math.Sqrt(Gamma / temperature * Math.Pow(2 / (Gamma + 1), (Gamma + 1) / (Gamma - 1)));

    /// <summary>The paper's (87).</summary>
    public double Viscosity(double temperature) =>
        ReferenceViscosity * Math.Pow(temperature / ReferenceTemperature, Omega);

    /// <summary>
    /// The factor by which collisions are slowed: one, except below <see cref="FreezingTemperature"/>.
    /// </summary>
    public double Freezing(double temperature)
    {
        double excess = 2 * Math.Clamp(FreezingTemperature / temperature - 1, 0, 10);
        return 1 + excess * excess * excess * excess;
    }

    /// <summary>tau = mu/p.</summary>
    public double RelaxationTime(double density, double temperature) =>
        Freezing(temperature) * Viscosity(temperature) / (density * temperature);

    /// <summary>1/(Z tau), or zero in a monatomic gas.</summary>
    public double ExchangeRate(in GasState state) =>
        Rotor is null ? 0 : 1 / (Rotor.CollisionNumber * RelaxationTime(state.Density, state.Temperature));

    /// <summary>The energy that collisions pass from translation to rotation, per volume and time.</summary>
    public double Exchange(in GasState state) =>
        Rotor is null ? 0 : ExchangeRate(state) * state.Density * Rotor.Shortfall(state.Temperature, state.Rotation);

    /// <summary>How far a molecule at the most probable speed flies in the time tau.</summary>
    public double FreePath(in GasState state) =>
        RelaxationTime(state.Density, state.Temperature) * Math.Sqrt(2 * state.Temperature);

    private static double ViscosityPerKnudsen(double omega) =>
        15 * Math.Sqrt(Math.PI) / (2 * (5 - 2 * omega) * (7 - 2 * omega));
}
