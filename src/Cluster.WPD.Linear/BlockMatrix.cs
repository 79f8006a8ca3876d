namespace Cluster.WPD.Linear;

/// <summary>One rank's rows of a sparse matrix of blocks.</summary>
internal sealed class BlockMatrix<TBlock, TFields>(Pattern pattern)
    where TBlock : unmanaged, IBlock<TBlock, TFields>
    where TFields : unmanaged, IFields<TFields>
{
    private readonly TBlock[] pivots = new TBlock[pattern.Owned];
    private readonly HaloExchange halo = pattern.Halo(TFields.Count);

    public Pattern Pattern => pattern;

    public TBlock[] Diagonal { get; } = new TBlock[pattern.Owned];

    /// <summary>In the order of the pattern's columns.</summary>
    public TBlock[] Entries { get; } = new TBlock[pattern.Columns.Length];

    public void Clear()
    {
        Array.Clear(Diagonal);
        Array.Clear(Entries);
    }

    /// <summary>Finds the diagonal with which an LU-SGS pair is an incomplete LU of this rank's rows.</summary>
    public void Factorise()
    {
        int[] starts = pattern.Starts, columns = pattern.Columns;
        for (int node = 0; node < pivots.Length; node++)
        {
            TBlock pivot = Diagonal[node];
            for (int entry = starts[node]; entry < starts[node + 1]; entry++)
            {
                if (columns[entry] < node)
                {
                    pivot -= Entries[entry] * (pivots[columns[entry]] * Entries[pattern.Transposed[entry]]);
                }
            }

            pivots[node] = pivot.Inverse();
        }
    }

    /// <summary>
    /// One LU-SGS pair from zero, in place. The way back takes in what the other ranks have found on their way out,
    /// which keeps it about as good on many ranks as on a few. <paramref name="x"/> has room for the halo.
    /// </summary>
    public void Sweep(Span<TFields> x)
    {
        int[] starts = pattern.Starts, columns = pattern.Columns;
        TBlock[] entries = Entries, inverses = pivots;
        pattern.Ranks.Tally[Counter.MultigridBlocks] += entries.Length + 2 * inverses.Length;
        for (int node = 0; node < inverses.Length; node++)
        {
            TFields sum = x[node];
            for (int entry = starts[node], end = starts[node + 1]; entry < end; entry++)
            {
                if (columns[entry] < node)
                {
                    sum -= entries[entry] * x[columns[entry]];
                }
            }

            x[node] = inverses[node] * sum;
        }

        halo.Run(x);
        for (int node = inverses.Length - 1; node >= 0; node--)
        {
            TFields sum = default;
            for (int entry = starts[node], end = starts[node + 1]; entry < end; entry++)
            {
                if (columns[entry] > node)
                {
                    sum += entries[entry] * x[columns[entry]];
                }
            }

            x[node] -= inverses[node] * sum;
        }
    }

    /// <summary>residual = b - A x. It fetches the halo of <paramref name="x"/>.</summary>
    public void Residual(ReadOnlySpan<TFields> b, Span<TFields> x, Span<TFields> residual)
    {
        halo.Run(x);
        int[] starts = pattern.Starts, columns = pattern.Columns;
        TBlock[] entries = Entries, diagonal = Diagonal;
        pattern.Ranks.Tally[Counter.MultigridBlocks] += entries.Length + diagonal.Length;
        for (int node = 0; node < diagonal.Length; node++)
        {
            TFields sum = b[node] - diagonal[node] * x[node];
            for (int entry = starts[node], end = starts[node + 1]; entry < end; entry++)
            {
                sum -= entries[entry] * x[columns[entry]];
            }

            residual[node] = sum;
        }
    }
}
