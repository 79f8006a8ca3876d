using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>A checkpoint of a case's mesh, open for reading.</summary>
/// <param name="Checkpoint">The file.</param>
/// <param name="Units">Those of its numbers.</param>
/// <param name="Changes">The keys in which its case differs.</param>
internal sealed record StoredRun(Checkpoint Checkpoint, Units Units, string[] Changes) : IDisposable
{
    /// <summary>
    /// Collective. Finds all that needs no simulation, since building one can take minutes. Rank 0 compares the cases,
    /// which may mean reading the mesh again.
    /// </summary>
    public static StoredRun Open(string path, Case flow, ICommunicator ranks)
    {
        Checkpoint? checkpoint = null;
        try
        {
            CheckpointHeader header = ranks.Together(() => (checkpoint = Checkpoint.Open(path)).Header);
            ranks.RequireSame(header.Sum(), $"The ranks found different files at '{path}'. Is another run writing it?");
            if (ranks.FromFirstRank(() => StoredUnits.Of(header, flow)) is not { } units)
            {
                int count = flow.Problem.Outline.CellCount;
                string cells = header.Cells == count
                    ? "as many cells, but in other places"
                    : $"{header.Cells} cells, and the case's has {count}";
                throw new BadInputException(
                    $"The checkpoint '{path}' is of another mesh: it has {cells}. Run without --restart, "
                        + "or restore the mesh keys.");
            }

            IReadOnlyList<string> changes = ranks.FromFirstRank(() => CaseChanges.Between(header.CaseJson, flow.Json));
            return new(checkpoint!, units, [.. changes]);
        }
        catch
        {
            checkpoint?.Dispose();
            throw;
        }
    }

    public void Dispose() => Checkpoint.Dispose();
}
