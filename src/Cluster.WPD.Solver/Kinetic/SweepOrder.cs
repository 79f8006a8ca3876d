namespace Cluster.WPD.Solver;

/// <summary>An order of the owned cells for a Gauss-Seidel pass.</summary>
/// <param name="Cells">The cells.</param>
/// <param name="IsExact">Whether every cell comes after all that flow into it, so that one pass solves the transport.</param>
internal sealed record SweepOrder(int[] Cells, bool IsExact)
{
    /// <summary>The order that follows a sector's direction downwind. A loop is broken at its most upwind cell.</summary>
    public static SweepOrder Downwind(Domain domain, Sector sector)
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
        return new([.. order], !domain.Ranks.AnyRank(!exact));
    }
}
