namespace Cluster.WPD;

/// <summary>Why a run ended.</summary>
public enum FlowStatus
{
    /// <summary>Both residuals met their tolerances.</summary>
    Converged,

    /// <summary>It reached <c>solver.maxIterations</c>.</summary>
    IterationLimit,

    /// <summary>The residual stopped falling.</summary>
    Stalled,

    /// <summary>The residual grew without bound; the fields are no answer.</summary>
    Diverged,

    /// <summary>It was asked to stop, and can be restarted.</summary>
    Stopped,
}
