namespace Cluster.WPD.Solver;

/// <summary>Joins each rank's nodes in groups of about four along their strongest couplings, and sums a matrix over the groups.</summary>
internal sealed unsafe class Aggregation
{
    private readonly BlockMatrix fine;
    private readonly int[] entryOf;

    public Aggregation(BlockMatrix fine, Arena arena)
    {
        this.fine = fine;
        int rank = fine.Ranks.Rank;
        int[] pairs = Pair(fine.Rows, rank);
        int[] pairsOfPairs = Pair(Merge(fine.Rows, pairs, rank, (_, c) => c.Rank == rank ? pairs[c.Node] : c.Node), rank);
        Groups = [.. pairs.Select(pair => pairsOfPairs[pair])];

        // The neighbours learn the groups of their halo nodes.
        Vec4[] groups = [.. Groups.Select(group => Vector256.Create((double)group)), .. new Vec4[fine.Length - fine.Owned]];
        fixed (Vec4* values = groups)
        {
            fine.Exchange(values);
        }

        int GroupAcross(int entry) => (int)groups[fine.Columns[entry]][0];
        Coarse = new BlockMatrix(fine.Ranks, Merge(fine.Rows, Groups, rank, (entry, _) => GroupAcross(entry)), arena);
        entryOf = [.. fine.Rows.SelectMany((row, node) => row.Select((c, k) =>
        {
            int at = Array.FindIndex(Coarse.Rows[Groups[node]], other => other.Rank == c.Rank && other.Node == GroupAcross(fine.Starts[node] + k));
            return at < 0 ? -1 : Coarse.Starts[Groups[node]] + at;
        }))];
    }

    /// <summary>The coarse node of each fine one.</summary>
    public int[] Groups { get; }

    public BlockMatrix Coarse { get; }

    public void SumMatrix()
    {
        Coarse.Clear();
        for (int node = 0; node < fine.Owned; node++)
        {
            Coarse.Diagonal[Groups[node]] += fine.Diagonal[node];
            for (int entry = fine.Starts[node]; entry < fine.Starts[node + 1]; entry++)
            {
                *(entryOf[entry] < 0 ? Coarse.Diagonal + Groups[node] : Coarse.Entries + entryOf[entry]) += fine.Entries[entry];
            }
        }
    }

    // Each free node takes its most strongly coupled free neighbour, or else joins a neighbour's pair.
    private static int[] Pair(Coupling[][] rows, int rank)
    {
        int[] groups = [.. rows.Select(_ => -1)];
        for (int node = 0, count = 0; node < rows.Length; node++)
        {
            if (groups[node] >= 0)
            {
                continue;
            }

            // Rounding breaks the ties of a uniform mesh the same way everywhere.
            Coupling[] local = [.. rows[node].Where(c => c.Rank == rank).OrderByDescending(c => (float)c.Strength)];
            int free = Array.FindIndex(local, c => groups[c.Node] < 0 && c.Strength > 0.25 * local[0].Strength);
            groups[node] = free < 0 && local.Length > 0 ? groups[local[0].Node] : count++;
            if (free >= 0)
            {
                groups[local[free].Node] = groups[node];
            }
        }

        return groups;
    }

    private static Coupling[][] Merge(Coupling[][] rows, int[] groups, int rank, Func<int, Coupling, int> groupAcross)
    {
        List<Coupling>[] merged = [.. Enumerable.Range(0, groups.Max() + 1).Select(_ => new List<Coupling>())];
        for (int node = 0, entry = 0; node < rows.Length; node++)
        {
            foreach (Coupling coupling in rows[node])
            {
                merged[groups[node]].Add(coupling with { Node = groupAcross(entry++, coupling) });
            }
        }

        return [.. merged.Select((row, group) => row
            .Where(c => c.Rank != rank || c.Node != group)
            .GroupBy(c => (c.Rank, c.Node), (key, same) => new Coupling(key.Rank, key.Node, same.Sum(c => c.Strength)))
            .ToArray())];
    }
}
