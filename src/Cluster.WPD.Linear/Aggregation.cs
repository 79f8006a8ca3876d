namespace Cluster.WPD.Linear;

/// <summary>
/// Joins each rank's nodes along their strongest couplings, in pairs once for each dimension: so in groups of about
/// four in a plane, and eight in a volume.
/// </summary>
internal sealed class Aggregation : Coarsening
{
    // The coarse entry that each fine one adds to, or -1 for the diagonal.
    private readonly int[] entryOf;

    public Aggregation(Pattern fine)
    {
        Coarse = fine;
        Groups = [.. Enumerable.Range(0, fine.Owned)];
        entryOf = [.. Enumerable.Range(0, fine.Columns.Length)];
        for (int round = 0; round < fine.Dimensions; round++)
        {
            int[] pairs = Pair(Coarse), entries = new int[Coarse.Columns.Length];
            Coarse = new(fine.Ranks, fine.Dimensions, Merge(Coarse, pairs, entries));
            Groups = Array.ConvertAll(Groups, group => pairs[group]);
            entryOf = Array.ConvertAll(entryOf, entry => entry < 0 ? -1 : entries[entry]);
        }
    }

    /// <summary>The coarse node of each fine one.</summary>
    public int[] Groups { get; }

    public override Pattern Coarse { get; }

    /// <summary>Sums a matrix over the groups.</summary>
    public void Sum<TBlock, TFields>(BlockMatrix<TBlock, TFields> fine, BlockMatrix<TBlock, TFields> coarse)
        where TBlock : unmanaged, IBlock<TBlock, TFields>
        where TFields : unmanaged, IFields<TFields>
    {
        coarse.Clear();
        for (int node = 0; node < Groups.Length; node++)
        {
            ref TBlock diagonal = ref coarse.Diagonal[Groups[node]];
            diagonal += fine.Diagonal[node];
            for (int entry = fine.Pattern.Starts[node]; entry < fine.Pattern.Starts[node + 1]; entry++)
            {
                ref TBlock sum = ref entryOf[entry] < 0 ? ref diagonal : ref coarse.Entries[entryOf[entry]];
                sum += fine.Entries[entry];
            }
        }
    }

    // Each free node takes its most strongly coupled free neighbour, or else joins a neighbour's pair.
    private static int[] Pair(Pattern pattern)
    {
        int[] groups = new int[pattern.Owned], columns = pattern.Columns;
        double[] strengths = pattern.Strengths;
        Array.Fill(groups, -1);

        // Rounding breaks the ties of a uniform mesh the same way everywhere.
        int Stronger(int best, int entry) =>
            best < 0 || (float)strengths[entry] > (float)strengths[best] ? entry : best;
        for (int node = 0, count = 0; node < groups.Length; node++)
        {
            if (groups[node] >= 0)
            {
                continue;
            }

            int strongest = -1, free = -1;
            for (int entry = pattern.Starts[node]; entry < pattern.Starts[node + 1]; entry++)
            {
                if (columns[entry] < groups.Length)
                {
                    strongest = Stronger(strongest, entry);
                    free = groups[columns[entry]] < 0 ? Stronger(free, entry) : free;
                }
            }

            if (free >= 0 && strengths[free] > 0.25 * strengths[strongest])
            {
                groups[node] = groups[columns[free]] = count++;
            }
            else
            {
                groups[node] = strongest >= 0 ? groups[columns[strongest]] : count++;
            }
        }

        return groups;
    }

    // Yields each group's row, in one list, and notes where each entry has gone.
    private static IEnumerable<List<Coupling>> Merge(Pattern pattern, int[] groups, int[] entryOf)
    {
        // The neighbours learn the groups of their halo nodes.
        double[] across = [.. groups, .. new double[pattern.Length - pattern.Owned]];
        pattern.Halo(1).Run<double>(across);

        long[] members = [.. groups.Select((group, node) => (long)group << 32 | (uint)node)];
        Array.Sort(members);
        List<Coupling> row = [];
        for (int next = 0, group = 0, start = 0; next < members.Length; group++, start += row.Count)
        {
            for (row.Clear(); next < members.Length && members[next] >> 32 == group; next++)
            {
                int node = (int)members[next];
                for (int entry = pattern.Starts[node]; entry < pattern.Starts[node + 1]; entry++)
                {
                    Coupling coupling = pattern.CouplingOf(entry) with { Node = (int)across[pattern.Columns[entry]] };
                    bool isInside = coupling.Rank == pattern.Ranks.Rank && coupling.Node == group;
                    entryOf[entry] = isInside ? -1 : start + Add(row, coupling);
                }
            }

            yield return row;
        }
    }

    private static int Add(List<Coupling> row, Coupling coupling)
    {
        for (int at = 0; at < row.Count; at++)
        {
            if (row[at].Rank == coupling.Rank && row[at].Node == coupling.Node)
            {
                row[at] = coupling with { Strength = row[at].Strength + coupling.Strength };
                return at;
            }
        }

        row.Add(coupling);
        return row.Count - 1;
    }
}
