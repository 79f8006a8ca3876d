namespace Cluster.WPD;

/// <summary>How to run a case. Nothing here changes its answer.</summary>
public sealed class RunSettings
{
    /// <summary>Null for all the cores that the process may use.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to start from the folder's checkpoint, if it has one.</summary>
    public bool Restart { get; init; }

    /// <summary>A checkpoint to start from instead. That of a changed case seeds this one.</summary>
    public string? RestartFile { get; init; }

    /// <summary>Called on the running thread with each iteration's number and residual.</summary>
    public Action<int, double>? OnIteration { get; init; }

    /// <summary>Called on the running thread with the notices and warnings that <c>wpd run</c> would print.</summary>
    public Action<string>? OnMessage { get; init; }
}
