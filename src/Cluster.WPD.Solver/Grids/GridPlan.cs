namespace Cluster.WPD.Solver;

/// <summary>
/// What a stretched velocity grid must hold and resolve. It starts from the states that a case gives.
/// </summary>
/// <remarks>Lengths are in thermal speeds, sqrt(T).</remarks>
internal sealed class GridPlan
{
    /// <summary>The spacing at a Maxwellian's centre, and how far past that the grid reaches.</summary>
    public const double Spacing = 0.75, Reach = 5;

    /// <summary>The hottest temperature over the coldest, from which a flow counts as hot.</summary>
    public const double Hot = 8;

    // How fast the spacing grows. Where the gas gets many times as hot, the loads hardly depend on the cold gas's
    // tails.
    private const double Growth = 0.2, HotGrowth = 0.25;

    // In free flight a wall's cut reaches every speed, and the turning round an axis smears it between nodes.
    private const double FreeGrowth = 0.15;

    // A wall cuts the distribution in two where xi_n is zero. That takes the finest nodes, but a dense flow, or a fast
    // stream, hides the cut.
    private const double RarefiedCut = 0.15, HiddenCut = 0.5, FinestCut = 0.01;

    // In a volume every node is paid for along three axes. This spacing leaves 0.3 % in what a wall emits.
    private const double VolumeCut = 0.25;

    // The spacing there, times the widths of the mesh that a molecule can fly along it.
    private const double Grazing = 1.2;

    // The turning of molecules round an axis is a difference between nodes, which needs closer ones than a sum does.
    private const double TurningSpacing = 0.5;

    private readonly bool mirrorsX, mirrorsY, isFolded;
    private readonly double refinement;

    public GridPlan(Problem problem)
    {
        bool turnsFreely = problem.Geometry.IsRevolved && problem.Knudsen(problem.Upstream()) > 1;
        double growth = problem.Heating() > Hot ? HotGrowth : turnsFreely ? FreeGrowth : Growth;
        refinement = problem.VelocityRefinement;
        isFolded = !problem.Geometry.IsSpatial;
        X = new(growth, refinement);
        Y = new(growth, refinement);
        Z = new(growth, refinement);
        HashSet<GasState> given = [.. problem.GivenStates().Select(named => named.State)];
        foreach (GasState state in given)
        {
            Resolve(state);
            Hold(state);
        }

        // Within a shock, gas is nearly as hot as it gets while it still has half of its speed.
        GasState hottest = problem.Hottest(), upstream = problem.Upstream();
        Hold(hottest);
        Hold(new(1, upstream.Velocity / 2, 0.8 * hottest.Temperature));
        ResolveJets(problem);
        ResolveCuts(problem, hottest);

        Vec3[] mirrors =
        [
            .. BoundaryFaces(problem).Where(side => side.Condition.Reflects).Select(side => side.Face.Normal)
                .Distinct(),
        ];
        ResolveReflections(given, mirrors);
        mirrorsX = mirrors.Any(n => Math.Abs(n.X) > 1e-9) || given.All(s => given.Contains(s with { U = -s.U }));
        mirrorsY = problem.Geometry.IsRevolved || mirrors.Any(n => Math.Abs(n.Y) > 1e-9)
            || given.All(s => given.Contains(s with { V = -s.V }));
        if (problem.Geometry.IsRevolved)
        {
            ResolveTurns(problem);
        }
    }

    public AxisPlan X { get; }

    public AxisPlan Y { get; }

    public AxisPlan Z { get; }

    /// <summary>
    /// The finest that an expansion may ask for, in the plane and across it. It cools without limit, and is frozen
    /// where the nodes cannot hold it.
    /// </summary>
    public static (double Within, double Across) Finest(Problem problem)
    {
        double cold = Spacing * Math.Sqrt(problem.SourceTemperature());
        double jet = Math.Sqrt(2 * problem.JetTemperature());
        double within = problem.HasFastStream() ? Math.Min(jet, 0.7 * cold) : Math.Min(jet, cold);
        return (within, problem.LacksDepth() ? 0.7 * cold : within);
    }

    /// <summary>How much further a refined grid reaches. A Gaussian's tail falls fast, so a little is enough.</summary>
    public static double Widening(double refinement) => Math.Pow(refinement, 0.2);

