using Cluster.WPD.Parallel;
using Cluster.WPD.Partitioning;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>
/// Refuses a run that will not fit, before it allocates. Linux would grant the memory and kill the job later.
/// </summary>
internal static class MemoryCheck
{
    // A smaller mesh leaves too little behind to be worth a collection.
    private const int LargeMesh = 20_000;

    /// <summary>Gives the system back what set-up has left behind, such as a mesh that was shared out.</summary>
    public static void Release(Problem problem)
    {
        if (problem.Outline.CellCount > LargeMesh)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Collective.</summary>
    /// <returns>The bytes that the largest rank will need.</returns>
    public static long Require(Problem problem, int threads, Placement placement, ICommunicator ranks)
    {
        long toAllocate = StillToAllocate(problem, problem.Part.Owners, threads)[ranks.Rank];
        Release(problem);
        double[] held = new double[ranks.Size], needed = new double[ranks.Size];
        held[ranks.Rank] = Environment.WorkingSet;
        needed[ranks.Rank] = held[ranks.Rank] + toAllocate;
        ranks.AllReduce(held, Reduction.Sum);
        ranks.AllReduce(needed, Reduction.Sum);

        ranks.Together(() =>
        {
            double onNode = placement.NodeRanks.Sum(rank => needed[rank]);
            if (MemoryLimit.Find((long)placement.NodeRanks.Sum(rank => held[rank])) is { } limit
                && onNode > limit.Bytes)
            {
                string who =
                    placement.NodeRanks.Count == 1 ? "the run needs" : $"{placement.NodeRanks.Count} ranks need";
                throw new BadInputException(
                    $"Too little memory on {Environment.MachineName}: {who} {ByteCount.Text(onNode)}, "
                        + $"but {limit.Source} {ByteCount.Text(limit.Bytes)}. "
                        + "Use more nodes or ask for more memory, or reduce mesh.cells or velocity.nodes.");
            }
        });
        return (long)needed.Max();
    }

    /// <summary>
    /// The bytes that each rank will add to what it holds once it has read the case. From a part of the mesh, only its
    /// owner's are right.
    /// </summary>
    public static long[] StillToAllocate(Problem problem, int[] partition, int threads)
    {
        Dictionary<int, int> boundaryFaces = problem.Mesh.Faces.Where(face => face.IsBoundary)
            .CountBy(face => partition[face.Left])
            .ToDictionary();
        int depth = LocalMesh.HaloDepth(problem.Outline, problem.Solver);
        var statistics = PartitionStatistics.Of(problem.Mesh, partition, depth);
        return
        [
            .. statistics.Parts.Select((part, rank) => Slab.MaxBytes + Simulation.MemoryEstimate(
                problem, part.Cells, part.HaloCells, boundaryFaces.GetValueOrDefault(rank), threads)),
        ];
    }
}
