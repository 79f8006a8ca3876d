namespace Cluster.WPD.Solver;

/// <summary>An inlet or outlet that is given by a pressure and a temperature. The flow finds its own speed.</summary>
internal abstract record Opening(double Pressure, double Temperature) : BoundaryCondition
{
    private const double ScreenLoss = 2.5;

    public GasState AtRest => new(Pressure / Temperature, 0, 0, Temperature);

    public override bool FollowsFlow => true;

    public override GasState? Outside => AtRest;

    /// <summary>A width over pi free paths.</summary>
    public static double Paths(Gas gas, in GasState state, double width) => width / (Math.PI * gas.FreePath(state));

    /// <summary>
    /// Molecules last collided a free path behind the opening, where the flow towards it has slowed as 1/r. This is the
    /// share of the gas's speed that they bring: all of it in a continuum, and none in free-molecular flow.
    /// </summary>
    public static double DriftShare(double paths) => paths / (1 + paths);

    /// <summary>One if the gas is a continuum on a width of so many paths, and zero for free molecules.</summary>
    public static double Denseness(double paths) => 1 - Math.Exp(-paths * paths / 4);

    /// <summary>An outward speed, with an inflow held smoothly below <paramref name="sonic"/>.</summary>
    public static double Choked(double speed, double sonic) =>
        speed >= 0 ? speed : speed / Math.Pow(1 + Math.Pow(speed / sonic, 16), 1.0 / 16);

    public sealed override Emission Emit(in BoundarySite site, in GasState inside)
    {
        Emission emission = new(Entering(site, inside));
        double speed = inside.SpeedAlong(site.Normal);
        return emission with
        {
            Holding = Denseness(Paths(site.Gas, AtRest, site.Width)) * ContinuumBoundary.Slowness(emission, inside),
            Thrust = emission.HeldPressure(inside, site.Normal) + inside.Density * speed * speed,
        };
    }

    /// <summary>The Maxwellian whose incoming half enters.</summary>
    protected abstract GasState Entering(in BoundarySite site, in GasState inside);

    /// <summary>
    /// The gas's outward speed, drawn towards an inlet's mean as by a wire screen. Only viscosity would otherwise
    /// decide how the inflow is spread. Like a screen's loss, this is of second order in the speed.
    /// </summary>
    protected double Evened(in BoundarySite site, in GasState inside)
    {
        double screen = ScreenLoss * Math.Max(site.MeanInflow, 0) / Math.Sqrt(Temperature);
        return double.Lerp(inside.SpeedAlong(site.Normal), -site.MeanInflow, screen / (1 + screen));
    }

    /// <summary>
    /// Where gas leaves at a high Peclet number, molecules come back from its own jet, and at its temperature. At
    /// another they would not hold the pressure.
    /// </summary>
    protected GasState Returning(in BoundarySite site, in GasState inside, double speed)
    {
        double peclet = Paths(site.Gas, AtRest, site.Width) * speed / Math.Sqrt(Temperature);
        double own = 1 / (1 + peclet * peclet), temperature = double.Lerp(inside.Temperature, Temperature, own);
        double rotation = double.Lerp(inside.Rotation, site.Gas.Completed(AtRest).Rotation, own);
        return new(Pressure / temperature, speed * site.Normal, temperature, rotation);
    }
}
