namespace Cluster.WPD.Solver;

/// <summary>
/// What a collision model amounts to on a scale of many free paths: its transport coefficients, and the slip across its
/// Knudsen layer at a diffuse wall.
/// </summary>
/// <param name="Viscosity">Over mu, which is the first approximation of Chapman and Enskog.</param>
/// <param name="HeatRates">Those that give the conductivities from that viscosity.</param>
/// <param name="Slip">The velocity slip, over Maxwell's estimate.</param>
/// <param name="Jump">The temperature jump, over Maxwell's estimate.</param>
/// <param name="Creep">The speed of thermal creep, over the heat flux of translation by the pressure.</param>
internal sealed record ContinuumLaws(double Viscosity, HeatRates HeatRates, double Slip, double Jump, double Creep)
{
    /// <summary>Maxwell's estimate of the creep, which is exact for a wall that all but mirrors.</summary>
    public const double MaxwellCreep = 0.2;

    // Sone, Molecular Gas Dynamics (2007), section 3.1.5, has k0, d1, K1 and the gammas of BGK's model and of hard
    // spheres. Shakhov's creep is the coefficient 1.175 of a long tube.
    private const double ModelSlip = 1.1466, ModelJump = 1.1757, BgkCreep = 0.3065, ShakhovCreep = 0.3133;
    private const double SphereSlip = 1.114, SphereJump = 1.127, SphereCreep = 0.269;
    private const double SphereViscosity = 1.016, SphereConductivity = 1.025;

    /// <summary>The Boltzmann operator's values pass from hard spheres' to a model's as omega goes to 1.</summary>
    public static ContinuumLaws Of(Gas gas, CollisionModel model)
    {
        double hardness = model == CollisionModel.Boltzmann ? 2 * (1 - gas.Omega) : 0;
        double viscosity = double.Lerp(1, SphereViscosity, hardness * hardness);
        double conductivity = double.Lerp(1, SphereConductivity, hardness * hardness);
        HeatRates rates = RateProfile.HeatRatesOf(gas, model);
        return new(
            viscosity, new(rates.Translation * viscosity / conductivity, rates.Rotation * viscosity),
            double.Lerp(ModelSlip, SphereSlip, hardness), double.Lerp(ModelJump, SphereJump, hardness),
            model == CollisionModel.Bgk ? BgkCreep : double.Lerp(ShakhovCreep, SphereCreep, hardness));
    }
}
