namespace Cluster.WPD.Solver;

/// <summary>The operator's relaxation rates at one state, over the exact ones.</summary>
internal sealed record RateCheck(string Name, GasState State, double StressRate, double HeatFluxRate);

/// <summary>A velocity grid's measured rates and, if it is poor, what is wrong and a better one.</summary>
internal sealed record GridVerdict(IReadOnlyList<RateCheck> Checks, string? Warning, VelocityBox? Better);

/// <summary>Chooses a velocity grid for a problem, and judges a given one.</summary>
internal static class VelocityAdvisor
{
    // Lengths below are in thermal speeds, sqrt(T). Beyond this one a Gaussian has a thousandth of its mass.
    private const double LeastReach = 3.1;
    private const int SmallGrid = 4000;
    private const double CoarsestSpacing = 1.6;
    private const double StressTolerance = 0.02, HeatFluxTolerance = 0.04, EdgeTolerance = 1e-4;

    // A larger grid is not measured while it is planned, since nothing has yet said that it fits in memory.
    private const int LargestMeasured = 1 << 20;

    // Tried in turn at a gas whose rates are off.
    private static readonly double[] CloserSpacings = [0.5, 0.4, 0.32, 0.25];

    /// <summary>
    /// The stretched grid for a problem that leaves the choice open, or null if the uniform one is to be used: by the
    /// paper's own iterations, and where it is so small that its operator is the cheaper.
    /// </summary>
    public static VelocityBox? Stretched(Problem problem)
    {
        if (!problem.Solver.IsAccelerated || problem.Solver.Scheme == Scheme.Ns || problem.CollisionModes is not null)
        {
            return null;
        }

        VelocityBox uniform = Choose(problem);
        bool isSmall = (double)uniform.NodesX * uniform.NodesY * uniform.NodesZ / 2 <= SmallGrid;

        // Only a stretched grid follows a flow whose temperatures or pressures the case does not give.
        bool isKnown = !problem.Boundaries.Any(boundary => boundary.FindsTemperature || boundary is MassFlowInlet);
        return isSmall && isKnown && !problem.Geometry.IsRevolved ? null : Plan(problem).Build();
    }

    /// <summary>The plan of a stretched grid, with closer nodes at each gas in which its rates would be off.</summary>
    public static GridPlan Plan(Problem problem)
    {
        GridPlan plan = new(problem);
        if (problem.Collision == CollisionModel.Boltzmann)
        {
            // Found without the user's refinement and directions, so that those refine one and the same grid.
            Shortfalls(problem with { VelocityRefinement = 1, CollisionDirections = Directions(problem) })
                .ForEach(shortfall => plan.Resolve(shortfall.State, shortfall.Spacing));
        }

        return plan;
    }

    /// <summary>
    /// The operator's directions on a stretched grid. Four keep the rates near equilibrium. Cold beams that cross a hot
    /// gas scatter along lines, and need more: the more so the further they fly, or the sharper they are.
    /// </summary>
    public static int Directions(Problem problem)
    {
        double heating = problem.Heating();
        return heating > 2 && problem.Knudsen(problem.Initial) > 0.05 ? 8 : heating > 60 ? 6 : 4;
    }

