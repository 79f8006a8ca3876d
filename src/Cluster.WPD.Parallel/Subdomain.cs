namespace Cluster.WPD.Parallel;

/// <summary>A cell that crosses to or from a neighbour, and a bit for each part of its data that is needed.</summary>
internal readonly record struct HaloCell(int Cell, int Parts);

internal sealed record Neighbour(int Rank, HaloCell[] Send, HaloCell[] Receive);

/// <summary>
/// One rank's cells: first those it owns, ascending, then the halo of other ranks' cells that it reads.
/// </summary>
internal sealed class Subdomain
{
    /// <summary>Collective. Each rank asks the owners for what it reads, and so learns what it has to send.</summary>
    /// <param name="ranks">The ranks.</param>
    /// <param name="cells">The mesh's numbers of the cells that it holds: its own, then others', ascending.</param>
    /// <param name="owners">The owner of each. A rank that holds one of another's cells is held by it in turn.</param>
    /// <param name="reads">The parts that it reads of others' cells, by their places in those lists.</param>
    public Subdomain(ICommunicator ranks, int[] cells, int[] owners, IReadOnlyDictionary<int, int> reads)
    {
        Ranks = ranks;
        Owned = owners.Count(owner => owner == ranks.Rank);
        Places = [.. Enumerable.Range(0, Owned), .. reads.Keys.OrderBy(place => (owners[place], place))];
        Cells = Array.ConvertAll(Places, place => cells[place]);
        Owners = Array.ConvertAll(Places, place => owners[place]);

        ILookup<int, HaloCell> receive = Enumerable.Range(Owned, reads.Count)
            .ToLookup(cell => Owners[cell], cell => new HaloCell(cell, reads[Places[cell]]));
        double[] Request(int peer) => [.. receive[peer].SelectMany(halo => (double[])[Cells[halo.Cell], halo.Parts])];
        HaloCell[] Requested(double[] request) =>
        [
            .. request.Chunk(2)
                .Select(pair => new HaloCell(Array.BinarySearch(Cells, 0, Owned, (int)pair[0]), (int)pair[1])),
        ];

        int[] peers = [.. owners.Skip(Owned).Distinct().Order()];
        Neighbours = [.. peers
            .Zip(ranks.Swap(peers, [.. peers.Select(Request)]), (peer, asked) =>
                new Neighbour(peer, Requested(asked), [.. receive[peer]]))
            .Where(neighbour => neighbour.Send.Length + neighbour.Receive.Length > 0)];
    }

    public ICommunicator Ranks { get; }

    public int Owned { get; }

    /// <summary>Where each local cell is among those that the rank holds.</summary>
    public int[] Places { get; }

    /// <summary>The mesh's number for each local cell.</summary>
    public int[] Cells { get; }

    /// <summary>The rank that owns each local cell.</summary>
    public int[] Owners { get; }

    public Neighbour[] Neighbours { get; }

    /// <summary>An exchange for an array with <paramref name="width"/> doubles per cell.</summary>
    public HaloExchange Exchange(int tag, int width) => Exchange(tag, cell => [new Segment(cell.Cell * width, width)]);

    /// <summary>An exchange of the segments that <paramref name="segments"/> gives for each halo cell.</summary>
    public HaloExchange Exchange(int tag, Func<HaloCell, IEnumerable<Segment>> segments) => new(Ranks, tag,
    [
        .. Neighbours.Select(n =>
            new HaloRoute(n.Rank, [.. n.Send.SelectMany(segments)], [.. n.Receive.SelectMany(segments)])),
    ]);
}
