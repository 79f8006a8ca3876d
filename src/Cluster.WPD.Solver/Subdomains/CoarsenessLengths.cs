namespace Cluster.WPD.Solver;

/// <summary>
/// The length by which each cell counts as thick or thin. It is the cell's least extent, but where cells grow away from
/// a wall it stays that of the wall's own cell. A Knudsen layer that this cell resolves reaches over several more, and
/// with the continuum's flux in those it would lose up to a fifth of its creep.
/// </summary>
internal static class CoarsenessLengths
{
    // A cell that is this many times the wall's, or so many layers from it, lies beyond such a Knudsen layer.
    private const double Growth = 4;
    private const int Layers = 12;

    /// <summary>Collective. For the owned and halo cells.</summary>
    public static double[] Of(Problem problem, LocalMesh mesh)
    {
        double[] walls = [.. Enumerable.Repeat(double.PositiveInfinity, mesh.Cells)];
        foreach (LocalFace face in mesh.Faces.Skip(mesh.InteriorFaces))
        {
            if (problem.Boundaries[face.Boundary] is Wall)
            {
                walls[face.Left.Cell] = Math.Min(walls[face.Left.Cell], face.Depth);
            }
        }

        // Each layer takes the mean of its neighbours in the layer before.
        HaloExchange halo = mesh.Subdomain.Exchange(Tags.Macroscopic, 1);
        halo.Run<double>(walls);
        for (int layer = 0; layer < Layers; layer++)
        {
            double[] known = [.. walls];
            for (int cell = 0; cell < mesh.Owned; cell++)
            {
                walls[cell] = double.IsFinite(known[cell]) ? known[cell] : MeanOfKnown(mesh.LinksOf(cell), known);
            }

            halo.Run<double>(walls);
        }

        return [.. mesh.Subdomain.Places.Select((place, cell) =>
        {
            double extent = mesh.Breadths.LeastExtent(problem.Mesh, place);
            return Math.Clamp(walls[cell], extent / Growth, extent);
        })];
    }

    private static double MeanOfKnown(ReadOnlySpan<Link> links, double[] known)
    {
        double sum = 0, count = 0;
        foreach (ref readonly Link link in links)
        {
            if (link.Neighbour >= 0 && double.IsFinite(known[link.Neighbour]))
            {
                (sum, count) = (sum + known[link.Neighbour], count + 1);
            }
        }

        return count > 0 ? sum / count : double.PositiveInfinity;
    }
}
