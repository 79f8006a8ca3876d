namespace Cluster.WPD.Solver;

/// <summary>The flow that a face lies in, as the weights by which its flux passes from one form to another.</summary>
/// <param name="Thick">0 between cells that resolve the free path, and 1 between cells of several free paths.</param>
/// <param name="Fast">0 in slow flow at nearly one pressure, and 1 in fast flow or a shock.</param>
/// <param name="DiffusionSpeed">2 nu / h, at which convection crosses a cell as soon as diffusion does.</param>
internal readonly record struct FaceRegime(double Thick, double Fast, double DiffusionSpeed)
{
    // From about these eta on, the continuum is the better model. Creep in a tube needs the wall to lead: cells of
    // one free path lose 4 % of it with the kinetic flux, and 15 % with that flux at the wall alone.
    private const double ThickEta = 1, WallEta = 0.6;

    // In a gap of fewer free paths there is no continuum between the Knudsen layers, however coarse its cells are.
    private const double SlipFlow = 10;

    // Fourier's law fails between these changes of the temperature over a free path. With it, the nose of a cylinder at
    // Mach 25 and Kn 0.05 gets 3 % too much heat.
    private const double GentleChange = 0.03, SteepChange = 0.1;

    // The flow is slow up to the first of these values of u^2/T, Mach 0.08, and fast from the second, Mach 0.55.
    private const double SlowSquare = 0.01, FastSquare = 0.5;

    /// <summary>The share of the flux that is that of the Navier-Stokes equations, with no particle.</summary>
    public double Continuum => Thick * (1 - Fast);

    /// <summary>The weight <see cref="Thick"/> of a cell.</summary>
    /// <param name="eta">The time in which sound crosses it, over the relaxation time.</param>
    /// <param name="rarefaction">The gap between the walls, over the free path.</param>
    [MethodImpl(Inline)]
    public static double Thickness(double eta, double rarefaction)
    {
        double square = eta * eta / (ThickEta * ThickEta);
        return Saturated(square * square) * Ramp.Between(SlipFlow / 2, SlipFlow, rarefaction);
    }

    /// <summary>The same for the flux through a boundary, where eta is that of the cell's depth.</summary>
    public static double BoundaryThickness(double eta, double rarefaction) =>
        Saturated(eta * eta * eta / (WallEta * WallEta * WallEta))
        * Ramp.Between(SlipFlow / 3, 0.8 * SlipFlow, rarefaction);

    /// <summary>What is left of those weights at this relative change of temperature in a free path.</summary>
    [MethodImpl(Inline)]
    public static double Gentleness(double change) => 1 - Ramp.Between(GentleChange, SteepChange, Math.Abs(change));

    /// <summary>The weight <see cref="Fast"/>. A step of the pressure counts as in the split flux's weight.</summary>
    /// <param name="speedSquare">The square of the speed, over the temperature.</param>
    /// <param name="stepSquare">The square of the pressure's relative step over half a cell.</param>
    [MethodImpl(Inline)]
    public static double Fastness(double speedSquare, double stepSquare) =>
        Ramp.Between(SlowSquare, FastSquare, speedSquare + 100 * stepSquare);

    /// <summary>
    /// The speed in the pressure that opposes a jump of normal velocity. Between thick cells it is the flow's own: that
    /// of sound would act as a viscosity far above the gas's.
    /// </summary>
    [MethodImpl(Inline)]
    public double DampingSpeed(in GasState state)
    {
        double square = state.Velocity.Dot(state.Velocity);
        double flow = square / Math.Sqrt(square + DiffusionSpeed * DiffusionSpeed);
        double sound = 0.5 * Math.Sqrt(Math.Tau * state.Temperature);
        return double.Lerp(sound, flow * sound / (flow + sound), Thick);
    }

    [MethodImpl(Inline)]
    private static double Saturated(double x) => x > 40 ? 1 : 1 - Math.Exp(-x);
}
