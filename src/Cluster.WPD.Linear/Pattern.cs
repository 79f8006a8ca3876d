namespace Cluster.WPD.Linear;

/// <summary>A coupling to a node of some rank, and how strong it is by geometry.</summary>
internal readonly record struct Coupling(int Rank, int Node, double Strength);

/// <summary>One rank's rows of a symmetric sparse pattern. Columns count the owned nodes, then the halo.</summary>
internal sealed class Pattern
{
    private readonly (int Rank, int Node)[] remote;

    // For each neighbour, the owned nodes that it reads.
    private readonly Dictionary<int, List<int>> read = [];
    private (bool IsKnown, Coarsening? Step) coarsening;

    /// <param name="ranks">The ranks.</param>
    /// <param name="dimensions">Those of the space that the nodes fill.</param>
    /// <param name="rows">The couplings of each owned node.</param>
    public Pattern(ICommunicator ranks, int dimensions, IEnumerable<IEnumerable<Coupling>> rows)
    {
        Ranks = ranks;
        Dimensions = dimensions;
        List<int> starts = [0];
        List<Coupling> all = [];
        foreach (IEnumerable<Coupling> row in rows)
        {
            all.AddRange(row);
            starts.Add(all.Count);
        }

        Starts = [.. starts];
        remote = [.. all.Where(c => c.Rank != ranks.Rank).Select(c => (c.Rank, c.Node)).Distinct().Order()];
        int Column(Coupling c) => c.Rank == ranks.Rank ? c.Node : Owned + Array.BinarySearch(remote, (c.Rank, c.Node));
        Columns = [.. all.Select(Column)];
        Strengths = [.. all.Select(c => c.Strength)];
        Transposed = new int[Columns.Length];
        for (int node = 0; node < Owned; node++)
        {
            for (int entry = Starts[node]; entry < Starts[node + 1]; entry++)
            {
                Transposed[entry] = Columns[entry] < Owned ? Entry(Columns[entry], node) : -1;
                if (Columns[entry] >= Owned)
                {
                    read.TryAdd(all[entry].Rank, []);
                    read[all[entry].Rank].Add(node);
                }
            }
        }
    }

    public ICommunicator Ranks { get; }

    public int Dimensions { get; }

    public int Owned => Starts.Length - 1;

    /// <summary>Owned and halo nodes.</summary>
    public int Length => Owned + remote.Length;

    /// <summary>Where each row starts in <see cref="Columns"/>.</summary>
    public int[] Starts { get; }

    public int[] Columns { get; }

    public double[] Strengths { get; }

    /// <summary>The mirror image of each entry, or -1 if another rank has it.</summary>
    public int[] Transposed { get; }

    /// <summary>Collective at first. The way to the next level, which all matrices of this pattern share.</summary>
    public Coarsening? Coarsening => (coarsening.IsKnown ? coarsening : coarsening = (true, Coarsening.Of(this))).Step;

    /// <summary>Where a row holds a column, or -1.</summary>
    public int Entry(int row, int column) => Array.IndexOf(Columns, column, Starts[row], Starts[row + 1] - Starts[row]);

    public Coupling CouplingOf(int entry)
    {
        (int rank, int node) = Columns[entry] < Owned ? (Ranks.Rank, Columns[entry]) : remote[Columns[entry] - Owned];
        return new(rank, node, Strengths[entry]);
    }

    /// <summary>An exchange for vectors with <paramref name="width"/> doubles at each node.</summary>
    public HaloExchange Halo(int width) => new(Ranks, Tags.Macroscopic,
    [
        .. remote.Index().GroupBy(pair => pair.Item.Rank).Select(group => HaloRoute.OfItems(
            group.Key, read[group.Key].Distinct(), group.Select(pair => Owned + pair.Index), width)),
    ]);
}
