namespace Cluster.WPD.Solver;

/// <summary>
/// Sweeps a sector through the ranks in its <see cref="SweepOrder"/>. The sector is cut into chunks of nodes, so that a
/// rank sweeps one while the next rank sweeps the one before; and a rank that is through goes on to the next sector.
/// </summary>
internal sealed class SweepPipeline
{
    private const int MostChunks = 16;

    // To come back to a cell for another chunk costs about as much as this many of its nodes.
    private const double VisitNodes = 40;

    // Successive sectors start from the same or a near corner, so a rank waits for only this share of the depth.
    private const double WaitedShare = 0.4;

    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly SectorWork[] work;
    private readonly ParticleSweep sweep;
    private readonly SweepOrder[] orders;
    private readonly int[] passes;
    private readonly Chunk[][] chunks;

    /// <summary>Collective. <paramref name="flight"/> is how far a typical molecule flies between collisions.</summary>
    public SweepPipeline(PhaseSpace space, Workers workers, SectorWork[] work, ParticleSweep sweep, double flight)
    {
        (mesh, grid, _) = space;
        this.workers = workers;
        this.work = work;
        this.sweep = sweep;
        RankGraph graph = new(mesh);
        orders = [.. grid.Sectors.Select(sector => new SweepOrder(mesh, graph, sector))];
        passes = [.. grid.Sectors.Zip(orders, (sector, order) => SweepTrial.Passes(mesh, sector, order, flight))];

        // More chunks shorten the wait for the first, and add visits. This many make the sum least.
        int threads = (int)mesh.Ranks.Max(work.Length);
        double nodes = (double)grid.Length * Lanes.Count / (grid.Sectors.Length * threads);
        double best = Math.Sqrt(WaitedShare * orders.Average(order => order.Depth) * nodes / VisitNodes);
        Channels[] channels = [.. Enumerable.Range(0, Math.Clamp((int)Math.Round(best), 1, MostChunks))
            .Select(chunk => new Channels(new(Tags.Onwards(chunk)), new(Tags.Backwards(chunk))))];
        chunks = [.. grid.Sectors.Select((_, sector) => Cut(sector, threads, channels).ToArray())];
    }

    /// <summary>Takes the moments of what a cell has sent, and no pass has taken in.</summary>
    public delegate void Undelivered(int thread, int cell, Conserved flux);

    /// <summary>Lets the ranks before this one send a sector's increments, while it forms the residual.</summary>
    public void Expect(int sector) => Array.ForEach(chunks[sector], chunk => chunk.Onwards.Expect());

    /// <summary>Solves for the increments of a sector that was expected.</summary>
    /// <param name="sector">The sector.</param>
    /// <param name="undelivered">May be called several times for a cell, with parts of the sum.</param>
    /// <param name="then">Gets the thread and each cell, once its increment is whole.</param>
    public void Solve(int sector, Undelivered undelivered, Action<int, int> then)
    {
        SweepOrder order = orders[sector];
        mesh.Ranks.Tally[Counter.SweptCells] += mesh.Owned;
        mesh.Ranks.Tally[Counter.RelaxedCells] += (double)mesh.Owned * passes[sector];

        // What is late of the last pass is undelivered, less that of the pass before, which the last has taken in.
        void Finish(int thread, int cell)
        {
            if (!order.IsExact)
            {
                undelivered(thread, cell, LateFlux(thread, sector, work[thread].Share(grid.Sectors[sector]), cell));
            }

            then(thread, cell);
        }

        // A cell is best finished while it is in the cache, unless that keeps another rank waiting.
        bool atOnce = chunks[sector].Length == 1 && !order.IsAwaited;
        for (int left = passes[sector] - 1; left >= 0; left--)
        {
            bool isFirst = left == passes[sector] - 1;
            foreach (Chunk chunk in chunks[sector])
            {
                Receive(chunk, isFirst);
                ForEachCell(order, (thread, cell) =>
                {
                    foreach (Blocks blocks in chunk.Runs[thread])
                    {
                        sweep.Relax(thread, sector, blocks, cell, isFirst && !order.IsExact ? order : null);
                        if (left == 1)
                        {
                            undelivered(thread, cell, -LateFlux(thread, sector, blocks, cell));
                        }
                    }

                    if (left == 0 && atOnce)
                    {
                        Finish(thread, cell);
                    }
                });
                Send(chunk, isLast: left == 0);
            }
        }

        if (!atOnce)
        {
            ForEachCell(order, Finish);
        }
    }

    /// <summary>Waits until the last messages have left.</summary>
    public void Flush()
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Halo);
        Array.ForEach(chunks, some => Array.ForEach(some, chunk => chunk.Onwards.Flush()));
    }

    private void Receive(Chunk chunk, bool isFirst)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Halo);
        chunk.Onwards.End(sweep.Rows);
        if (!isFirst)
        {
            chunk.Back!.End(sweep.Rows);
        }
    }

    private void Send(Chunk chunk, bool isLast)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Halo);
        chunk.Onwards.Send(sweep.Rows);
        if (!isLast)
        {
            chunk.Onwards.Expect();
            chunk.Back!.Begin(sweep.Rows);
        }
    }

    private void ForEachCell(SweepOrder order, Action<int, int> visit) => workers.Threads.Run(thread =>
    {
        int[] cells = order.Cells;
        for (int place = 0; place < cells.Length; place++)
        {
            visit(thread, cells[place]);
            work[thread].LetMessagesMove(place);
        }
    });

    private Conserved LateFlux(int thread, int sector, Blocks blocks, int cell)
    {
        Conserved sum = default;
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            if (link.Neighbour >= 0 && orders[sector].IsLate(cell, link.Neighbour)
                && grid.Sectors[sector].Crosses(link.Outward))
            {
                sum += sweep.ShareOf(link)
                    * grid.FluxAlong(link.Outward, blocks, work[thread].IncrementOf(sector, blocks)[cell]);
            }
        }

        return sum;
    }

    // All ranks cut a sector as the one with the most threads does, so that their messages agree.
    private IEnumerable<Chunk> Cut(int index, int threads, Channels[] channels)
    {
        Sector sector = grid.Sectors[index];
        foreach ((int chunk, (HaloChannel onwards, HaloChannel back)) in channels.Index())
        {
            Blocks[] all = [.. Enumerable.Range(0, threads)
                .Select(thread => sector.Share(thread * channels.Length + chunk, threads * channels.Length))];
            Blocks[][] runs = [.. work.Select(own => own.Share(sector)).Select(share => all
                .Select(run => new Blocks(Math.Max(run.First, share.First), Math.Min(run.End, share.End)))
                .Where(run => run.Count > 0)
                .ToArray())];
            IEnumerable<Segment> Segments(int cell) =>
                runs.SelectMany((own, thread) => own.Select(run => sweep.SegmentOf(thread, index, run, cell)));
            HaloExchange Exchange(HaloChannel channel, bool late) =>
                new(mesh.Ranks, channel, orders[index].Routes(late, Segments));
            if (all.Any(run => run.Count > 0))
            {
                yield return new(
                    runs, Exchange(onwards, late: false), passes[index] > 1 ? Exchange(back, late: true) : null);
            }
        }
    }

    /// <summary>Those that the same chunk of every sector uses.</summary>
    private sealed record Channels(HaloChannel Onwards, HaloChannel Back);

    /// <summary>Each thread's runs of blocks, and the exchanges of what is in time and of what is late.</summary>
    private sealed record Chunk(Blocks[][] Runs, HaloExchange Onwards, HaloExchange? Back);
}
