namespace Cluster.WPD.Solver;

/// <summary>
/// The default path to the WP solution. An iteration is a transport step and its macroscopic response, both cheap; the
/// spectral operator is evaluated only when they have used up its last evaluation. A continuum flow starts from its
/// Navier-Stokes solution.
/// </summary>
internal sealed class AcceleratedIteration : IIteration
{
    // The Knudsen numbers, on the domain's length, below which the Navier-Stokes solution is a good start.
    private const double SupersonicContinuum = 0.05, SubsonicContinuum = 0.5;

    // In supersonic flow the limiter is at work, and a whole transport step would make it flip between two states.
    private const double SupersonicRelaxation = 0.85;

    // The transport step shrinks as this power of the CFL number: it is under half after one retreat, while the CFL
    // number is still high enough for a long channel or a continuum to move.
    private const double RelaxationPower = 0.1;

    // The largest relative change that the response makes on average.
    private const double LargestMean = 0.2;

    // A normal shock's position is all but a free mode, which a steady response would throw about.
    private const double ShockCfl = 1e3;

    // An iterate that is worse than the initial field, and this many times the best, is dropped.
    private const double Ruin = 5;

    // No shorter step would help a residual that stalls below this.
    private const double RoundOff = 1e-11;

    // The residual leaps at an evaluation and after a seed, so growth short of ruin counts only as a stall.
    private static readonly StepRule Rule = new(LeastCfl: 0.5, LargestCfl: 1e10, Fall: 0.9, Patience: 20);

    private readonly KineticFlow flow;
    private readonly Convergence convergence;
    private readonly NavierStokesSystem system;
    private readonly NewtonIteration newton;
    private readonly Prolongation prolongation;
    private readonly TransportStep transport;
    private readonly MacroscopicResponse response;
    private readonly EvaluationSchedule schedule;
    private readonly StepRule rule;
    private readonly StepControl control;
    private readonly FirstOrderStart start;
    private readonly Register starting;
    private readonly double knudsen;
    private readonly bool supersonic;
    private readonly GasState[] safeStates;

    // The Navier-Stokes start steps the safe states, and the distribution follows only when it is wanted.
    private bool isBehind;

    public AcceleratedIteration(
        PhaseSpace space, Workers workers, KineticFlow flow, NavierStokesSystem system, Chambers chambers,
        Regime regime, Registers registers, Convergence convergence)
    {
        this.flow = flow;
        this.convergence = convergence;
        this.system = system;
        newton = new NewtonIteration(space.Mesh, workers.Clock, system, regime, registers, convergence, isStart: true);
        prolongation = new Prolongation(space, workers.Threads.Size, flow.F, system.Flow.Wave.Settings);
        transport = new TransportStep(space, workers, flow, regime.Initial);
        response = new MacroscopicResponse(space.Mesh, workers.Clock, flow, system, prolongation, chambers, registers);
        schedule = new EvaluationSchedule(registers, convergence, flow.Collisions.IsSpectral);
        knudsen = regime.Knudsen;
        supersonic = regime.IsSupersonic;

        // The inside of a normal shock is rarefied, however long the domain is.
        bool continuum = !regime.IsNormalShock && knudsen < (supersonic ? SupersonicContinuum : SubsonicContinuum);
        starting = registers.Add("navierStokesStart", continuum ? 1 : 0);
        bool firstOrder = regime.HasFastStream && !continuum;
        start = new FirstOrderStart(registers.Add("slopes", firstOrder ? 0 : 1), settled: 0.01, iterations: 4);
        rule = !regime.IsNormalShock ? Rule : Rule with { LargestCfl = ShockCfl };
        control = new StepControl(registers, "accelerated", rule);
        safeStates = new GasState[space.Mesh.Owned];
        KeepSafeStates();
    }

    public IReadOnlyList<StoredField> Fields =>
    [
        .. flow.Collisions.Fields,
        StoredField.OfStates(safeStates, flow.Wave.Flux.Settings.Gas) with { Name = "safeState" },
    ];

