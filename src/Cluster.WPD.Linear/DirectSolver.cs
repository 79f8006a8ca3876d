namespace Cluster.WPD.Linear;

/// <summary>Solves a small matrix that one rank holds whole, by factorising it as a band.</summary>
internal sealed class DirectSolver<TBlock, TFields> : Multigrid<TBlock, TFields>
    where TBlock : unmanaged, IBlock<TBlock, TFields>
    where TFields : unmanaged, IFields<TFields>
{
    private readonly BlockMatrix<TBlock, TFields> matrix;
    private readonly Pattern pattern;
    private readonly int count, bandwidth;

    // Each node's row, and each row's first nonzero column.
    private readonly int[] position, reach;
    private readonly TBlock[] band;
    private readonly TFields[] vector;

    public DirectSolver(BlockMatrix<TBlock, TFields> matrix)
    {
        this.matrix = matrix;
        pattern = matrix.Pattern;
        count = pattern.Owned;
        int[][] neighbours =
            [.. pattern.Starts.Zip(pattern.Starts.Skip(1), (start, end) => pattern.Columns[start..end])];
        position = BandOrder(neighbours);
        reach = new int[count];
        for (int node = 0; node < count; node++)
        {
            reach[position[node]] = neighbours[node].Append(node).Min(other => position[other]);
            bandwidth = Math.Max(bandwidth, position[node] - reach[position[node]]);
        }

        band = new TBlock[count * (2 * bandwidth + 1)];
        vector = new TFields[count];
    }

    protected override bool IsExact => true;

    public override void Factorise()
    {
        Array.Clear(band);
        for (int node = 0; node < count; node++)
        {
            Span<TBlock> row = Row(position[node]);
            row[position[node]] = matrix.Diagonal[node];
            for (int entry = pattern.Starts[node]; entry < pattern.Starts[node + 1]; entry++)
            {
                row[position[pattern.Columns[entry]]] += matrix.Entries[entry];
            }
        }

        // Row by row, leaving L below the diagonal, U above it and the inverse of U's diagonal on it.
        for (int row = 0; row < count; row++)
        {
            Span<TBlock> own = Row(row);
            for (int k = reach[row]; k < row; k++)
            {
                Span<TBlock> above = Row(k);
                TBlock factor = own[k] = own[k] * above[k];
                for (int column = k + 1, end = Math.Min(k + bandwidth + 1, count); column < end; column++)
                {
                    if (reach[column] <= k)
                    {
                        own[column] -= factor * above[column];
                    }
                }
            }

            own[row] = own[row].Inverse();
        }
    }

    public override void Apply(ReadOnlySpan<TFields> b, Span<TFields> x)
    {
        pattern.Ranks.Tally[Counter.MultigridBlocks] += band.Length;
        for (int node = 0; node < count; node++)
        {
            vector[position[node]] = b[node];
        }

        for (int row = 0; row < count; row++)
        {
            vector[row] -= Product(row, reach[row], row);
        }

        for (int row = count - 1; row >= 0; row--)
        {
            vector[row] = Row(row)[row] * (vector[row] - Product(row, row + 1, Math.Min(row + bandwidth + 1, count)));
        }

        for (int node = 0; node < count; node++)
        {
            x[node] = vector[position[node]];
        }
    }

    // A row of the band, indexed by column.
    private Span<TBlock> Row(int row) => band.AsSpan((2 * row + 1) * bandwidth, Math.Min(row + bandwidth + 1, count));

    private TFields Product(int row, int first, int end)
    {
        ReadOnlySpan<TBlock> blocks = Row(row)[first..end];
        ReadOnlySpan<TFields> known = vector.AsSpan(first, blocks.Length);
        TFields sum = default;
        for (int i = 0; i < blocks.Length; i++)
        {
            sum += blocks[i] * known[i];
        }

        return sum;
    }

    // Reverse Cuthill-McKee, from the far end of a first search.
    private static int[] BandOrder(int[][] neighbours)
    {
        int count = neighbours.Length;
        List<int> Search(int start)
        {
            List<int> order = [];
            HashSet<int> seen = [];
            foreach (int root in Enumerable.Range(0, count).Prepend(start).Where(seen.Add))
            {
                order.Add(root);
                for (int next = order.Count - 1; next < order.Count; next++)
                {
                    order.AddRange(neighbours[order[next]].OrderBy(node => neighbours[node].Length).Where(seen.Add));
                }
            }

            return order;
        }

        int[] position = new int[count];
        foreach ((int index, int node) in (count > 0 ? Search(Search(0)[^1]) : []).Index())
        {
            position[node] = count - 1 - index;
        }

        return position;
    }
}
