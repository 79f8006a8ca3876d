using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>The same flow in the same units, on another mesh or velocity grid.</summary>
/// <param name="Path">Its checkpoint.</param>
/// <param name="Cells">For each of this rank's own cells, the stored one that it starts from.</param>
internal sealed record MeshSeed(string Path, int[] Cells)
{
    /// <summary>Collective.</summary>
    /// <param name="path">The checkpoint.</param>
    /// <param name="part">This rank's, of the new mesh.</param>
    /// <param name="standIns">Runs on rank 0, and gives the stored cell for each of the whole new mesh.</param>
    /// <param name="ranks">The ranks.</param>
    public static MeshSeed Of(string path, MeshPart part, Func<int[]> standIns, ICommunicator ranks)
    {
        int[] all = ranks.Together(ranks.Rank == 0 ? standIns : () => []);
        if (ranks.Gather([.. part.Cells.Take(part.Owned).Select(cell => (double)cell)]) is not { } cellsOf)
        {
            return new(path, ranks.Hand<int>(null, ranks.Rank));
        }

        int[] For(int rank) => Array.ConvertAll(cellsOf[rank], cell => all[(int)cell]);
        for (int rank = 1; rank < ranks.Size; rank++)
        {
            ranks.Hand(For(rank), rank);
        }

        return new(path, For(0));
    }

    /// <summary>Collective.</summary>
    public Restart Apply(Simulation simulation, ICommunicator ranks)
    {
        using Checkpoint checkpoint = ranks.Together(() => Checkpoint.Open(Path));
        checkpoint.StandIns = Cells;
        Seeding.Apply(checkpoint, simulation, ranks);
        return new(null, $"Seeded from '{Path}'.");
    }
}
