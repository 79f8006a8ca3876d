using System.Diagnostics;
using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>How a refinement ended.</summary>
/// <param name="Status">On every rank. Converged only if every load has a bound, within any accuracy.</param>
/// <param name="Findings">What refinement.json says, on rank 0.</param>
internal sealed record RefinementOutcome(RunStatus Status, JsonObject? Findings);

/// <summary>
/// Runs the levels of a refinement. Rank 0 chooses each from the files of those before it, so a restart takes the same
/// path, and passes the levels that it finds finished.
/// </summary>
/// <param name="flow">The user's case.</param>
/// <param name="options">For the whole.</param>
/// <param name="accuracy">The share of each load that its bound is to be below, if any.</param>
/// <param name="ranks">The ranks.</param>
/// <param name="say">Tells the user, on rank 0.</param>
internal sealed class Refinement(
    Case flow, RunOptions options, double? accuracy, ICommunicator ranks, Action<string> say)
{
    public const double FinestAccuracy = 1e-4, CoarsestAccuracy = 0.5;

    // Adapting may multiply the cells by so much, in so many runs. A tiny mesh may always gain some.
    private const int MostRounds = 3, MostGrowth = 4, FreeCells = 1000;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly LevelFolders folders = new(options.Folder, say);

    private TimeSpan? TimeLeft => options.WallTime - clock.Elapsed;

    /// <summary>Collective.</summary>
    /// <param name="solve">Runs one level, as <see cref="CaseRun.Run"/> does.</param>
    public RefinementOutcome Run(Func<Case, RunOptions, RunOutcome> solve)
    {
        Ladder ladder = new(flow.Problem, accuracy, Memory());
        using OutputFolder? claim = ranks.Together(() => ranks.Rank == 0 ? new OutputFolder(options.Folder) : null);
        ranks.OnFirstRank(options.Restart ? () => { } : folders.StartAfresh);
        for (Order? order = new(Level.First(flow), null); order is not null;)
        {
            Level level = order.Level;
            Case refined = level.Of(flow, accuracy, ranks);
            ladder.Expect(level, refined.Problem);
            bool isFinished = ranks.FromFirstRank(() => folders.Prepare(level, refined));
            say($"\nLevel {level.Name}: {refined.Problem.Outline.CellCount} cells"
                + (ladder.HasVelocities ? $" of {refined.Problem.Velocity.StoredNodes} nodes" : "")
                + (isFinished ? ", finished earlier." : "."));
            (RunStatus status, string? notice) =
                isFinished ? (RunStatus.Converged, null) : Solve(order, refined, solve);

            // A flow that stalls on a poor mesh still shows where the mesh is poor.
            order = ranks.FromFirstRank(() => status switch
            {
                RunStatus.Converged => After(level, refined.Whole(), ladder, isNew: !isFinished),
                RunStatus.Stalled when Adapted(level, refined.Whole()) is { } next => new Order(next, level),
                _ => null,
            });
            if (order is null && status != RunStatus.Converged)
            {
                return End(ladder, level, status, Ending(level, status, notice));
            }
        }

        bool isAccurate = ranks.FromFirstRank(() => ladder.IsAccurate);
        return End(ladder, null, isAccurate ? RunStatus.Converged : RunStatus.Stalled, null);
    }

    private static string Ending(Level level, RunStatus status, string? notice) => status switch
    {
        RunStatus.Stopped => $"A signal or the wall time stopped the level {level.Name}; add --restart to go on.",
        RunStatus.IterationLimit =>
            $"The level {level.Name} reached the iteration limit; raise solver.maxIterations and add --restart.",
        _ => $"The level {level.Name} did not converge, and is left out. {notice}",
    };

    private (RunStatus Status, string? Notice) Solve(
        Order order, Case refined, Func<Case, RunOptions, RunOutcome> solve)
    {
        // The first level always starts, so that a stopped refinement has a checkpoint.
        if (order.Seed is not null && ranks.AnyRank(options.Stop.IsCancellationRequested || TimeLeft?.TotalSeconds < 2))
        {
            return (RunStatus.Stopped, null);
        }

        string folder = folders.Of(order.Level);
        bool resumes = ranks.AnyRank(File.Exists(OutputFolder.CheckpointIn(folder)));
        RunOptions fresh = options with { Folder = folder, Restart = false, RestartFile = null };
        RunOutcome outcome = solve(refined, fresh with
        {
            Restart = resumes,
            RestartFile = resumes || order.Seed is not null ? null : options.RestartFile,
            Seed = resumes || order.Seed is null ? null : Seed(order.Seed, refined),
            WallTime = TimeLeft,
        });
        if (order.Seed is not null && outcome.Summary.Status is RunStatus.Stalled or RunStatus.Diverged)
        {
            say($"{outcome.Notice}\nThe level is tried again, from the case's initial field.");
            outcome = solve(refined, fresh with { WallTime = TimeLeft });
        }

        return (outcome.Summary.Status, outcome.Notice);
    }

    // Null if the user has removed the checkpoint, which costs only time.
    private MeshSeed? Seed(Level from, Case refined)
    {
        string path = OutputFolder.CheckpointIn(folders.Of(from));
        return !ranks.AnyRank(File.Exists(path)) ? null : MeshSeed.Of(
            path, refined.Problem.Part,
            () => SubdivisionKeys.Of(refined.Json).CellsIn(SubdivisionKeys.Of(from.Of(flow, accuracy).Json)), ranks);
    }

    private Order? After(Level level, Case solved, Ladder ladder, bool isNew)
    {
        ladder.Add(LevelResult.Read(level, solved, StoredResult.Open(folders.Of(level))));
        if ((Adapted(level, solved) ?? ladder.Next()) is not { } next)
        {
            return null;
        }

        if (isNew)
        {
            // No forecast knows how many cells an adaptation makes.
            if (next.Round > level.Round)
            {
                ladder.Expect(next, next.Of(flow, accuracy).Problem);
            }

            Show(ladder, level, "The refinement has not ended; if it is no longer running, add --restart.");
        }

        Array.ForEach(ladder.IsJudged ? RefinementNotes.Progress(flow, ladder) : [], say);
        return new(next, ladder.SeedOf(next));
    }

    private Level? Adapted(Level level, Case solved)
    {
        if (level is not { Division: 0, Grade: 0, Round: < MostRounds })
        {
            return null;
        }

        StoredResult stored = StoredResult.Open(folders.Of(level));
        long cells = flow.Problem.Outline.CellCount;
        string steps = new Adaptation(solved.Problem, LevelResult.States(solved, stored))
            .Steps(SubdivisionKeys.Of(solved.Json), Math.Max(MostGrowth * cells, cells + FreeCells));
        return steps == "" ? null : new(level.Round + 1, Meshes.Splits.Join(level.Splits, steps));
    }

    private RefinementOutcome End(Ladder ladder, Level? failed, RunStatus status, string? ending)
    {
        JsonObject? findings = null;
        ranks.OnFirstRank(() => findings = Show(ladder, failed, ending));
        return new(status, findings);
    }

    // Until one level has converged, the results are those of the one that did not.
    private JsonObject Show(Ladder ladder, Level? last, string? ending)
    {
        JsonObject findings = RefinementFile.Of(flow, ladder, RefinementNotes.Of(flow, ladder, ending));
        folders.Show(ladder.Finest?.Level ?? last!, JsonText.Of(findings));
        return findings;
    }

    // Each rank counts its share of its node's.
    private double Memory()
    {
        int neighbours = Placement.Find(ranks).NodeRanks.Count;
        return ranks.Sum(MemoryLimit.Find(0)?.Bytes / neighbours - Environment.WorkingSet ?? double.PositiveInfinity);
    }

    private sealed record Order(Level Level, Level? Seed);
}
