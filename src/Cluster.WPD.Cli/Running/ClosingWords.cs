using Cluster.WPD.Reports;
using Cluster.WPD.Runs;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Cli;

/// <summary>The end of a run's log: where the time went, the answer, how the run ended, and what to do next.</summary>
internal static class ClosingWords
{
    public static void Write(RunOutcome outcome, string folder, string? signal)
    {
        RunSummary run = outcome.Summary;
        WriteStages(run.Timers);
        if (run.Status is not (RunStatus.Diverged or RunStatus.Stopped))
        {
            Console.WriteLine(string.Concat(PlainAnswers.Lines(StoredResult.Open(folder)).Select(line => line + '\n')));
        }

        Console.WriteLine($"Results are in '{folder}'. Peak memory was {ByteCount.Text(run.PeakMemoryBytes)}.");

        string where =
            $"after {run.Iterations} iterations, "
            + $"{run.CollisionEvaluations} collision evaluations and {run.WallSeconds:F1} s, "
            + $"at a residual of {run.Residual:0.00e+00}";
        string stop = signal ?? (run.Ranks == 1 ? "the wall time" : "the wall time, or a signal to another rank,");
        string verdict = run.Status switch
        {
            RunStatus.Converged => $"Converged {where}.",
            RunStatus.Stopped => $"Stopped by {stop} {where}. The checkpoint is written; add --restart to go on.",
            RunStatus.IterationLimit =>
                $"Reached the iteration limit {where}. To go on, raise solver.maxIterations and add --restart.",
            RunStatus.Stalled => $"{outcome.Notice}\nGave up {where}.",
            _ => $"wpd: {outcome.Notice}",
        };
        (run.Status == RunStatus.Diverged ? Console.Error : Console.Out).WriteLine(verdict);
    }

    private static void WriteStages(IReadOnlyList<(string Stage, double Seconds)> stages)
    {
        double total = stages.Sum(stage => stage.Seconds);
        int width = stages.Max(stage => stage.Stage.Length);
        Console.WriteLine();
        Console.WriteLine($"{"stage".PadRight(width)}  {"seconds",9}  {"share",6}");
        foreach ((string stage, double seconds) in stages.Append(("total", total)))
        {
            Console.WriteLine($"{stage.PadRight(width)}  {seconds,9:F2}  {100 * seconds / total,5:F1}%");
        }

        Console.WriteLine();
    }
}
