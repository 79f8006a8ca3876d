namespace Cluster.WPD.Solver;

/// <summary>
/// Passes on (rate + D_up) increment = residual for the sector in hand, the paper's (76) and (77): Gauss-Seidel within
/// the rank, on the halo that the caller has fetched. Threads split the nodes.
/// </summary>
internal sealed class ParticleSweep
{
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly SectorWork[] work;
    private readonly Rates rates;
    private readonly ParticleShares? shares;
    private readonly HaloExchange?[] halos;

    public ParticleSweep(
        PhaseSpace space, Workers workers, SectorWork[] work, Rates rates, ParticleShares? shares = null)
    {
        mesh = space.Mesh;
        grid = space.Grid;
        this.workers = workers;
        this.work = work;
        this.rates = rates;
        this.shares = shares;
        Rows = row => Doubles(work[row / mesh.Cells].Increment[row % mesh.Cells]);
        halos = new HaloExchange?[grid.Sectors.Length];
    }

    /// <summary>Gives a cell's rates on the diagonal, from its row of <see cref="SectorWork.Rates"/>.</summary>
    public delegate NodalRates Rates(int cell, ReadOnlySpan<Lanes> ofBlocks);

    /// <summary>The increments. The rows of each thread follow those of the one before.</summary>
    public HaloRows Rows { get; }

    /// <summary>Where some blocks of a thread's share of a cell are in <see cref="Rows"/>.</summary>
    public Segment SegmentOf(int thread, int sector, Blocks blocks, int cell) => new(
        grid.LengthOf(work[thread].Before(sector, blocks)) * Lanes.Count,
        grid.LengthOf(blocks) * Lanes.Count,
        thread * mesh.Cells + cell);

    /// <summary>The share of a face's flux that the sweep takes for the particle's.</summary>
    public double ShareOf(in Link link) => shares?.Of(link.Face) ?? 1;

    /// <summary>Zeroes the increments of the cells.</summary>
    public void Clear() => workers.Threads.Run(thread =>
    {
        for (int cell = 0; cell < mesh.Cells; cell++)
        {
            work[thread].Increment[cell].Clear();
        }
    });

    public void Exchange(int index)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Halo);
        Sector sector = grid.Sectors[index];
        HaloExchange halo = halos[index] ??= mesh.Subdomain.Exchange(Tags.Increment, cell =>
            (cell.Parts >> index & 1) == 0
                ? []
                : work.Select((own, thread) => SegmentOf(thread, index, own.Share(sector), cell.Cell)));
        halo.Begin(Rows);
        halo.End(Rows);
    }

    public void Pass(int sector, int[] order) => workers.Threads.Run(thread =>
    {
        Blocks blocks = work[thread].Share(grid.Sectors[sector]);
        foreach (int cell in order)
        {
            Relax(thread, sector, blocks, cell, unknown: null);
        }
    });

    /// <summary>
    /// Solves a cell's row for some blocks of a thread's share. What is late in <paramref name="unknown"/>, if that is
    /// given, counts as zero.
    /// </summary>
    public void Relax(int thread, int index, Blocks blocks, int cell, SweepOrder? unknown)
    {
        SectorWork own = work[thread];
        ref readonly Sector sector = ref grid.Sectors[index];
        ReadOnlySpan<Link> links = mesh.LinksOf(cell);
        Span<UpwindCell.Inflow> inflows = stackalloc UpwindCell.Inflow[links.Length + 2];
        Table<Lanes> increments = own.IncrementOf(index, blocks);
        int count = 0;
        foreach (ref readonly Link link in links)
        {
            if (sector.Crosses(-link.Outward) && ShareOf(link) is > 0 and double share)
            {
                int row = link.Neighbour < 0 ? mesh.Cells + link.Face - mesh.InteriorFaces
                    : unknown?.IsLate(link.Neighbour, cell) == true ? increments.Rows - 1
                    : link.Neighbour;
                inflows[count++] = UpwindCell.Inflow.From(increments, row, -share * link.Outward);
            }
        }

        Blocks before = own.Before(index, blocks);
        NodalRates diagonal = rates(cell, own.Rates[cell][before.Count..]);
        double hoop = grid.Turns is null ? 0 : mesh.Rings[cell].Hoop;
        UpwindCell.Relax(
            grid, blocks, inflows, count, mesh.Volumes[cell], hoop, diagonal, shares?.Drifts[cell] ?? default,
            own.Residual[cell][grid.LengthOf(before)..], increments[cell]);
    }

    /// <summary>Adds the molecules of a cell's increment that turn into later sectors to their residuals.</summary>
    public void PassOn(int thread, int cell, in Sector sector, in Table<Lanes> residuals) => grid.Turns?.PassOn(
        work[thread].Share(sector), mesh.Rings[cell].Hoop, work[thread].Increment[cell], residuals[cell]);
}
