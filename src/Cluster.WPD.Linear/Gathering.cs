namespace Cluster.WPD.Linear;

/// <summary>
/// Hands the nodes of several successive ranks to the first of them, so that the groups of the next level can cross
/// their borders. The others rest until the way back up.
/// </summary>
internal sealed class Gathering : Coarsening
{
    private readonly ICommunicator ranks;

    // The ranks that have the same leader as this one, which is the first, and the nodes and entries of every rank.
    private readonly int[] team, nodes, entries;

    /// <summary>Collective. Teams are of <paramref name="teamSize"/> ranks that still have nodes.</summary>
    public Gathering(Pattern fine, int teamSize)
    {
        ranks = fine.Ranks;
        nodes = OfEveryRank(fine.Owned);
        entries = OfEveryRank(fine.Columns.Length);
        int[][] teams =
            [.. Enumerable.Range(0, ranks.Size).Where(rank => rank == 0 || nodes[rank] > 0).Chunk(teamSize)];
        team = Array.Find(teams, members => members.Contains(ranks.Rank)) ?? [];
        (int Leader, int First)[] homes = new (int, int)[ranks.Size];
        foreach (int[] members in teams)
        {
            for (int i = 0, first = 0; i < members.Length; first += nodes[members[i++]])
            {
                homes[members[i]] = (members[0], first);
            }
        }

        double[] lengths = new double[Led(nodes)];
        (double Rank, double Node, double Strength)[] couplings = new (double, double, double)[Led(entries)];
        Nodes(1).Gather<double>([.. fine.Starts.Zip(fine.Starts.Skip(1), (start, end) => end - start)], lengths);
        Entries(3).Gather<(double, double, double)>(
            [.. Enumerable.Range(0, fine.Columns.Length).Select(fine.CouplingOf).Select(c =>
                (homes[c.Rank].Leader, homes[c.Rank].First + c.Node, c.Strength))],
            couplings);
        int next = 0;
        Coarse = new(ranks, fine.Dimensions, lengths.Select(length =>
            couplings[next..(next += (int)length)].Select(c => new Coupling((int)c.Rank, (int)c.Node, c.Strength))));
    }

    public override Pattern Coarse { get; }

    private bool Leads => team.Length > 0 && team[0] == ranks.Rank;

    /// <summary>Moves <paramref name="width"/> doubles for each node.</summary>
    public Transfer Nodes(int width) => TransferOf(nodes, width);

    /// <summary>The same for each entry, whose order stays.</summary>
    public Transfer Entries(int width) => TransferOf(entries, width);

    private int Led(int[] counts) => Leads ? team.Sum(rank => counts[rank]) : 0;

    private Transfer TransferOf(int[] counts, int width)
    {
        Segment Part(int i) => new(width * team.Take(i).Sum(rank => counts[rank]), width * counts[team[i]]);
        HaloRoute[] inwards = Leads
            ? [.. Enumerable.Range(1, team.Length - 1).Select(i => new HaloRoute(team[i], [], [Part(i)]))]
            : [.. team.Take(1).Select(leader => new HaloRoute(leader, [new(0, width * counts[ranks.Rank])], []))];
        HaloRoute[] outwards = [.. inwards.Select(route => new HaloRoute(route.Rank, route.Receive, route.Send))];
        return new(
            new(ranks, Tags.Macroscopic, inwards), new(ranks, Tags.Macroscopic, outwards),
            Leads ? counts[ranks.Rank] : 0);
    }

    private int[] OfEveryRank(int own)
    {
        double[] counts = new double[ranks.Size];
        counts[ranks.Rank] = own;
        ranks.AllReduce(counts, Reduction.Sum);
        return Array.ConvertAll(counts, count => (int)count);
    }

    /// <summary>Moves items to the leader, which keeps its own first, and back.</summary>
    internal sealed class Transfer(HaloExchange inwards, HaloExchange outwards, int kept)
    {
        public void Gather<T>(ReadOnlySpan<T> own, Span<T> gathered)
            where T : unmanaged
        {
            own[..kept].CopyTo(gathered);
            inwards.Run(own, gathered);
        }

        public void Scatter<T>(ReadOnlySpan<T> gathered, Span<T> own)
            where T : unmanaged
        {
            gathered[..kept].CopyTo(own);
            outwards.Run(gathered, own);
        }
    }
}
