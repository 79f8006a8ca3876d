using System.Diagnostics;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Steps a simulation and keeps its history and counts, which run on across restarts.</summary>
internal sealed class RunRecord
{
    private readonly Case flow;
    private readonly Stopwatch clock;
    private readonly List<HistoryRow> history;
    private readonly double earlierSeconds;
    private readonly int earlierIterations;
    private readonly int earlierEvaluations;

    /// <param name="flow">The case.</param>
    /// <param name="simulation">Ready for its next step.</param>
    /// <param name="past">The run that this one continues.</param>
    /// <param name="clock">Running since this one began.</param>
    public RunRecord(Case flow, Simulation simulation, CheckpointHeader? past, Stopwatch clock)
    {
        this.flow = flow;
        Simulation = simulation;
        this.clock = clock;
        history = [.. past?.History ?? []];
        earlierSeconds = Last.Seconds;

        // Zero, unless a restart had to begin the simulation's own counts again.
        earlierIterations = past?.Iterations - simulation.Iterations ?? 0;
        earlierEvaluations = past?.CollisionEvaluations - simulation.CollisionEvaluations ?? 0;

        SolverSettings settings = flow.Problem.Solver;
        IsConverged =
            past is { IsConverged: true } && Last.Residual <= settings.Tolerance
            && Last.ParticleResidual <= settings.ParticleTolerance;
    }

    public Simulation Simulation { get; }

    public IReadOnlyList<HistoryRow> History => history;

    public bool IsConverged { get; private set; }

    /// <summary>Steps taken in this process, finished or not.</summary>
    public int Steps { get; private set; }

    public int Iterations => earlierIterations + Simulation.Iterations;

    public int CollisionEvaluations => earlierEvaluations + Simulation.CollisionEvaluations;

    public bool IsAtLimit => Iterations >= flow.Problem.Solver.MaxIterations;

    public double Seconds => earlierSeconds + clock.Elapsed.TotalSeconds;

    /// <summary>Residuals are relative to the initial field's, so they are 1 before the first iteration.</summary>
    private HistoryRow Last => history.Count > 0 ? history[^1] : new(0, 0, 1, 1);

    public Progress Step(Func<bool> interrupt)
    {
        Progress progress = Simulation.Step(interrupt);
        Steps++;
        IsConverged = progress.Status == Status.Converged;
        if (progress.Status != Status.Interrupted)
        {
            history.Add(new(Iterations, Seconds, progress.Residual, progress.ParticleResidual));
        }

        return progress;
    }

    public void Regrid(VelocityBox box)
    {
        Simulation.Regrid(box);
        IsConverged = false;
    }

    public CheckpointHeader Header() => new()
    {
        CaseJson = flow.Json,
        MeshIdentity = flow.Problem.Outline.Identity,
        Cells = flow.Problem.Outline.CellCount,
        VelocityBox = HeaderNumbers.Of(Simulation.Problem.Velocity),
        VelocityAxes = HeaderNumbers.AxesOf(Simulation.Problem.Velocity),
        Iterations = Iterations,
        CollisionEvaluations = CollisionEvaluations,
        IsConverged = IsConverged,
        Scalars = Simulation.Scalars,
        History = history,
        Units = HeaderNumbers.Of(flow.Units),
    };

    public RunSummary Summarise(RunStatus status) => new()
    {
        Status = status,
        Version = Product.Version,
        Iterations = Iterations,
        CollisionEvaluations = CollisionEvaluations,
        Residual = Last.Residual,
        ParticleResidual = Last.ParticleResidual,
    };
}
