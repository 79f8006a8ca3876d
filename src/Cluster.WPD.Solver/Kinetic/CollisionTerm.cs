namespace Cluster.WPD.Solver;

/// <summary>How a gas collides.</summary>
/// <param name="Profile">The relaxation's rates.</param>
/// <param name="Kernel">The spectral operator's, if there is one. The collision term disposes of it.</param>
/// <param name="Tolerance">What passing over a cell may cost.</param>
internal sealed record CollisionSettings(RateProfile Profile, ICollisionKernel? Kernel, double Tolerance);

/// <summary>
/// The collision term of every owned cell, as a cheap <see cref="Relaxation"/> plus, for the Boltzmann equation, a
/// stored remainder: the spectral operator less that relaxation at the last evaluation. Just after one, the sum is the
/// operator itself. Molecules add their <see cref="Inelastic"/> collisions.
/// </summary>
internal sealed class CollisionTerm : IDisposable
{
    // An evaluation can be given up after about this many cell-nodes per rank.
    private const double NodesBetweenPolls = 1e7;

    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly Distribution f;
    private readonly RateProfile profile;
    private readonly ICollisionKernel? kernel;
    private readonly double tolerance;
    private readonly Relaxation[] cells;
    private readonly Inelastic[] inelastic;
    private readonly ICollisionOperator[] operators = [];
    private readonly Table<Lanes> planes, evaluated, relaxed;
    private readonly Table<double> notes;
    private readonly Conserved[] roundOff;
    private readonly double[] largestRates;

    // Singles serve: the remainder is of the size of the transport term, and its round-off is kept conservative.
    private readonly Table<float> remainder;

    public CollisionTerm(PhaseSpace space, Workers workers, CollisionSettings settings, Distribution f)
    {
        (mesh, grid, Arena arena) = space;
        (profile, kernel, tolerance) = settings;
        this.workers = workers;
        this.f = f;
        int threads = workers.Threads.Size;
        cells = Relaxation.Allocate(grid, profile, mesh.Owned, arena);
        inelastic = Inelastic.Allocate(grid, profile, space.Rotates ? mesh.Owned : 0, arena);
        planes = arena.Table<Lanes>(threads, grid.Blocks.Count);
        roundOff = new Conserved[mesh.Owned];
        largestRates = new double[mesh.Owned];
        if (kernel is not null)
        {
            operators = [.. Enumerable.Range(0, threads).Select(_ => kernel.Operator(grid, arena))];
            remainder = arena.Table<float>(mesh.Owned, grid.Length * Lanes.Count);
            notes = arena.Table<double>(mesh.Owned, kernel.Notes);
            evaluated = arena.Table<Lanes>(threads, grid.Length);
            relaxed = arena.Table<Lanes>(threads, grid.Length);
        }
    }

    public bool IsSpectral => kernel is not null;

    /// <summary>The remainder, for an iteration that keeps it from one step to the next.</summary>
    public IReadOnlyList<StoredField> Fields => !IsSpectral ? [] :
    [
        new("remainder", grid.Box.StoredNodes, IsSingle: true,
            (cell, values) => grid.Export(remainder[cell], values),
            (cell, values) => grid.Import(values, remainder[cell])),
        .. notes.Width == 0 ? [] : (StoredField[])
        [
            new("frame", notes.Width, IsSingle: false,
                (cell, values) => notes[cell].CopyTo(values), (cell, values) => values.CopyTo(notes[cell])),
        ],
    ];

    public ref readonly Relaxation this[int cell] => ref cells[cell];

    /// <summary>
    /// 1/tau-hat of the paper's (73): the larger of 1/tau and the cell's largest loss rate at the last evaluation.
    /// </summary>
    public double LargestRate(int cell) => Math.Max(1 / cells[cell].Time, largestRates[cell]);

    /// <summary>Follows a change of the cell's distribution, whose state has been measured.</summary>
    public void Fit(int thread, int cell)
    {
        FitElastic(thread, cell);
        AddInelastic(thread, cell);
    }

    /// <summary>Follows a change of the cell's remainder, ahead of <see cref="Fit"/>.</summary>
    public void MeasureRemainder(int thread, int cell)
    {
        if (IsSpectral)
        {
            Span<Lanes> wide = evaluated[thread];
            ReadOnlySpan<float> singles = remainder[cell];
            for (int i = 0; i < wide.Length; i++)
            {
                wide[i] = Widen(singles, i);
            }

            roundOff[cell] = grid.ConservedOf(evaluated[thread]);
        }
    }

    /// <summary>The owned cells that are too cold for the grid, and so mostly follow the relaxation alone.</summary>
    public int CountModelled() => IsSpectral ? f.States.Count(state => profile.SpectralShare(state) < 0.5) : 0;