    /// <summary>A uniform grid from the expected states. It does not read <see cref="Problem.Velocity"/>.</summary>
    public static VelocityBox Choose(Problem problem)
    {
        // The box holds every Maxwellian, and the operator's cut-off reaches across the hottest.
        double hot = Math.Sqrt(problem.Hottest().Temperature), cold = Math.Sqrt(problem.Coldest().Temperature);
        static double Holding(GasState s) =>
            Math.Max(Math.Abs(s.U), Math.Max(Math.Abs(s.V), Math.Abs(s.W))) + 5.5 * Math.Sqrt(s.Temperature);
        double extent = Math.Max(
            problem.GivenStates().Max(named => Holding(named.State)),
            (problem.Collision == CollisionModel.Boltzmann ? 6.6 : 5.5) * hot);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(extent)) - 1);
        extent = Math.Round(Math.Ceiling(extent / unit) * unit, 12);

        // Walls cut a rarefied distribution in two, which takes finer nodes in the plane. A hot flow hides the cut.
        bool cut = problem.Boundaries.Any(boundary => boundary is Wall) && problem.Knudsen(problem.Initial) > 0.01;
        double across = Math.Min(1.1 * cold, CoarsestSpacing * Math.Sqrt(problem.ExpandedTemperature()));
        double within = Math.Min(0.85 * cold, cut ? 0.3 * hot : double.MaxValue);

        // A jet is frozen where the nodes cannot hold it. A fast stream's grid is too wide to be refined for one.
        within = problem.HasFastStream() ? within : Math.Min(within, Math.Sqrt(2 * problem.JetTemperature()));
        across = problem.Geometry.IsRevolved || !problem.LacksDepth() ? within : across;
        int plane = QuickSize(2 * extent / within);
        return new(plane, plane, QuickSize(2 * extent / across), extent, extent, extent)
        {
            IsFolded = !problem.Geometry.IsSpatial,
        };
    }

    public static GridVerdict Judge(Problem problem)
    {
        if (problem.Solver.Scheme == Scheme.Ns)
        {
            return new([], null, null);
        }

        VelocityBox box = problem.Velocity;
        foreach ((string name, GasState state) in problem.GivenStates())
        {
            if (box.Reach(state) < LeastReach)
            {
                double widening = Choose(problem).ExtentX / Math.Min(box.ExtentX, Math.Min(box.ExtentY, box.ExtentZ));
                throw new BadInputException(
                    $"velocity.extent cannot hold the Maxwellian of {name}: it reaches "
                    + $"{Math.Max(box.Reach(state), 0):0.0} thermal speeds past its centre, and must reach "
                    + $"{LeastReach}. Widen it {widening:0.0} times, or leave out the velocity keys.");
            }
        }

        RateCheck[] checks = problem.Collision == CollisionModel.Boltzmann ? Measure(problem) : [];
        string[] faults = [.. Faults(problem, checks)];
        string modes = checks.Length > 0 && problem.ModeBox != box ? ", with its collision.modes," : "";
        return faults.Length == 0
            ? new(checks, null, null)
            : new(checks, $"The velocity grid{modes} is poor: {string.Join("; ", faults)}.",
                box.IsStretched ? null : Choose(problem));
    }

    /// <summary>A warning if a result has too much of some cell's mass in the box's outermost nodes.</summary>
    public static string? JudgeEdgeMass(Problem problem, double edgeMass)
    {
        // A stretched grid's outermost nodes are wide, and hold more.
        if (edgeMass <= (problem.Velocity.IsStretched ? 10 : 1) * EdgeTolerance)
        {
            return null;
        }

        double widening = Math.Max(1.25, Choose(problem).ExtentX / problem.Velocity.ExtentX);
        return $"The velocity box is too narrow: up to {edgeMass:0.0e+0} of a cell's mass lies in its outermost nodes. "
            + (problem.Velocity.IsStretched
                ? "Give velocity.extent, for a wider and uniform grid."
                : $"Widen velocity.extent {widening:0.00} times, and add nodes to keep their spacing.");
    }

    /// <summary>The spacings that make the rates true: none if they are so already, or if none would.</summary>
    private static List<(GasState State, double Spacing)> Shortfalls(Problem problem)
    {
        GridPlan trial = new(problem);
        List<(GasState, double)> asked = [];
        using FrameKernel kernel = new(problem.Gas, problem.CollisionDirections);
        GasState[] Untrue() => trial.Build() is { StoredNodes: <= LargestMeasured } box
            ? [.. Measure(problem with { Velocity = box }, kernel).Where(c => !IsTrue(c)).Select(c => c.State)]
            : [];
        GasState[] untrue = Untrue();
        foreach (double spacing in CloserSpacings.TakeWhile(_ => untrue.Length > 0))
        {
            asked.AddRange(untrue.Select(state => (state, spacing)));
            Array.ForEach(untrue, state => trial.Resolve(state, spacing));
            untrue = Untrue();
        }

        return untrue.Length == 0 ? asked : [];
    }

    private static bool IsTrue(RateCheck c) =>
        Math.Abs(c.StressRate - 1) <= StressTolerance && Math.Abs(c.HeatFluxRate - 1) <= HeatFluxTolerance;

    private static IEnumerable<string> Faults(Problem problem, RateCheck[] checks)
    {
        foreach (RateCheck c in checks.Where(c => !IsTrue(c)))
        {
            yield return $"in {c.Name}, stress relaxes at {c.StressRate:0.00} "
                + $"and heat flux at {c.HeatFluxRate:0.00} of the true rate";
        }

        VelocityBox coarsest = checks.Length > 0 ? problem.ModeBox : problem.Velocity;
        double spacing = coarsest.SpacingAt(problem.Coldest().Velocity) / Math.Sqrt(problem.Coldest().Temperature);
        if (spacing > CoarsestSpacing)
        {
            yield return $"the nodes lie {spacing:0.0} thermal speeds apart in the coldest gas, "
                + $"which needs {CoarsestSpacing} or less";
        }

        double reach = problem.Velocity.Reach(problem.Hottest());
        if (reach < 4.5)
        {
            yield return $"the box reaches only {reach:0.0} thermal speeds in the hottest gas";
        }
    }

    private static RateCheck[] Measure(Problem problem)
    {
        using ICollisionKernel kernel = problem.CollisionKernel(WisdomCache.For);
        return Measure(problem, kernel);
    }

    private static RateCheck[] Measure(Problem problem, ICollisionKernel kernel)
    {
        RateCheck Check(string name, GasState state)
        {
            RelaxationRates rates = RelaxationRates.Measure(problem.Gas, problem.Velocity, kernel, state);
            return new(name, state, rates.Stress, rates.HeatFlux);
        }

        // A hypersonic stream is at equilibrium until its shock, where it is a beam. Its own rates never act.
        bool isBeam = problem.Velocity.IsStretched && problem.HasFastStream() && problem.Heating() > GridPlan.Hot;
        GasState coldest = !isBeam ? problem.Coldest()
            : problem.GivenStates().Select(named => named.State).Where(state => problem.Gas.Mach(state) < 1)
                .DefaultIfEmpty(problem.Hottest()).MinBy(state => state.Temperature);
        (string Name, GasState State)[] extremes =
        [
            (isBeam ? "the coldest subsonic gas" : "the coldest gas", coldest), ("the hottest gas", problem.Hottest()),
        ];
        return [.. extremes.DistinctBy(named => named.State).Select(named => Check(named.Name, named.State))];
    }

    // The next multiple of four with no prime factor above seven, which FFTW transforms quickly.
    private static int QuickSize(double least)
    {
        static int Without(int n, int factor) => n % factor == 0 ? Without(n / factor, factor) : n;
        static bool IsQuick(int n) => Without(Without(Without(Without(n, 2), 3), 5), 7) == 1;
        return 4 * Enumerable.Range((int)Math.Ceiling(least / 4 - 0.1), int.MaxValue / 8).First(IsQuick);
    }
}
