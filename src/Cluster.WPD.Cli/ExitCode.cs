namespace Cluster.WPD.Cli;

/// <summary>The exit codes that users' scripts rely on.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int Diverged = 3;

    /// <summary>The iteration limit, or a stall. Results and a checkpoint are written.</summary>
    public const int NotConverged = 4;

    /// <summary>A signal or the wall time: EX_TEMPFAIL, which asks for another try. A checkpoint is written.</summary>
    public const int Stopped = 75;
}
