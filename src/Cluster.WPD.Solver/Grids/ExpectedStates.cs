namespace Cluster.WPD.Solver;

/// <summary>The states that a problem sets, and the hottest and coldest that its flow should reach.</summary>
internal static class ExpectedStates
{
    /// <summary>The initial state, and the Maxwellians that the boundaries emit, by name.</summary>
    public static (string Name, GasState State)[] GivenStates(this Problem problem) =>
    [
        .. problem.Outline.Faces
            .Select(face => (face.Boundary, State: problem.Boundaries[face.Boundary].Given(face)))
            .Where(given => given.State is not null)
            .Select(given => ($"boundary '{problem.Outline.BoundaryNames[given.Boundary]}'", given.State!.Value))
            .Append(("the initial state", problem.Initial))
            .Distinct(),
    ];

    /// <summary>Whether nothing varies along z: in a plane, or in one layer of cells that stands for it.</summary>
    public static bool LacksDepth(this Problem problem) =>
        !problem.Geometry.IsSpatial || problem.Breadths.IsEnd(new() { Normal = new(0, 0, 1) });

    /// <summary>Whether the flow may hold shocks, or expands strongly.</summary>
    public static bool IsSupersonic(this Problem problem) => problem.HasFastStream() || problem.PressureRatio() > 4;

    /// <summary>Whether a stream is given that is near the speed of sound, or above it.</summary>
    public static bool HasFastStream(this Problem problem) =>
        problem.Streams().Any(s => s.Velocity.Length > 0.8 * problem.Gas.SoundSpeed(s.Temperature));

    /// <summary>
    /// Of the highest to the lowest pressure outside the boundaries. Those of a normal shock drive no expansion.
    /// </summary>
    public static double PressureRatio(this Problem problem)
    {
        double[] pressures = [.. problem.OutsideStates().Select(state => state.Pressure)];
        return problem.Boundaries.Any(boundary => boundary.Evacuates) ? double.PositiveInfinity
            : problem.Shock is null && pressures.Length > 0 ? pressures.Max() / pressures.Min()
            : 1;
    }

    /// <summary>That of the coldest gas that expands. A cold wall that a jet meets is no source of it.</summary>
    public static double SourceTemperature(this Problem problem) => problem.IsSupersonic() && !problem.HasFastStream()
        ? problem.OutsideStates().DefaultIfEmpty(problem.Coldest()).Min(state => state.Temperature)
        : problem.Coldest().Temperature;

    /// <summary>
    /// A jet overshoots to about half of its isentropic temperature. No grid is asked to follow it past Mach 7.
    /// </summary>
    public static double JetTemperature(this Problem problem) =>
        problem.SourceTemperature() * Math.Max(0.06, 0.5 * Math.Pow(problem.PressureRatio(), -1 / problem.Gas.Cp));

    /// <summary>
    /// A stream brought to rest by a wall, or gas heated between sliding walls, if hotter than every given state.
    /// </summary>
    public static GasState Hottest(this Problem problem)
    {
        GasState[] given = [.. problem.GivenStates().Select(named => named.State)];
        GasState hottest = given.MaxBy(s => s.Temperature);
        if (!problem.Boundaries.Any(boundary => boundary is Wall))
        {
            return hottest;
        }

        // Between walls, a free-molecular mixture of their two Maxwellians is hotter than the viscous flow.
        Vec3[] speeds = [.. problem.WallVelocities().Distinct()];
        double slip = speeds.Where((_, i) => i % (1 + speeds.Length / 1000) == 0)
            .Select(a => speeds.Max(b => (a - b).Length)).DefaultIfEmpty().Max() / 2;
        double stagnation = problem.Streams().Max(s => s.Temperature + problem.Gas.StagnationRise(s.Velocity.Length));
        return new(1, 0, 0, Math.Max(stagnation, hottest.Temperature + slip * slip / (2 * Gas.TranslationalCv)));
    }

    /// <summary>That of each face of a wall.</summary>
    public static IEnumerable<Vec3> WallVelocities(this Problem problem) =>
        from face in problem.Outline.Faces
        where problem.Boundaries[face.Boundary] is Wall
        select ((Wall)problem.Boundaries[face.Boundary]).VelocityAt(face.Centre);

    /// <summary>The hottest expected temperature over the coldest.</summary>
    public static double Heating(this Problem problem) => problem.Hottest().Temperature / problem.Coldest().Temperature;

    /// <summary>The coldest given state, and of equally cold ones the fastest.</summary>
    public static GasState Coldest(this Problem problem) => problem.GivenStates().Select(named => named.State)
        .OrderBy(s => s.Temperature).ThenByDescending(s => s.Velocity.Length).First();

    /// <summary>
    /// Round a body's shoulder, or into a vacuum, supersonic gas expands to about half its temperature.
    /// </summary>
    public static double ExpandedTemperature(this Problem problem) =>
        problem.Coldest().Temperature * (problem.Shock is null && problem.IsSupersonic() ? 0.45 : 1);

    /// <summary>
    /// Where a Maxwellian's nodes in the plane come to lie 1.4 thermal speeds apart. Only an expansion is frozen: on
    /// too coarse a grid, the states that the case gives keep their viscosity.
    /// </summary>
    public static double FreezingTemperature(this Problem problem)
    {
        VelocityBox box = problem.Velocity;
        double spacing = box.IsStretched
            ? GridPlan.Finest(problem).Within
            : !problem.LacksDepth() ? box.SpacingAt(default)
            : 2 * Math.Max(box.ExtentX / box.NodesX, box.ExtentY / box.NodesY);
        return problem.Solver.Scheme == Scheme.Ns ? 0 : Math.Min(spacing * spacing, problem.Coldest().Temperature) / 2;
    }

    /// <summary>
    /// The gas that drives the flow: the fastest stream, or else the one at the highest pressure, or else the initial
    /// one.
    /// </summary>
    public static GasState Upstream(this Problem problem) => problem.OutsideStates().DefaultIfEmpty(problem.Initial)
        .OrderByDescending(state => state.Velocity.Length).ThenByDescending(state => state.Pressure).First();

    /// <summary>
    /// Below this density a cell is no test of the velocity grid: in a fast body's shadow, most of it is noise.
    /// </summary>
    public static double ShadowDensity(this Problem problem) =>
        problem.HasFastStream() ? 0.01 * problem.Upstream().Density : 0;

    public static IEnumerable<GasState> OutsideStates(this Problem problem) =>
        problem.Boundaries.Select(boundary => boundary.Outside).OfType<GasState>();

    private static IEnumerable<GasState> Streams(this Problem problem) =>
        problem.Boundaries.OfType<FarField>().Select(far => far.State).Append(problem.Initial);
}
