using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;

namespace Cluster.WPD.Solver;

/// <summary>
/// One rank's part of a run. Every rank calls the methods together, except <see cref="Seed"/>; the properties are
/// local.
/// </summary>
internal sealed class Simulation : IDisposable
{
    // A flow is near enough to its answer to judge the velocity grid by, below this residual.
    private const double Settled = 1e-3;
    private const int MostRegrids = 3;

    private readonly ICommunicator ranks;
    private readonly Workers workers;
    private Registers registers;
    private Register regrids;
    private Convergence convergence;
    private IIteration iteration;
    private IFlow flow;

    /// <summary>Starts from the case's initial field, and measures the residual scales on it.</summary>
    /// <param name="problem">The problem, with this rank's part of the mesh.</param>
    /// <param name="ranks">The ranks.</param>
    /// <param name="threads">Threads on this rank.</param>
    public Simulation(Problem problem, ICommunicator ranks, int threads)
    {
        Discretisation.Require(problem, ranks);
        this.ranks = ranks;
        workers = new(new ThreadTeam(threads), new StageClock());
        Build(problem);
        convergence.SetScales(Flow.Measure());
        OwnedCells = Space.Mesh.Subdomain.Cells[..Space.Mesh.Owned];
        ranks.Tally.Clear();
    }

    /// <summary>The same from a whole mesh, of which <paramref name="partition"/> gives each cell's owner.</summary>
    public Simulation(Problem problem, int[] partition, ICommunicator ranks, int threads)
        : this(
            problem with { Part = LocalMesh.Splitter(problem.Part, partition, problem.Solver).PartOf(ranks.Rank) },
            ranks, threads)
    {
    }

    /// <summary>With the velocity grid that is now in use.</summary>
    public Problem Problem { get; private set; }

    public PhaseSpace Space { get; private set; }

    public StageClock Clock => workers.Clock;

    /// <summary>What this rank has sent to its neighbours.</summary>
    public long HaloBytes => (long)ranks.Tally[Counter.Bytes];

    public IFlow Flow
    {
        get
        {
            iteration.Settle();
            return flow;
        }
    }

    /// <summary>Counted from the start of the first run.</summary>
    public int Iterations => (int)convergence.Iterations.Value;

    public int CollisionEvaluations => (int)convergence.Evaluations.Value;

    /// <summary>The mesh's numbers of this rank's cells, ascending.</summary>
    public IReadOnlyList<int> OwnedCells { get; }

    public IReadOnlyList<(string Stage, double Seconds)> Timers => Clock.Totals;

    /// <summary>With <see cref="Scalars"/>, the whole state between steps.</summary>
    public IReadOnlyList<StoredField> Fields => [.. Flow.Fields, .. iteration.Fields];

    public IReadOnlyDictionary<string, double> Scalars => registers.Values;

    /// <summary>The bytes that a rank with these cells and boundary faces allocates.</summary>
    public static long MemoryEstimate(Problem problem, int ownedCells, int haloCells, int boundaryFaces, int threads) =>
        MemoryModel.Bytes(problem, ownedCells, haloCells, boundaryFaces, threads);

    /// <summary>
    /// One iteration. Long stages poll <paramref name="interrupt"/>, and give up if it is true on any rank.
    /// </summary>
    public Progress Step(Func<bool> interrupt)
    {
        Progress progress = iteration.Step(interrupt);
        convergence.Iterations.Value += progress.Status == Status.Interrupted ? 0 : 1;
        return progress;
    }

    /// <summary>After a step, a better velocity grid if the flow has outgrown a stretched one.</summary>
    public VelocityBox? BetterGrid(in Progress progress) =>
        Problem.Velocity.IsStretched && regrids.Value < MostRegrids
        && (progress.Status is Status.Converged or Status.Stalled
            || (progress.Status == Status.Running && progress.Residual < Settled && iteration.IsFullOrder))
            ? GridReview.Better(Problem, Flow.States, ranks)
            : null;

