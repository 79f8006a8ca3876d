using Cluster.WPD.Meshes;

namespace Cluster.WPD.Partitioning;

/// <summary>Shares a mesh's cells among ranks.</summary>
internal static class Partitioner
{
    /// <summary>
    /// The part of each cell. Part sizes differ by at most one, and the same input gives the same parts.
    /// </summary>
    public static int[] Split(Mesh mesh, int parts, PartitionMethod method = PartitionMethod.Bisection)
    {
        if (parts < 1)
        {
            throw new BadInputException($"The number of ranks is {parts}; it must be at least 1.");
        }

        if (parts > mesh.CellCount)
        {
            throw new BadInputException(
                $"There are more ranks ({parts}) than cells ({mesh.CellCount}). Use fewer ranks or a finer mesh.");
        }

        if (parts == 1)
        {
            return new int[mesh.CellCount];
        }

        var graph = new CellGraph(mesh);
        return method == PartitionMethod.Metis
            ? Rebalancing.Level(graph, Metis.Split(graph, parts), parts)
            : CoordinateBisection.Split(mesh, graph, parts);
    }
}
