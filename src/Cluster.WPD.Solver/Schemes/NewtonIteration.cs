namespace Cluster.WPD.Solver;

/// <summary>
/// Newton's method for the Navier-Stokes scheme, in pseudo-time: the CFL number rises while the linear model holds and
/// falls when it does not.
/// </summary>
internal sealed class NewtonIteration : IIteration
{
    // The first CFL number. A supersonic start is impulsive, and any other begins near enough for long steps.
    private const double ImpulsiveCfl = 1, GentleCfl = 1e3;

    // The largest at which the slopes come in.
    private const double SlopedCfl = 10;

    // The largest relative change in one cell, and the growth of the residual at which a step is refused.
    private const double LargestChange = 0.4, LargestGrowth = 1.5;

    // The share of the imbalance that a linear solve is to leave, and the share at which it has failed.
    private const double LinearTolerance = 0.03, LinearFailure = 0.5;

    // Long steps can circle for ever in a supersonic wake. After so many without a new best residual, the CFL number
    // falls back towards this one. Creeping gas would not move at it.
    private const double Circling = 10, CirclingCfl = 10;

    // Below this residual the shocks are in place. What then circles at first order is the wake, which needs slopes.
    private const double ShocksInPlace = 0.02;

    // How often a refused step is halved before it is dropped.
    private const int Halvings = 2;

    // A wall heats cold gas the faster, the warmer the gas is. A step that outlasts that growth turns its sign, and
    // heads for T = 0.
    private const double Pace = 2;

    // The way out of a false minimum leads uphill for tens of steps. Each step's growth is bounded, so none is
    // unstable.
    private static readonly StepRule Rule = new(LeastCfl: 1e-3, LargestCfl: 1e10, Fall: 0.9, Patience: 200);

    // As the start of another iteration it gives up sooner, since that one can go on.
    private static readonly StepRule StartRule = Rule with { Patience = 40 };

    private readonly LocalMesh mesh;
    private readonly StageClock clock;
    private readonly NavierStokesSystem system;
    private readonly ContinuumFlow flow;
    private readonly Convergence convergence;
    private readonly StepControl control;
    private readonly FirstOrderStart start;
    private readonly Register hasMet;
    private readonly bool isStart, supersonic;
    private readonly GasState[] previous;

    public NewtonIteration(
        LocalMesh mesh, StageClock clock, NavierStokesSystem system, Regime regime, Registers registers,
        Convergence convergence, bool isStart)
    {
        this.mesh = mesh;
        this.clock = clock;
        this.system = system;
        this.convergence = convergence;
        this.isStart = isStart;
        hasMet = registers.AddMeasure("newtonHasMet");
        flow = system.Flow;
        supersonic = regime.IsSupersonic;
        control = new(registers, "newton", isStart ? StartRule : Rule, supersonic ? ImpulsiveCfl : GentleCfl);
        start = new FirstOrderStart(registers.Add("newtonSlopes", supersonic ? 0 : 1), settled: 1e-3, iterations: 1);
        previous = new GasState[mesh.Owned];
    }

    public bool IsFullOrder => start.IsOver;

    public void StartWarm() => start.Skip();

    public Progress Step(Func<bool> interrupt)
    {
        using StageClock.Scope timed = clock.Time(Stage.Macroscopic);
        double before = flow.Measure(new(start.Slopes)).Macroscopic;
        Progress progress = convergence.Judge((before, 0));
        bool stalled = control.Observe(progress.Residual, (int)convergence.Iterations.Value) == Verdict.Stalled;
        if (start.Advance(progress.Residual, stalled || (control.Idle > Circling && progress.Residual < ShocksInPlace)))
        {
            // The slopes are a sudden change of the equations.
            control.MoveTo(Math.Min(control.Cfl, SlopedCfl));
            control.Forget();
            return Step(interrupt);
        }

        if (progress.Status == Status.Diverged || control.IsShortest)
        {
            return convergence.Diverged(progress, flow.Balance);
        }

        // The residual hardly sees a small force on slow gas, so an answer takes one step past its tolerance.
        bool met = progress.Status == Status.Converged, isEnd = met && (isStart || hasMet.IsSet);
        hasMet.IsSet = met;
        if (!start.IsOver || !isEnd)
        {
            progress = stalled && !met
                ? convergence.Stalled(progress, flow.Balance)
                : progress with
                {
                    Status = Status.Running,
                };
            Update(before);
        }

        return progress;
    }

    private void Update(double before)
    {
        int owned = mesh.Owned;
        bool solved = system.Solve(flow.Balance, control.Cfl, LinearTolerance, Pace) < LinearFailure;
        double largest = 0;
        for (int cell = 0; cell < owned; cell++)
        {
            previous[cell] = flow.States[cell];
            largest = Math.Max(largest, system.RelativeSize(cell, system.Change[cell]));
        }

        bool clipped = mesh.Ranks.Max(largest) > LargestChange;
        for (int halving = 0; solved && halving <= Halvings; halving++)
        {
            double share = Math.ScaleB(1, -halving);
            for (int cell = 0; cell < owned; cell++)
            {
                Fields change = system.Change[cell];
                double excess = Math.Max(1, system.RelativeSize(cell, change) / LargestChange);
                flow.States[cell] = previous[cell].After(share / excess * change);
            }

            flow.RestoreMass();
            double growth = flow.Measure(new(start.Slopes)).Macroscopic / before;
            if (growth < LargestGrowth)
            {
                // The CFL number rises as the residual falls, and doubles besides if the step was taken whole.
                double factor = halving > 0 ? share : clipped ? 1 : 2;
                control.MoveTo(factor / Math.Min(growth, 1) * control.Cfl);
                if (supersonic && control.Idle > Circling && control.Cfl > CirclingCfl)
                {
                    control.MoveTo(Math.Sqrt(CirclingCfl * control.Cfl));
                }

                return;
            }
        }

        previous.CopyTo(flow.States, 0);
        control.Shorten();
    }
}
