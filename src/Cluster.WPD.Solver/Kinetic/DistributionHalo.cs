namespace Cluster.WPD.Solver;

/// <summary>
/// Fetches the sectors of the halo cells' distributions that flow towards this rank. Each is on its way while the one
/// before is worked on, so the buffers hold only one. The few cells that a boundary's flux reads come whole, and first.
/// </summary>
internal sealed class DistributionHalo
{
    private readonly HaloRows rows;
    private readonly HaloExchange whole;
    private readonly HaloExchange[] sectors;

    /// <summary>Collective.</summary>
    public DistributionHalo(PhaseSpace space, ByCargo<Table<Lanes>> values)
    {
        (LocalMesh mesh, VelocityGrid grid, _) = space;
        Neighbour[] neighbours = mesh.Subdomain.Neighbours;
        HashSet<int> read = [.. mesh.Faces.Skip(mesh.InteriorFaces).SelectMany(face => face.Left.Cells)];
        double[][] wanted =
            [.. neighbours.Select(n => Array.ConvertAll(n.Receive, c => read.Contains(c.Cell) ? 1.0 : 0))];
        double[][] asked = mesh.Ranks.Swap([.. neighbours.Select(n => n.Rank)], wanted);

        // The rows of the second distribution follow those of the first.
        rows = row => Doubles(values[(Cargo)(row / mesh.Cells)][row % mesh.Cells]);
        HaloExchange Exchange(HaloChannel channel, Blocks blocks, Func<HaloCell, bool, bool> takes)
        {
            Segment[] Of(HaloCell[] cells, double[] isWhole) =>
            [
                .. from cargo in space.Cargoes.ToArray()
                from cell in cells.Where((cell, i) => takes(cell, isWhole[i] > 0))
                select new Segment(
                    grid.StartOf(blocks) * Lanes.Count, grid.LengthOf(blocks) * Lanes.Count,
                    (int)cargo * mesh.Cells + cell.Cell),
            ];
            return new(mesh.Ranks, channel, [.. neighbours.Select((n, i) =>
                new HaloRoute(n.Rank, Of(n.Send, asked[i]), Of(n.Receive, wanted[i])))]);
        }

        whole = Exchange(new(Tags.Distribution), grid.Blocks, (_, isWhole) => isWhole);
        HaloChannel shared = new(Tags.Sector);
        sectors = [.. grid.Sectors.Select((sector, i) =>
            Exchange(shared, sector.Blocks, (cell, isWhole) => !isWhole && (cell.Parts >> i & 1) != 0))];
    }

    /// <summary>Starts a pass, which must then await the boundaries and each sector in turn.</summary>
    public void Begin()
    {
        whole.Begin(rows);
        sectors[0].Begin(rows);
    }

    public void AwaitBoundaries() => whole.End(rows);

    /// <summary>Also sends the next sector, as it is now.</summary>
    public void Await(int sector)
    {
        sectors[sector].End(rows);
        if (sector + 1 < sectors.Length)
        {
            sectors[sector + 1].Begin(rows);
        }
    }
}
