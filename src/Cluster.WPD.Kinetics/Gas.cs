namespace Cluster.WPD.Kinetics;

/// <summary>A monatomic power-law gas in the paper's units: speeds in sqrt(2 R T0), T0 = 1/2, p = rho T.</summary>
/// <param name="Omega">The viscosity exponent, 0.5 to 1.</param>
/// <param name="ReferenceViscosity">The viscosity at T0.</param>
internal sealed record Gas(double Omega, double ReferenceViscosity)
{
    public const double ReferenceTemperature = 0.5;
    public const double Gamma = 5.0 / 3.0;

    /// <summary>The VHS mean free path at density 1 and T0, over the unit length.</summary>
    public double Knudsen => ReferenceViscosity / ViscosityPerKnudsen(Omega);

    public static Gas FromKnudsen(double omega, double knudsen) => new(omega, knudsen * ViscosityPerKnudsen(omega));

    public static double SoundSpeed(double temperature) => Math.Sqrt(Gamma * temperature);

    public double Viscosity(double temperature) => ReferenceViscosity * Math.Pow(temperature / ReferenceTemperature, Omega);

    /// <summary>tau = mu/p.</summary>
    public double RelaxationTime(double density, double temperature) => Viscosity(temperature) / (density * temperature);

    /// <summary>How far a molecule at the most probable speed flies in the time tau.</summary>
    public double FreePath(in GasState state) => RelaxationTime(state.Density, state.Temperature) * Math.Sqrt(2 * state.Temperature);

    private static double ViscosityPerKnudsen(double omega) => 15 * Math.Sqrt(Math.PI) / (2 * (5 - 2 * omega) * (7 - 2 * omega));
}