    /// <summary>Asks for nodes so many of a state's thermal speeds apart at its velocity, along every axis.</summary>
    public void Resolve(in GasState state, double thermalSpeeds = Spacing)
    {
        double spacing = thermalSpeeds * Math.Sqrt(state.Temperature);
        X.Resolve(Anchor.At(state.U, spacing));
        Y.Resolve(Anchor.At(state.V, spacing));
        Z.Resolve(Anchor.At(state.W, spacing));
    }

    public VelocityBox Build()
    {
        VelocityBox box = VelocityBox.Stretched(X.Build(mirrorsX), Y.Build(mirrorsY), Z.Build(symmetric: true));
        return box with { IsFolded = isFolded };
    }

    private static IEnumerable<(Face Face, BoundaryCondition Condition)> BoundaryFaces(Problem problem) =>
        problem.Outline.Faces.Select(face => (face, problem.Boundaries[face.Boundary]));

    private static double Slenderness(Problem problem)
    {
        // The one layer of cells of a planar flow may have a period of its own, along which nothing varies.
        Breadths breadths = problem.Breadths;
        bool isLayerPeriodic = problem.Geometry.IsSpatial && breadths.IsPlanar
            && !problem.Outline.Faces.Any(face => breadths.IsEnd(face));
        Vec3 diagonal = problem.Outline.Max - problem.Outline.Min;
        return problem.Boundaries.Count(boundary => boundary is Periodic) > (isLayerPeriodic ? 2 : 0)
            ? double.PositiveInfinity
            : (problem.LacksDepth() ? diagonal with { Z = 0 } : diagonal).Length / breadths.Domain;
    }

    private void Hold(in GasState state)
    {
        double reach = Reach * Widening(refinement) * Math.Sqrt(state.Temperature);
        X.Hold(state.U - reach, state.U + reach);
        Y.Hold(state.V - reach, state.V + reach);
        Z.Hold(state.W - reach, state.W + reach);
    }

    // Gas that expands from rest turns its heat into speed, in any direction.
    private void ResolveJets(Problem problem)
    {
        if (problem.IsSupersonic() && !problem.HasFastStream())
        {
            double speed = Math.Sqrt(2 * problem.Gas.Cp * (problem.Upstream().Temperature - problem.JetTemperature()));
            (double within, double across) = Finest(problem);
            Anchor jet = new(-speed, speed, within);
            X.Resolve(jet);
            Y.Resolve(jet);
            Z.Resolve(problem.LacksDepth() ? Anchor.At(0, across) : jet);
        }
    }

    private void ResolveCuts(Problem problem, in GasState hottest)
    {
        double knudsen = problem.Knudsen(problem.Initial);
        bool isFast = problem.HasFastStream();

        // Molecules that graze a wall fly furthest, and in a long channel they carry much of the flow.
        double flight = Math.Min(3 * knudsen, Slenderness(problem));
        double coarsest = problem.LacksDepth() ? RarefiedCut : VolumeCut;
        double cut = knudsen > 0.01 ? Math.Clamp(Grazing / flight, FinestCut, coarsest) : double.PositiveInfinity;
        foreach ((Face face, BoundaryCondition condition) in BoundaryFaces(problem))
        {
            if (condition is Wall && condition.Given(face) is { } emitted)
            {
                double seen = isFast ? hottest.Temperature : emitted.Temperature;
                double spacing = Math.Min(HiddenCut * Math.Sqrt(emitted.Temperature), cut * Math.Sqrt(seen));
                foreach ((int axis, AxisPlan plan) in ((AxisPlan[])[X, Y, Z]).Index())
                {
                    if (Math.Abs(face.Normal.Along(axis)) > 0.1)
                    {
                        plan.Resolve(Anchor.At(0, spacing));
                    }
                }
            }
        }
    }

    // Round an axis, what moves along y now will move along z later.
    private void ResolveTurns(Problem problem)
    {
        double spacing = Math.Min(Y.SpacingAt(0), TurningSpacing * Math.Sqrt(problem.Coldest().Temperature));
        Y.Resolve(Anchor.At(0, spacing));
        Z.Resolve(Anchor.At(0, spacing));
    }

    // A mirror that lies along no axis throws a cold stream in a new direction.
    private void ResolveReflections(IEnumerable<GasState> given, Vec3[] mirrors)
    {
        GasState[] moving = [.. given.Where(state => state.Velocity != default)];
        foreach (Vec3 normal in mirrors.Where(n => Math.Abs(n.X * n.Y) + Math.Abs(n.Z) * double.Hypot(n.X, n.Y) > 1e-9))
        {
            foreach (GasState state in moving)
            {
                Resolve(state.Moving(state.Velocity.Reflected(normal)));
            }
        }
    }
}
