namespace Cluster.WPD.Solver;

/// <summary>
/// Gauss-Seidel passes on (rate + D_up) increment = residual for the sector in hand, with first-order upwind transport:
/// Gauss-Seidel within the rank, and block-Jacobi across ranks. Threads split the nodes.
/// </summary>
internal sealed unsafe class ParticleSweep
{
    private readonly Domain domain;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly SectorWork[] work;
    private readonly HaloExchange[] halos;

    public ParticleSweep(Domain domain, SectorWork[] work)
    {
        this.domain = domain;
        this.work = work;
        (mesh, grid) = (domain.Mesh, domain.Grid);

        // The threads' rows are separate blocks of memory, so the segments count from address zero.
        halos = [.. grid.Sectors.Select((sector, i) => mesh.Subdomain.Exchange(Tags.Increment, cell => (cell.Parts >> i & 1) == 0 ? []
            : work.Select(w => new Segment((long)w.Increment[cell.Cell] / sizeof(double), w.Share(sector).Count * grid.Layers * Lanes.Count))))];
    }

    /// <summary>Gives a cell's rate on the diagonal: that of each block in <see cref="SectorWork.Rates"/>, plus this for each layer.</summary>
    public delegate double* LayerRates(int cell);

    /// <summary>Zeroes the increments of the cells. An exact order needs no start.</summary>
    public void Clear() => domain.Threads.Run(thread =>
    {
        for (int cell = 0; cell < mesh.Cells; cell++)
        {
            work[thread].Increment.Row(cell).Clear();
        }
    });

    public void Exchange(int sector)
    {
        using StageClock.Scope timed = domain.Clock.Time(Stage.Halo);
        halos[sector].Run(null);
    }

    /// <summary><paramref name="then"/>, if given, gets the thread and each cell while its increment is still in the cache.</summary>
    public void Pass(int sector, int[] order, LayerRates layerRates, Action<int, int>? then = null) => domain.Threads.Run(thread =>
    {
        Blocks blocks = work[thread].Share(grid.Sectors[sector]);
        foreach (int cell in order)
        {
            Relax(work[thread], grid.Sectors[sector], blocks, cell, layerRates(cell));
            then?.Invoke(thread, cell);
        }
    });

    [SkipLocalsInit]
    private void Relax(SectorWork own, in Sector sector, Blocks blocks, int cell, double* layerRates)
    {
        // The faces that flow in, padded to a whole number of pairs. What flows in equals what flows out, so they give the diagonal too.
        ReadOnlySpan<Link> links = mesh.LinksOf(cell);
        Inflow* inflows = stackalloc Inflow[links.Length + 2];
        int count = 0, layers = grid.Layers;
        foreach (ref readonly Link link in links)
        {
            if (sector.Crosses(-link.Outward))
            {
                inflows[count++] = new(own.Increment[link.Neighbour >= 0 ? link.Neighbour : mesh.Cells + link.Face - mesh.InteriorFaces], -link.Outward.X, -link.Outward.Y);
            }
        }

        Lanes* residual = own.Residual[cell], increment = own.Increment[cell], rates = own.Rates[cell];
        while (count < 2 || count % 2 != 0)
        {
            inflows[count++] = new(residual, 0, 0);
        }

        Lanes volume = All(mesh.Volumes[cell]);
        for (int i = 0, at = 0; i < blocks.Count; i++, at += layers)
        {
            Lanes x = grid.X[blocks.First + i], y = grid.Y[blocks.First + i], diagonal = rates[i] * volume;
            Lanes* known = residual + at, result = increment + at;
            for (int k = 0; k < count; k += 2, known = result)
            {
                Lanes a = inflows[k].Rate(x, y), b = inflows[k + 1].Rate(x, y);
                Lanes* fromA = inflows[k].Increment + at, fromB = inflows[k + 1].Increment + at;
                diagonal += a + b;
                bool last = k + 2 == count;
                for (nint z = 0; z < layers; z++)
                {
                    Lanes sum = Fma(a, fromA[z], Fma(b, fromB[z], known[z]));
                    result[z] = last ? sum / Fma(volume, layerRates[z], diagonal) : sum;
                }
            }
        }
    }

    private readonly struct Inflow(Lanes* increment, double inwardX, double inwardY)
    {
        public Lanes* Increment => increment;

        [MethodImpl(Inline)]
        public Lanes Rate(Lanes x, Lanes y) => PositivePart(Fma(x, inwardX, y * inwardY));
    }
}
