namespace Cluster.WPD.Solver;

/// <summary>A coupling to node <paramref name="Node"/> of rank <paramref name="Rank"/>, and how strong it is by geometry.</summary>
internal readonly record struct Coupling(int Rank, int Node, double Strength);

/// <summary>One rank's rows of a sparse matrix of <see cref="Block"/>s with a symmetric pattern. Vectors hold the owned nodes, then the halo.</summary>
internal sealed unsafe class BlockMatrix
{
    private readonly int[] transposed;
    private readonly Block* pivots;
    private readonly HaloExchange halo;

    /// <param name="ranks">The ranks.</param>
    /// <param name="rows">The couplings of each owned node.</param>
    /// <param name="arena">Holds the values.</param>
    public BlockMatrix(ICommunicator ranks, Coupling[][] rows, Arena arena)
    {
        Ranks = ranks;
        Rows = rows;
        Owned = rows.Length;
        (int Rank, int Node)[] remote = [.. rows.SelectMany(row => row).Where(c => c.Rank != ranks.Rank).Select(c => (c.Rank, c.Node)).Distinct().Order()];
        Length = Owned + remote.Length;
        Starts = new int[Owned + 1];
        for (int node = 0; node < Owned; node++)
        {
            Starts[node + 1] = Starts[node] + rows[node].Length;
        }

        Columns = [.. rows.SelectMany(row => row).Select(c => c.Rank == ranks.Rank ? c.Node : Owned + Array.BinarySearch(remote, (c.Rank, c.Node)))];
        transposed = [.. rows.SelectMany((row, node) => row.Select(c => c.Rank == ranks.Rank ? Entry(c.Node, node) : -1))];
        halo = new(ranks, Tags.Macroscopic, [.. remote.Index().GroupBy(pair => pair.Item.Rank).Select(group => HaloRoute.OfItems(
            group.Key, Enumerable.Range(0, Owned).Where(node => rows[node].Any(c => c.Rank == group.Key)), group.Select(pair => Owned + pair.Index), 4))]);
        Diagonal = arena.Array<Block>(Owned);
        Entries = arena.Array<Block>(Columns.Length);
        pivots = arena.Array<Block>(Owned);
    }

    public ICommunicator Ranks { get; }

    public Coupling[][] Rows { get; }

    public int Owned { get; }

    /// <summary>Owned and halo nodes.</summary>
    public int Length { get; }

    /// <summary>Where each row starts in <see cref="Columns"/> and <see cref="Entries"/>.</summary>
    public int[] Starts { get; }

    public int[] Columns { get; }

    public Block* Diagonal { get; }

    public Block* Entries { get; }

    /// <summary>Where a row holds a column, or -1.</summary>
    public int Entry(int row, int column) => Array.IndexOf(Columns, column, Starts[row], Starts[row + 1] - Starts[row]);

    public void Clear()
    {
        new Span<Block>(Diagonal, Owned).Clear();
        new Span<Block>(Entries, Columns.Length).Clear();
    }

    public void Exchange(Vec4* x) => halo.Run(x);

    /// <summary>Finds the diagonal with which an LU-SGS pair is an incomplete LU factorisation of this rank's block.</summary>
    public void Factorise()
    {
        for (int node = 0; node < Owned; node++)
        {
            Block pivot = Diagonal[node];
            for (int entry = Starts[node]; entry < Starts[node + 1]; entry++)
            {
                if (Columns[entry] < node)
                {
                    pivot -= Entries[entry] * (pivots[Columns[entry]] * Entries[transposed[entry]]);
                }
            }

            pivots[node] = pivot.Inverse();
        }
    }

    /// <summary>One LU-SGS pair from zero, in place: Gauss-Seidel within the rank, block-Jacobi across ranks.</summary>
    public void Sweep(Vec4* x)
    {
        int[] starts = Starts, columns = Columns;
        for (int node = 0; node < Owned; node++)
        {
            Vec4 sum = x[node];
            for (int entry = starts[node]; entry < starts[node + 1]; entry++)
            {
                if (columns[entry] < node)
                {
                    sum -= Entries[entry] * x[columns[entry]];
                }
            }

            x[node] = pivots[node] * sum;
        }

        for (int node = Owned - 1; node >= 0; node--)
        {
            Vec4 sum = default;
            for (int entry = starts[node]; entry < starts[node + 1]; entry++)
            {
                if (columns[entry] > node && columns[entry] < Owned)
                {
                    sum += Entries[entry] * x[columns[entry]];
                }
            }

            x[node] -= pivots[node] * sum;
        }
    }

    /// <summary>residual = b - A x.</summary>
    public void Residual(Vec4* b, Vec4* x, Vec4* residual)
    {
        halo.Run(x);
        int[] starts = Starts, columns = Columns;
        for (int node = 0; node < Owned; node++)
        {
            Vec4 sum = b[node] - Diagonal[node] * x[node];
            for (int entry = starts[node]; entry < starts[node + 1]; entry++)
            {
                sum -= Entries[entry] * x[columns[entry]];
            }

            residual[node] = sum;
        }
    }
}
