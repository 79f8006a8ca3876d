using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>Solves a small distributed matrix exactly: every rank gathers all of it and factorises it as a band.</summary>
internal sealed unsafe class DirectSolver
{
    private readonly BlockMatrix matrix;
    private readonly int count, firstNode, firstValue;

    // For every block of every rank, its row and column after reordering; and the first nonzero column of each row.
    private readonly (int Row, int Column)[] places;
    private readonly int[] position, reach;
    private readonly int bandwidth;
    private readonly Block* values;
    private readonly Vec4* vector;
    private readonly Table<Block> band;

    public DirectSolver(BlockMatrix matrix, Arena arena)
    {
        this.matrix = matrix;
        ICommunicator ranks = matrix.Ranks;
        int[] nodeStarts = RunningTotals(ranks, matrix.Owned), valueStarts = RunningTotals(ranks, matrix.Owned + matrix.Columns.Length);
        (count, firstNode, firstValue) = (nodeStarts[^1], nodeStarts[ranks.Rank], valueStarts[ranks.Rank]);

        double[] pattern = new double[2 * valueStarts[^1]];
        Enumerable.Range(firstNode, matrix.Owned).SelectMany(node => new double[] { node, node })
            .Concat(matrix.Rows.SelectMany((row, node) => row.SelectMany(c => new double[] { firstNode + node, nodeStarts[c.Rank] + c.Node })))
            .ToArray().CopyTo(pattern, 2 * firstValue);
        ranks.AllReduce(pattern, Reduction.Sum);
        (int Row, int Column)[] pairs = [.. pattern.Chunk(2).Select(pair => ((int)pair[0], (int)pair[1]))];

        position = BandOrder(pairs.ToLookup(pair => pair.Row, pair => pair.Column), count);
        places = [.. pairs.Select(pair => (position[pair.Row], position[pair.Column]))];
        reach = [.. places.GroupBy(place => place.Row).OrderBy(row => row.Key).Select(row => row.Min(place => place.Column))];
        bandwidth = places.Max(place => place.Row - place.Column);
        band = arena.Table<Block>(count, 2 * bandwidth + 1);
        values = arena.Array<Block>(places.Length);
        vector = arena.Array<Vec4>(count);
    }

    public void Factorise()
    {
        Span<Block> all = new(values, places.Length);
        all.Clear();
        new Span<Block>(matrix.Diagonal, matrix.Owned).CopyTo(all[firstValue..]);
        new Span<Block>(matrix.Entries, matrix.Columns.Length).CopyTo(all[(firstValue + matrix.Owned)..]);
        matrix.Ranks.AllReduce(MemoryMarshal.Cast<Block, double>(all), Reduction.Sum);
        for (int row = 0; row < count; row++)
        {
            band.Row(row).Clear();
        }

        for (int i = 0; i < places.Length; i++)
        {
            Row(places[i].Row)[places[i].Column] += values[i];
        }

        // Row by row, leaving L below the diagonal, U above it and the inverse of U's diagonal on it.
        for (int row = 0; row < count; row++)
        {
            Block* own = Row(row);
            for (int k = reach[row]; k < row; k++)
            {
                Block* above = Row(k);
                Block factor = own[k] = own[k] * above[k];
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

    public void Solve(Vec4* b, Vec4* x)
    {
        new Span<Vec4>(vector, count).Clear();
        for (int node = 0; node < matrix.Owned; node++)
        {
            vector[position[firstNode + node]] = b[node];
        }

        matrix.Ranks.AllReduce(new Span<double>(vector, 4 * count), Reduction.Sum);
        for (int row = 0; row < count; row++)
        {
            vector[row] -= Product(row, reach[row], row);
        }

        for (int row = count - 1; row >= 0; row--)
        {
            vector[row] = Row(row)[row] * (vector[row] - Product(row, row + 1, Math.Min(row + bandwidth + 1, count)));
        }

        for (int node = 0; node < matrix.Owned; node++)
        {
            x[node] = vector[position[firstNode + node]];
        }
    }

    // A row of the band, indexed by column.
    private Block* Row(int row) => band[row] + bandwidth - row;

    private Vec4 Product(int row, int first, int end)
    {
        Block* blocks = Row(row);
        Vec4 sum = default;
        for (int column = first; column < end; column++)
        {
            sum += blocks[column] * vector[column];
        }

        return sum;
    }

    private static int[] RunningTotals(ICommunicator ranks, int own)
    {
        double[] counts = new double[ranks.Size];
        counts[ranks.Rank] = own;
        ranks.AllReduce(counts, Reduction.Sum);
        return [.. Enumerable.Range(0, ranks.Size + 1).Select(rank => (int)counts.Take(rank).Sum())];
    }

    // Reverse Cuthill-McKee, from the far end of a first search.
    private static int[] BandOrder(ILookup<int, int> neighbours, int count)
    {
        List<int> Search(int start)
        {
            List<int> order = [];
            HashSet<int> seen = [];
            foreach (int root in Enumerable.Range(0, count).Prepend(start).Where(seen.Add))
            {
                order.Add(root);
                for (int next = order.Count - 1; next < order.Count; next++)
                {
                    order.AddRange(neighbours[order[next]].OrderBy(node => neighbours[node].Count()).Where(seen.Add));
                }
            }

            return order;
        }

        int[] position = new int[count];
        foreach ((int index, int node) in Search(Search(0)[^1]).Index())
        {
            position[node] = count - 1 - index;
        }

        return position;
    }
}
