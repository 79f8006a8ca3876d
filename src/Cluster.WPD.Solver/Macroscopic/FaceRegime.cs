namespace Cluster.WPD.Solver;

/// <summary>What kind of flow a face lies in, as the weights by which its flux passes from one form to another.</summary>
/// <param name="Thick">0 between cells that resolve the free path, and 1 between cells of many free paths.</param>
/// <param name="Fast">0 in slow flow at nearly one pressure, and 1 in fast flow or a shock.</param>
/// <param name="DiffusionSpeed">The speed at which convection crosses a cell as soon as diffusion does.</param>
internal readonly record struct FaceRegime(double Thick, double Fast, double DiffusionSpeed)
{
    private static readonly double ThickEta = Tune.Get("eta", 1), Power = Tune.Get("pow", 4);
    private static readonly double SlowSquare = Tune.Get("slow", 0.01), FastSquare = Tune.Get("fast", 0.5);

    /// <summary>The share of the flux that is that of the Navier-Stokes equations, with no particle.</summary>
    public double Continuum => Thick * (1 - Fast);

    /// <summary>The weight <see cref="Thick"/> of a length that sound crosses in eta relaxation times.</summary>
    [MethodImpl(Inline)]
    public static double Thickness(double eta) =>
        eta > 40 * ThickEta ? 1 : 1 - Math.Exp(-Math.Pow(eta / ThickEta, Power));

    private static readonly double WallEta = Tune.Get("weta", 0.6), WallPower = Tune.Get("wpow", 3);
    public static double WallThickness(double eta) =>
        eta > 40 * WallEta ? 1 : 1 - Math.Exp(-Math.Pow(eta / WallEta, WallPower));

    /// <summary>The weight <see cref="Fast"/>.</summary>
    /// <param name="speedSquare">The square of the speed, over the temperature.</param>
    /// <param name="stepSquare">The square of the pressure's relative step over half a cell.</param>
    [MethodImpl(Inline)]
    public static double Fastness(double speedSquare, double stepSquare)
    {
        double x = Math.Clamp((speedSquare + 100 * stepSquare - SlowSquare) / (FastSquare - SlowSquare), 0, 1);
        return x * x * (3 - 2 * x);
    }

    /// <summary>
    /// The speed in the pressure that opposes a jump of normal velocity. Between thick cells it is the flow's own: that
    /// of sound would act as a viscosity far above the gas's (Rieper, J. Comput. Phys. 230 (2011) 5263).
    /// </summary>
    [MethodImpl(Inline)]
    public double DampingSpeed(in GasState state)
    {
        double square = state.Velocity.Dot(state.Velocity);
        double flow = square / Math.Sqrt(square + DiffusionSpeed * DiffusionSpeed);
        return double.Lerp(0.5 * Math.Sqrt(Math.Tau * state.Temperature), flow, Thick);
    }
}
