using Cluster.WPD.Partitioning;

namespace Cluster.WPD.IO;

/// <summary>Shares a case's cells among ranks, in the same way for a run and for the commands that foretell one.</summary>
internal static class CasePartition
{
    public static PartitionMethod Method(Case flow) => Enum.Parse<PartitionMethod>(flow.PartitionMethod, ignoreCase: true);

    /// <returns>The rank that owns each cell.</returns>
    public static int[] Split(Case flow, int ranks) => Partitioner.Split(flow.Problem.Mesh, ranks, Method(flow));
}
