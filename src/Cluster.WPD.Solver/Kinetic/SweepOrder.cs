namespace Cluster.WPD.Solver;

/// <summary>An order of the owned cells for a Gauss-Seidel pass.</summary>
/// <param name="Cells">The cells.</param>
/// <param name="Passes">How many passes solve the transport: one if every cell comes after all that flow into it.</param>
internal sealed record SweepOrder(int[] Cells, int Passes)
{
    private const int MostPasses = 64;

    /// <summary>For each sector, the order that follows its direction downwind. A loop is broken at its most upwind cell.</summary>
    public static SweepOrder[] Downwind(Domain domain)
    {
        HaloExchange halo = domain.Mesh.Subdomain.Exchange(Tags.Macroscopic, 1);
        return [.. domain.Grid.Sectors.Select(sector => Downwind(domain, sector, halo))];
    }

    private static SweepOrder Downwind(Domain domain, Sector sector, HaloExchange halo)
    {
        LocalMesh mesh = domain.Mesh;
        bool Joins(in Link link) =>
            link.Neighbour >= 0 && link.Neighbour < mesh.Owned && domain.Problem.Mesh.Faces[mesh.Faces[link.Face].Index].Shift == default;

        int[] waiting = new int[mesh.Owned], place = new int[mesh.Owned];
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            foreach (Link link in mesh.LinksOf(cell))
            {
                waiting[cell] += Joins(link) && link.Outward.Dot(sector.Direction) < 0 ? 1 : 0;
            }
        }

        // Depth first, so that a cell's upwind neighbours are still in the cache.
        int[] upwindFirst = [.. Enumerable.Range(0, mesh.Owned).OrderBy(cell => waiting[cell] > 0).ThenBy(cell => mesh.Centres[cell].Dot(sector.Direction))];
        List<int> order = [];
        Stack<int> ready = [];
        foreach (int start in upwindFirst.Where(cell => place[cell] == 0))
        {
            for (ready.Push(start); ready.TryPop(out int cell);)
            {
                order.Add(cell);
                place[cell] = order.Count;
                foreach (Link link in mesh.LinksOf(cell))
                {
                    if (Joins(link) && link.Outward.Dot(sector.Direction) > 0 && --waiting[link.Neighbour] == 0 && place[link.Neighbour] == 0)
                    {
                        ready.Push(link.Neighbour);
                    }
                }
            }
        }

        bool exact = mesh.Faces.Take(mesh.InteriorFaces).All(face => Math.Max(face.Left.Cell, face.Right.Cell) < mesh.Owned
            && !sector.Crosses(place[face.Left.Cell] < place[face.Right.Cell] ? -face.Normal : face.Normal));
        return new([.. order], domain.Ranks.AnyRank(!exact) ? CountPasses(domain, order, sector.Direction / sector.Direction.Length, halo) : 1);
    }

    // A pass carries molecules over one rank border or period. This tries one typical molecule, until a pass adds little.
    private static unsafe int CountPasses(Domain domain, List<int> order, Vec3 direction, HaloExchange halo)
    {
        LocalMesh mesh = domain.Mesh;
        GasState gas = domain.Problem.Initial;
        double perPath = 1 / (gas.SignalSpeed * domain.Gas.RelaxationTime(gas.Density, gas.Temperature)), before = 0;
        using Arena scratch = new();
        double* flown = scratch.Array<double>(mesh.Cells);
        for (int passes = 0; passes < MostPasses; passes++)
        {
            foreach (int cell in order)
            {
                double gain = mesh.Volumes[cell], loss = perPath * gain;
                foreach (Link link in mesh.LinksOf(cell))
                {
                    double inflow = Math.Max(-link.Outward.Dot(direction), 0);
                    (gain, loss) = (gain + (link.Neighbour >= 0 ? inflow * flown[link.Neighbour] : 0), loss + inflow);
                }

                flown[cell] = gain / loss;
            }

            double total = domain.Ranks.Sum(order.Sum(cell => mesh.Volumes[cell] * flown[cell]));
            if (before > 0.99 * total)
            {
                return Math.Max(passes, 2);
            }

            halo.Run(flown);
            before = total;
        }

        return MostPasses;
    }
}
