using Cluster.WPD.Cases;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>
/// The levels so far, what they say, and the next. The mesh is first adapted to the flow. The velocity grid is then
/// refined on that mesh, and the mesh is divided, until the limiting one is good enough.
/// </summary>
/// <param name="problem">The user's.</param>
/// <param name="accuracy">The share of each load that its bound is to be below, if any.</param>
/// <param name="memory">The bytes that all ranks may take.</param>
internal sealed class Ladder(Problem problem, double? accuracy, double memory)
{
    // The length at which a sequence that does not converge is given up, without an accuracy to reach and with one.
    private const int Patience = 4, PatienceForAccuracy = 6;

    private readonly List<LevelResult> levels = [];
    private (Level Level, int Cells, double StoredNodes)? pending;

    public IReadOnlyList<LevelResult> Levels => levels;

    public double? Accuracy => accuracy;

    public double Memory => memory;

    public bool HasVelocities => problem.Solver.Scheme != Scheme.Ns;

    /// <summary>One for each load; none before the first level.</summary>
    public IReadOnlyList<LoadEstimate> Estimates { get; private set; } = [];

    public LoadEstimate? Worst => Estimates.MaxBy(estimate => estimate.Share);

    public bool IsConverging => Worst?.Error is not null;

    public bool IsAccurate => IsConverging && !(Worst!.Share > accuracy);

    /// <summary>Whether both sequences are long enough to be judged.</summary>
    public bool IsJudged => levels.Count > 0 && Meshes >= ErrorBound.LeastValues;

    public LevelResult? Finest => levels.MaxBy(each => (each.Level.Round, each.Level.Division, each.Level.Grade));

    /// <summary>
    /// What is still needed: the least that would reach the accuracy if there is a bound, or else the next level.
    /// </summary>
    public Forecast? Needed
    {
        get
        {
            if (Wanted() is not { } next)
            {
                return null;
            }

            // While the mesh is still being adapted, the next level is in neither sequence.
            Level needed = Sufficient(next);
            Forecast forecast = Forecast.Of(Adapted, needed, problem.Outline.Dimensions);
            return pending is var (level, cells, nodes) && (level == needed || level.Round > needed.Round)
                ? forecast.Resized(cells, nodes)
                : forecast;
        }
    }

    // Those on the mesh as it was last adapted.
    private LevelResult[] Adapted => [.. levels.Where(each => each.Level.Round == levels[^1].Level.Round)];

    private int Meshes => Adapted.Count(each => each.Level.Grade == 0);

    private int Grids => Adapted.Count(each => each.Level.Division == 0);

    /// <summary>Notes the level that comes next, with its problem.</summary>
    public void Expect(Level level, Problem its) => pending = (level, its.Outline.CellCount, its.Velocity.StoredNodes);

    public void Add(LevelResult level)
    {
        pending = null;
        levels.Add(level);
        Estimates = LoadEstimate.Of(Adapted, HasVelocities);
    }

    /// <summary>Null if the work is done, or cannot be.</summary>
    public Level? Next()
    {
        bool isHopeless = IsJudged && Worst is { Error: null } worst
            && (worst.Mesh is null ? Meshes : Grids) >= (accuracy is null ? Patience : PatienceForAccuracy);
        return Wanted() is { } next && !isHopeless && Needed!.Bytes <= memory
            && next.Refinement * problem.VelocityRefinement <= VelocitySection.MaxRefinement
                ? next
                : null;
    }

    /// <summary>The level that is most like one to come: on its mesh if there is one.</summary>
    public Level? SeedOf(Level level) => levels.Select(each => each.Level)
        .Where(each => each.Division <= level.Division && each.Grade <= level.Grade)
        .MaxBy(each => (each.Round, each.Division, each.Grade));

    private Level? Wanted()
    {
        if (Worst is not { } worst || IsAccurate)
        {
            return null;
        }

        Level first = Adapted[0].Level, mesh = first with { Division = Meshes }, grid = first with { Grade = Grids };
        if (!IsJudged)
        {
            return HasVelocities && Grids < ErrorBound.LeastValues ? grid : mesh;
        }

        if (worst.IsLimitedByMesh || worst.Velocity is not { } velocity || velocity >= worst.Couplings.Max())
        {
            return worst.IsLimitedByMesh ? mesh : grid;
        }

        // Measure the most doubtful change again, on the next mesh.
        int grade = 1 + Array.IndexOf(worst.Couplings, worst.Couplings.Max());
        int division = LoadEstimate.Pairs(Adapted, grade).Last().Finer.Level.Division + 1;
        return Enumerable.Range(0, grade + 1).Select(each => first with { Division = division, Grade = each })
            .First(level => levels.All(each => each.Level != level));
    }

    // Even at the scheme's full order, no coarser level of the next one's sequence would do.
    private Level Sufficient(Level next)
    {
        if (!IsConverging || accuracy is not { } share || next is { Division: > 0, Grade: > 0 })
        {
            return next;
        }

        bool isMesh = next.Grade == 0;
        double excess = Estimates.Where(estimate => estimate.Share > share)
            .Max(estimate => (isMesh ? estimate.Mesh : estimate.Velocity)!.Value / (share * estimate.Scale));
        Level Step(int steps) =>
            isMesh ? next with { Division = next.Division + steps } : next with { Grade = next.Grade + steps };
        return Enumerable.Range(0, 32).Select(Step).First(level =>
            Math.Pow(level.Fineness / Step(-1).Fineness, ErrorBound.HighestOrder) >= excess);
    }
}
