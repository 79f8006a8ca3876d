using System.Diagnostics;
using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>How a run ended, on every rank.</summary>
/// <param name="Summary">What summary.json says; the warnings are on rank 0 only.</param>
/// <param name="Notice">The solver's last word: where the run stalled or diverged, and what to try.</param>
internal sealed record RunOutcome(RunSummary Summary, string? Notice);

/// <summary>
/// Takes a case from its checks to its results. Everything that can be refused is, before the folder's files are
/// touched.
/// </summary>
internal static class CaseRun
{
    /// <summary>Collective. The same ranks must have read the case.</summary>
    public static RunOutcome Run(Case flow, RunOptions options, ICommunicator ranks, IRunListener listener)
    {
        Stopwatch clock = Stopwatch.StartNew();
        Deadline deadline = new(options.WallTime, ranks);
        RunVoice voice = new(ranks.Rank == 0 ? listener : null);
        Problem problem = flow.Problem;

        Placement placement = Placement.Find(ranks);
        int threads = options.Threads ?? placement.Threads;
        (ranks as MpiCommunicator)?.SharesCores = placement.Cores < threads;
        Hdf5Library.Load((ranks as MpiCommunicator)?.Mpi);

        long memory = MemoryCheck.Require(problem, threads, placement, ranks);
        voice.Notice(
            $"Running on {Count(ranks.Size, "rank")} of {Count(threads, "thread")}, "
                + $"in about {ByteCount.Text(memory)} a rank.");
        flow.Warnings().ToList().ForEach(voice.Warning);
        GridVerdict? grid = JudgeGrid(flow, ranks, voice);

        using OutputFolder? claim = ranks.Together(() => ranks.Rank == 0 ? new OutputFolder(options.Folder) : null);
        string? source = options.RestartFile
            ?? (options.Restart ? FolderCheckpoint(options.Folder, ranks, voice) : null);
        using StoredRun? stored = source is null ? null : StoredRun.Open(source, flow, ranks);
        Case? resumed = stored is null ? null : StoredGrid.For(flow, stored);
        flow = resumed ?? flow;
        void RequireMemory(Problem of) => MemoryCheck.Require(of, threads, placement, ranks);
        if (flow.Problem.Velocity != problem.Velocity)
        {
            RequireMemory(flow.Problem);
            voice.Notice(
                $"The checkpoint's velocity grid is kept: {CaseBanner.Grid(flow.Problem.Velocity, flow.Units)}.");
        }

        MemoryCheck.Release(problem);
        using Simulation simulation = new(flow.Problem, ranks, threads);
        Restart? restart = stored is null
            ? options.Seed?.Apply(simulation, ranks)
            : Restart.Apply(resumed is null ? stored : stored with { Changes = [] }, flow, simulation, ranks);
        stored?.Dispose();
        MemoryCheck.Release(problem);
        voice.Notice(restart?.Notice);
        NativeLibraries.Detours().ForEach(voice.Notice);

        RunRecord record = new(flow, simulation, restart?.Past, clock);
        RunCheckpoints checkpoints = new(flow, options.Folder, record, deadline, ranks);
        checkpoints.TakeOverFolder(restart, source, voice);
        double setUpSeconds = clock.Elapsed.TotalSeconds - checkpoints.Seconds;

        GridKeeper keeper = new(record, RequireMemory, voice);
        (RunStatus status, string? notice) = Iterate(
            record, keeper, checkpoints, () => options.Stop.IsCancellationRequested || deadline.IsNear, ranks, voice);
        if (status != RunStatus.Diverged)
        {
            checkpoints.WriteIfBehind();
        }

        flow = flow with { Problem = simulation.Problem };
        if (flow.Problem.Velocity != problem.Velocity)
        {
            grid = JudgeGrid(flow, ranks, voice);
        }

        RunSummary summary = record.Summarise(status) with
        {
            Ranks = ranks.Size,
            Threads = threads,
            Grid = grid,
            Timers = [("set-up", setUpSeconds), .. simulation.Timers, ("checkpoints", checkpoints.Seconds)],
        };
        ranks.OnFirstRank(() => voice.Notice(RefinementFile.Withdraw(options.Folder)));
        return new(RunResults.Write(options.Folder, flow, record, summary, ranks, voice), notice);
    }

    private static (RunStatus Status, string? Notice) Iterate(
        RunRecord record, GridKeeper keeper, RunCheckpoints checkpoints, Func<bool> mustStop, ICommunicator ranks,
        RunVoice voice)
    {
        while (!record.IsConverged)
        {
            if (record.IsAtLimit)
            {
                return (RunStatus.IterationLimit, null);
            }

            if (ranks.AnyRank(mustStop()))
            {
                return (RunStatus.Stopped, null);
            }

            checkpoints.WriteIfDue();
            Progress progress = record.Step(mustStop);
            if (progress.Status == Status.Interrupted)
            {
                return (RunStatus.Stopped, null);
            }

            voice.Iterated(record.History[^1], record.CollisionEvaluations);
            if (keeper.Review(progress))
            {
                continue;
            }

            if (progress.Status is Status.Stalled or Status.Diverged)
            {
                return (progress.Status == Status.Stalled ? RunStatus.Stalled : RunStatus.Diverged, progress.Notice);
            }

            voice.Notice(progress.Notice);
        }

        return (RunStatus.Converged, null);
    }

    private static GridVerdict? JudgeGrid(Case flow, ICommunicator ranks, RunVoice voice)
    {
        GridVerdict? grid = ranks.Together(() => ranks.Rank == 0 ? VelocityAdvisor.Judge(flow.Problem) : null);
        voice.Warning(grid is null ? null : CaseBanner.GridWarning(flow, grid));
        return grid;
    }

    private static string? FolderCheckpoint(string folder, ICommunicator ranks, RunVoice voice)
    {
        string path = OutputFolder.CheckpointIn(folder);
        if (ranks.AnyRank(File.Exists(path)))
        {
            return path;
        }

        voice.Notice($"'{folder}' holds no checkpoint, so this is a fresh start.");
        return null;
    }

    private static string Count(int number, string noun) => number == 1 ? $"1 {noun}" : $"{number} {noun}s";
}