    public bool IsFullOrder => !starting.IsSet && start.IsOver;

    public void StartWarm()
    {
        starting.IsSet = false;
        start.Skip();
        KeepSafeStates();
    }

    public void Settle()
    {
        if (isBehind)
        {
            Gradient[] gradients = system.Flow.Wave.Field.Gradients;
            flow.Accept((thread, cell) => prolongation.Write(thread, cell, safeStates[cell], gradients[cell]));
            isBehind = false;
        }
    }

    public Progress Step(Func<bool> interrupt)
    {
        if (starting.IsSet)
        {
            return StepNavierStokes(interrupt);
        }

        // 1. The spectral operator, when it is due.
        if (schedule.IsDue)
        {
            if (!flow.Collisions.Evaluate(interrupt))
            {
                return new(Status.Interrupted, double.NaN, double.NaN);
            }

            convergence.Evaluations.Value++;
        }

        // 2. Convergence is declared only on the state that is kept, once a fresh evaluation has had a step to disturb
        // it.
        if (schedule.AwaitsConfirmation && convergence.Judge(flow.Measure()) is { Status: Status.Converged } confirmed)
        {
            return confirmed;
        }

        // 3. Transport, and the macroscopic response.
        if (control.IsAtBest)
        {
            KeepSafeStates();
        }

        double share = Math.Pow(control.Cfl / rule.LargestCfl, RelaxationPower);
        double relaxation = Math.Min(share, supersonic ? SupersonicRelaxation : 1);
        Progress progress = convergence.Judge(transport.Run(new(start.Slopes), relaxation));
        bool failed = response.Apply(transport, control.Cfl, LargestMean);

        // 4. The controls.
        schedule.Observe(progress, start.IsOver);
        return Steer(progress, failed);
    }

    private Progress Steer(in Progress measured, bool failed)
    {
        Progress progress = measured with { Status = Status.Running };
        double distance = convergence.Distance(progress);
        Verdict verdict = control.Observe(distance, (int)convergence.Iterations.Value, failed);
        if (start.Advance(progress.Residual, stuck: verdict == Verdict.Stalled))
        {
            control.Forget();
            return progress;
        }

        bool ruined = measured.Status == Status.Diverged || distance > Math.Max(1, Ruin * control.Best);
        if (verdict == Verdict.Sound && !ruined)
        {
            return progress;
        }

        if (ruined)
        {
            StepBack();
        }

        bool grown = ruined || verdict == Verdict.Unstable;
        if (control.IsShortest || (!grown && (distance < RoundOff || control.IsExhausted)))
        {
            Conserved[] balance = flow.Residual.Balance;
            return grown ? convergence.Diverged(progress, balance) : convergence.Stalled(progress, balance);
        }

        control.Retreat(stalled: !grown);
        string trouble = grown ? "has grown" : "is not falling";
        return progress with { Notice = $"The residual {trouble}; taking shorter steps." };
    }

    private void KeepSafeStates() => flow.States.CopyTo(safeStates, 0);

    // There is no room for a copy of the distribution, so the way back is to the Maxwellians of the best states so far.
    private void StepBack() => flow.Accept((thread, cell) =>
    {
        flow.Collisions.DropRemainder(cell);
        prolongation.Write(thread, cell, safeStates[cell], default);
    });

    private Progress StepNavierStokes(Func<bool> interrupt)
    {
        safeStates.CopyTo(system.Flow.States, 0);
        Progress progress = newton.Step(interrupt);
        system.Flow.Measure();
        Array.Copy(system.Flow.States, safeStates, safeStates.Length);
        isBehind = true;

        // The start need only be closer than the kinetic correction, and one that Newton's method cannot finish is
        // still a start.
        bool close = newton.IsFullOrder && progress.Residual < 1e-2 * knudsen;
        starting.IsSet = progress.Status == Status.Running && !close;
        if (!starting.IsSet)
        {
            Settle();
        }

        return new(Status.Running, progress.Residual, 1);
    }
}