    /// <summary>Goes on from the present flow on another grid, with the counts and the residuals' scales.</summary>
    public void Regrid(VelocityBox box)
    {
        // The old grid's memory is freed before the new one's is taken, so only f is kept, in singles.
        VelocityGrid grid = Space.Grid;
        GasState[] states = Flow.States;
        Distribution f = ((KineticFlow)Flow).F;
        double[] values = new double[grid.Box.StoredNodes];
        using Arena kept = new();
        Table<float> singles = kept.Table<float>(states.Length, values.Length);
        for (int cell = 0; cell < states.Length; cell++)
        {
            grid.Export(Doubles(f[cell]), values);
            TensorPrimitives.ConvertTruncating<double, float>(values, singles[cell]);
        }

        Convergence before = convergence;
        double count = regrids.Value;
        Free();
        Build(Problem with { Velocity = box });
        convergence.Continue(before);
        regrids.Value = count + 1;
        for (int cell = 0; cell < states.Length; cell++)
        {
            TensorPrimitives.ConvertTruncating<float, double>(singles[cell], values);
            Seed(cell, states[cell], grid.Box, values);
        }

        BeginFromSeed();
    }

    public ModelledCells Modelled() => Flow is KineticFlow { Collisions: var collisions }
        ? new(
            ranks.Sum(collisions.CountModelled()) / Space.Mesh.WholeCells,
            ranks.Sum(collisions.CountBeams()) / Space.Mesh.WholeCells)
        : default;

    public bool CanResume(IReadOnlyDictionary<string, double> scalars) => registers.CanRestore(scalars);

    /// <summary>Goes on from a stored state, once every one of <see cref="Fields"/> has been written.</summary>
    public void Resume(IReadOnlyDictionary<string, double> scalars)
    {
        registers.Restore(scalars);
        Flow.Restore();
    }

    /// <summary>
    /// Gives an owned cell another case's solution, with its distribution on <paramref name="box"/> if it has one.
    /// That may be another gas's: rotation is dropped, or starts at equilibrium.
    /// </summary>
    public void Seed(int cell, GasState state, VelocityBox? box, ReadOnlySpan<double> distribution) =>
        Flow.Seed(
            cell, Problem.Gas.Rotor is null ? state with { Rotation = 0 } : Problem.Gas.Completed(state), box,
            distribution);

    public void BeginFromSeed()
    {
        Flow.Restore();
        Flow.RestoreMass();
        iteration.StartWarm();
    }

    /// <summary>The fields and fluxes of this rank's cells.</summary>
    public Solution Collect() => Collector.Solution(Problem, Space.Mesh, Flow);

    /// <summary>f(xi_x, xi_y) of a cell as [y, x], on rank 0, for a kinetic scheme.</summary>
    public double[]? ReducedDistribution(int globalCell) =>
        Flow is KineticFlow kinetic ? Collector.Reduced(Space.Mesh, Space.Grid, kinetic.F, globalCell) : null;

    /// <summary>The largest share of a cell's mass in the box's outermost nodes.</summary>
    public double EdgeMass() => Flow is KineticFlow kinetic
        ? Collector.EdgeMass(Space.Mesh, Space.Grid, kinetic.F, Problem.ShadowDensity())
        : 0;

    public void Dispose()
    {
        Free();
        workers.Threads.Dispose();
    }

    [MemberNotNull(
        nameof(Problem), nameof(Space), nameof(flow), nameof(registers), nameof(regrids), nameof(convergence),
        nameof(iteration))]
    private void Build(Problem problem)
    {
        Discretisation stages = new(problem, ranks, workers, new Arena());
        Problem = problem;
        Space = stages.Space;
        registers = new();
        regrids = registers.AddOptional("regrids");
        convergence = stages.Convergence(registers);
        (flow, iteration) = stages.BuildScheme(registers, convergence);
    }

    private void Free()
    {
        (flow as IDisposable)?.Dispose();
        Space.Arena.Dispose();
    }
}