    /// <summary>Those in which a relaxation gives only the collisions of a cold beam with itself.</summary>
    public int CountBeams() => Enumerable.Range(0, notes.Rows).Count(cell => kernel!.ModelsBeam(notes[cell]));

    public void DropRemainder(int cell)
    {
        if (IsSpectral)
        {
            remainder[cell].Clear();
            roundOff[cell] = default;
        }
    }

    /// <summary>
    /// Passes the spectral operator over the mesh. Returns false if any rank asked to stop before the end.
    /// </summary>
    public bool Evaluate(Func<bool> interrupt)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Collisions);
        double nodesPerRank = (double)mesh.WholeCells * grid.Box.StoredNodes / mesh.Ranks.Size;
        int slabs = (int)Math.Ceiling(nodesPerRank / NodesBetweenPolls);
        for (int slab = 0; slab < slabs; slab++)
        {
            if (slab > 0 && mesh.Ranks.AnyRank(interrupt()))
            {
                return false;
            }

            // Cells are independent, so whichever thread is free takes the next.
            int next = (int)((long)cells.Length * slab / slabs) - 1;
            int end = (int)((long)cells.Length * (slab + 1) / slabs);
            workers.Threads.Run(thread =>
            {
                for (int cell = Interlocked.Increment(ref next); cell < end; cell = Interlocked.Increment(ref next))
                {
                    EvaluateCell(thread, cell);
                }
            });
        }

        return true;
    }

    /// <summary>Writes the cell's volume times its collision term, and the blocks' rates, for some blocks.</summary>
    public void Write(int cell, Cargo cargo, Blocks blocks, Span<Lanes> scratch, Span<Lanes> rates, Span<Lanes> result)
    {
        int first = grid.StartOf(blocks);
        ReadOnlySpan<float> rest = IsSpectral ? remainder[cell][(first * Lanes.Count)..] : [];
        ref readonly Relaxation relaxation = ref cargo == Cargo.Mass ? ref cells[cell] : ref inelastic[cell].Rotation;
        relaxation.Evaluate(blocks, f[cell, cargo][first..], rest, mesh.Volumes[cell], rates, result);
        if (inelastic.Length > 0)
        {
            inelastic[cell].AddGain(cargo, blocks, mesh.Volumes[cell], scratch, result);
        }
    }

    public void Dispose() => kernel?.Dispose();

    private void FitElastic(int thread, int cell)
    {
        ref Relaxation relaxation = ref cells[cell];
        relaxation.Fit(f[cell], f.States[cell], planes[thread]);
        relaxation.Gain += relaxation.Maxwellian.Carrying(-roundOff[cell]);
    }

    private void AddInelastic(int thread, int cell)
    {
        if (inelastic.Length > 0)
        {
            inelastic[cell].Fit(ref cells[cell], f[cell], f[cell, Cargo.Rotation], planes[thread]);
        }
    }

    private void EvaluateCell(int thread, int cell)
    {
        roundOff[cell] = default;
        FitElastic(thread, cell);

        double weight = profile.SpectralShare(f.States[cell]);
        if (weight == 0 || IsAtEquilibrium(thread, cell))
        {
            largestRates[cell] = cells[cell].LargestRate();
            DropRemainder(cell);
            AddInelastic(thread, cell);
            return;
        }

        Span<Lanes> q = evaluated[thread], c = relaxed[thread];
        double largestLoss = operators[thread].Evaluate(f[cell], cells[cell], q, notes[cell]);
        largestRates[cell] = Math.Max(largestLoss, weight < 1 ? cells[cell].LargestRate() : 0);
        cells[cell].Evaluate(grid.Blocks, f[cell], [], 1, planes[thread], c);
        double unfrozen = 1 / profile.Gas.Freezing(f.States[cell].Temperature);
        Span<float> stored = remainder[cell];
        Lanes change = default, size = default;
        for (int i = 0; i < q.Length; i++)
        {
            size += Vector.Abs(c[i]);
            q[i] = weight * (unfrozen * q[i] - c[i]);
            change += Vector.Abs(q[i] - Widen(stored, i));
        }

        // A change within the operator's round-off would only keep the residual from falling.
        if (!(Vector.Sum(change) < kernel!.Noise * Vector.Sum(size)))
        {
            for (int i = 0; i < q.Length; i++)
            {
                Narrow(q[i], stored, i);
            }
        }

        MeasureRemainder(thread, cell);
        Fit(thread, cell);
    }

    // The relaxation is wrong by less than the departure from equilibrium, and a wrong stress moves the flow by 1/Kn
    // times itself.
    private bool IsAtEquilibrium(int thread, int cell) => cells[cell].Departure(f[cell], relaxed[thread])
        < 0.1 * tolerance * Math.Min(1, profile.Gas.FreePath(f.States[cell]) / mesh.Width);
}
