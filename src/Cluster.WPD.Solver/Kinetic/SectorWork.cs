namespace Cluster.WPD.Solver;

/// <summary>
/// One thread's share of the sector in hand, for every cell. Residuals and increments exist a sector at a time, which
/// is what keeps the memory near that of f itself.
/// </summary>
internal sealed class SectorWork
{
    // Cells between two calls of MPI.
    private const int PollEvery = 32;

    private readonly int thread, threads, owned;
    private readonly ICommunicator ranks;
    private readonly VelocityGrid grid;
    private readonly Table<Lanes> scratch;
    private readonly int[] firstBlocks;

    public SectorWork(PhaseSpace space, int thread, int threads)
    {
        (LocalMesh mesh, grid, Arena arena) = space;
        this.thread = thread;
        this.threads = threads;
        owned = mesh.Owned;
        ranks = mesh.Ranks;
        firstBlocks = [.. grid.Sectors.Select(sector => Share(sector).First)];
        Blocks most = grid.Sectors.Select(sector => Share(sector)).MaxBy(blocks => blocks.Count);
        Planes = arena.Table<Lanes>(mesh.Cells, ParticleReconstruction.PlaneVectors * most.Count);
        Rates = arena.Table<Lanes>(mesh.Owned, most.Count);
        Residual = arena.Table<Lanes>(mesh.Owned, grid.LengthOf(most));
        Increment = arena.Table<Lanes>(mesh.Cells + mesh.BoundaryFaces + 1, grid.LengthOf(most));
        scratch = arena.Table<Lanes>(1, grid.LengthOf(most));
        Transport = new FaceTransport(grid, most.Count, arena);
        ParticleFluxes = new Conserved[mesh.InteriorFaces];
    }

    public Table<Lanes> Planes { get; }

    /// <summary>The relaxation rate of each block.</summary>
    public Table<Lanes> Rates { get; }

    /// <summary>The cell's volume times R_P.</summary>
    public Table<Lanes> Residual { get; }

    /// <summary>
    /// A row for each owned and halo cell, then for what enters through each boundary face, and last one of zeros.
    /// </summary>
    public Table<Lanes> Increment { get; }

    /// <summary>As long as a residual.</summary>
    public Span<Lanes> Scratch => scratch[0];

    public FaceTransport Transport { get; }

    /// <summary>This thread's part of F_P through each interior face, summed over the sectors so far.</summary>
    public Conserved[] ParticleFluxes { get; }

    /// <summary>This thread's part of the squared norm of R_P.</summary>
    public double ResidualSquared { get; set; }

    public Blocks Share(in Sector sector) => sector.Share(thread, threads);

    /// <summary>The blocks of this thread's share of a sector that come before some others.</summary>
    public Blocks Before(int sector, Blocks blocks) => new(firstBlocks[sector], blocks.First);

    /// <summary>The increments of some blocks of this thread's share.</summary>
    public Table<Lanes> IncrementOf(int sector, Blocks blocks) =>
        Increment.Columns(grid.LengthOf(Before(sector, blocks)), grid.LengthOf(blocks));

    /// <summary>For each step of a loop over the cells, during which halos are on their way.</summary>
    public void LetMessagesMove(int step)
    {
        if (thread == 0 && step % PollEvery == 0)
        {
            ranks.Poll();
        }
    }

    public void ClearSums()
    {
        ResidualSquared = 0;
        Array.Clear(ParticleFluxes);
    }

    /// <summary>Copies this thread's share of a sector into a field of whole distributions.</summary>
    public void CopyOut(Table<Lanes> part, in Sector sector, Table<Lanes> whole) =>
        Copy(part.Columns(0, grid.LengthOf(Share(sector))), grid.Part(whole, Share(sector)));

    public void CopyIn(Table<Lanes> whole, in Sector sector, Table<Lanes> part) =>
        Copy(grid.Part(whole, Share(sector)), part);

    private void Copy(Table<Lanes> from, Table<Lanes> to)
    {
        for (int cell = 0; cell < owned; cell++)
        {
            from[cell].CopyTo(to[cell]);
        }
    }
}
