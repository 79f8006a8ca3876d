using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>Which ranks border on which. Every rank holds all of it, and so finds the same orders.</summary>
internal sealed class RankGraph
{
    private readonly int size;
    private readonly ILookup<int, Border> borders;

    /// <summary>Collective.</summary>
    public RankGraph(LocalMesh mesh)
    {
        ICommunicator ranks = mesh.Ranks;
        size = ranks.Size;
        SortedDictionary<int, Vec3> areas = [];
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                if (link.Neighbour >= mesh.Owned && !mesh.Faces[link.Face].IsPeriodic)
                {
                    int other = mesh.Subdomain.Owners[link.Neighbour];
                    areas[other] = areas.GetValueOrDefault(other) + link.Outward;
                }
            }
        }

        Border[] own = [.. areas.Select(area => new Border(ranks.Rank, area.Key, area.Value))];
        double[] all = [.. (ranks.Gather(MemoryMarshal.Cast<Border, double>(own)) ?? []).SelectMany(some => some)];
        borders = MemoryMarshal.Cast<byte, Border>(ranks.Broadcast(MemoryMarshal.AsBytes(all.AsSpan()).ToArray()))
            .ToArray().ToLookup(border => border.Rank);
    }

    /// <summary>
    /// Each rank's place in an order that follows a direction downwind, and the most borders on any way down it. A loop
    /// is broken at the rank that has least still to flow in.
    /// </summary>
    public (int[] Places, int Depth) Downwind(Vec3 direction)
    {
        double[] waiting = [.. Enumerable.Range(0, size).Select(rank =>
            borders[rank].Sum(border => Math.Max(-border.Outward.Dot(direction), 0)))];
        PriorityQueue<int, (double, int)> next = new(waiting.Select((inflow, rank) => (rank, (inflow, rank))));
        int[] places = new int[size], depths = new int[size];
        for (int placed = 0; next.TryDequeue(out int rank, out _);)
        {
            if (places[rank] > 0)
            {
                continue;
            }

            places[rank] = ++placed;
            foreach ((_, int other, Vec3 outward) in borders[rank])
            {
                if (places[other] == 0)
                {
                    waiting[other] -= Math.Max(outward.Dot(direction), 0);
                    depths[other] = Math.Max(depths[other], depths[rank] + 1);
                    next.Enqueue(other, (waiting[other], other));
                }
            }
        }

        return (places, depths.Max());
    }

    /// <summary>All faces between two ranks, with the sum of their vector areas.</summary>
    private readonly record struct Border(int Rank, int Other, Vec3 Outward);
}
