namespace Cluster.WPD.Solver;

/// <summary>
/// The order in which a sector is swept: the ranks follow its direction downwind, and so do the cells of each. What
/// flows against the order is late, and reaches its cell only in the next pass.
/// </summary>
internal sealed class SweepOrder
{
    // The places of the cells of other ranks.
    private const int Before = -1, After = int.MaxValue;

    private readonly LocalMesh mesh;
    private readonly int[] places;

    // For each neighbour, the cells from which the sector flows to it, and its own from which the sector flows here.
    private readonly (int Rank, bool IsBefore, int[] Send, int[] Receive)[] borders;

    /// <summary>Collective.</summary>
    public SweepOrder(LocalMesh mesh, RankGraph graph, Sector sector)
    {
        this.mesh = mesh;
        (int[] ranks, Depth) = graph.Downwind(sector.Direction);
        bool IsBefore(int rank) => ranks[rank] < ranks[mesh.Ranks.Rank];
        places = [.. mesh.Subdomain.Owners.Select((rank, cell) =>
            cell < mesh.Owned ? 0 : IsBefore(rank) ? Before : After)];
        Cells = PlaceCells(sector.Direction);

        List<(int Own, int Other, Vec3 Outward)> crossings = [];
        bool exact = true;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                exact &= !(link.Neighbour >= 0 && IsLate(link.Neighbour, cell) && sector.Crosses(-link.Outward));
                if (link.Neighbour >= mesh.Owned)
                {
                    crossings.Add((cell, link.Neighbour, link.Outward));
                }
            }
        }

        int[] InMeshOrder(IEnumerable<int> cells) => [.. cells.Distinct().OrderBy(cell => mesh.Subdomain.Cells[cell])];
        borders = [.. crossings.GroupBy(face => mesh.Subdomain.Owners[face.Other], (rank, faces) => (
            rank,
            IsBefore(rank),
            InMeshOrder(faces.Where(face => sector.Crosses(face.Outward)).Select(face => face.Own)),
            InMeshOrder(faces.Where(face => sector.Crosses(-face.Outward)).Select(face => face.Other))))];
        IsAwaited = borders.Any(border => !border.IsBefore && border.Send.Length > 0);
        IsExact = !mesh.Ranks.AnyRank(!exact);
    }

    /// <summary>The owned cells.</summary>
    public int[] Cells { get; }

    /// <summary>The most rank borders that a pass crosses one after another.</summary>
    public int Depth { get; }

    /// <summary>Whether a later rank needs this one's pass for its own.</summary>
    public bool IsAwaited { get; }

    /// <summary>Whether nothing is late on any rank.</summary>
    public bool IsExact { get; }

    /// <summary>Whether what flows from one cell to the other goes against the order.</summary>
    public bool IsLate(int from, int to) => places[from] > places[to];

    /// <summary>The routes of what is late, or of what is in time.</summary>
    public HaloRoute[] Routes(bool late, Func<int, IEnumerable<Segment>> segments) =>
    [
        .. borders.Select(border => new HaloRoute(
            border.Rank,
            border.IsBefore == late ? [.. border.Send.SelectMany(segments)] : [],
            border.IsBefore != late ? [.. border.Receive.SelectMany(segments)] : [])),
    ];

    // A loop is broken at its most upwind cell.
    private int[] PlaceCells(Vec3 direction)
    {
        bool Joins(in Link link) =>
            link.Neighbour >= 0 && link.Neighbour < mesh.Owned && !mesh.Faces[link.Face].IsPeriodic;

        int[] waiting = new int[mesh.Owned];
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                waiting[cell] += link.Outward.Dot(direction) < 0 && Joins(link) ? 1 : 0;
            }
        }

        // Depth first, so that a cell's upwind neighbours are still in the cache.
        int[] upwindFirst = [.. Enumerable.Range(0, mesh.Owned)
            .OrderBy(cell => waiting[cell] > 0)
            .ThenBy(cell => mesh.Centres[cell].Dot(direction))];
        List<int> order = new(mesh.Owned);
        Stack<int> ready = [];
        foreach (int start in upwindFirst.Where(cell => places[cell] == 0))
        {
            for (ready.Push(start); ready.TryPop(out int cell);)
            {
                order.Add(cell);
                places[cell] = order.Count;
                foreach (ref readonly Link link in mesh.LinksOf(cell))
                {
                    bool isDownwind = link.Outward.Dot(direction) > 0 && Joins(link);
                    if (isDownwind && --waiting[link.Neighbour] == 0 && places[link.Neighbour] == 0)
                    {
                        ready.Push(link.Neighbour);
                    }
                }
            }
        }

        return [.. order];
    }
}
