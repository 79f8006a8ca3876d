using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>Why a run ended.</summary>
internal enum RunStatus
{
    Converged,
    IterationLimit,
    Stalled,
    Diverged,

    /// <summary>By a signal or the wall time.</summary>
    Stopped,
}

/// <summary>What summary.json says of the run itself.</summary>
internal sealed record RunSummary
{
    public required RunStatus Status { get; init; }

    /// <summary>The program's version.</summary>
    public required string Version { get; init; }

    public int Iterations { get; init; }

    public int CollisionEvaluations { get; init; }

    public double Residual { get; init; }

    public double ParticleResidual { get; init; }

    public double WallSeconds { get; init; }

    public int Ranks { get; init; } = 1;

    public int Threads { get; init; } = 1;

    /// <summary>Summed over all ranks.</summary>
    public long PeakMemoryBytes { get; init; }

    /// <summary>Of the rank that took the most.</summary>
    public long PeakRankMemoryBytes { get; init; }

    /// <summary>The ranks' work and messages since the last start.</summary>
    public IReadOnlyList<(string Name, double Mean, double Most)> Counts { get; init; } = [];

    /// <summary>Sent between ranks since the last start, apart from the linear solver's small messages.</summary>
    public long HaloBytes { get; init; }

    public IReadOnlyList<(string Stage, double Seconds)> Timers { get; init; } = [];

    /// <summary>The velocity grid as judged before the run.</summary>
    public GridVerdict? Grid { get; init; }

    /// <summary>
    /// The largest share of a cell's mass in the velocity box's outermost nodes; null without a distribution.
    /// </summary>
    public double? EdgeMass { get; init; }

    public ModelledCells Modelled { get; init; }

    /// <summary>All that the user was warned of, the velocity grid included.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
