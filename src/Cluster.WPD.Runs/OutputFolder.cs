using System.Diagnostics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Rank 0's hold on a run's folder, which keeps a second run from writing there at the same time.</summary>
internal sealed class OutputFolder : IDisposable
{
    /// <summary>The ranks of a killed job can outlive its launcher by a moment.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly FileStream claim;

    /// <summary>Creates the folder if need be, and so finds out whether it can be written.</summary>
    public OutputFolder(string folder) => claim = Disk.Writing(folder, () => Claim(folder));

    public static string CheckpointIn(string folder) => Path.Combine(folder, "checkpoint.h5");

    /// <summary>
    /// Renames the folder's checkpoint to the first free name among checkpoint.1.h5, checkpoint.2.h5 and so on.
    /// </summary>
    /// <returns>The new path, or null if there was no checkpoint.</returns>
    public static string? MoveCheckpointAside(string folder) =>
        Disk.Writing(folder, () => Aside.Move(CheckpointIn(folder)));

    public void Dispose() => claim.Dispose();

    private static FileStream Claim(string folder)
    {
        const int WouldBlock = 11;
        Directory.CreateDirectory(folder);
        for (Stopwatch waiting = Stopwatch.StartNew(); waiting.Elapsed < Patience; Thread.Sleep(100))
        {
            try
            {
                // The system drops the lock when its holder dies, so a file left behind does no harm.
                return new(Path.Combine(folder, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0,
                    FileOptions.DeleteOnClose);
            }
            catch (IOException exception) when (exception.HResult == WouldBlock)
            {
            }
        }

        throw new BadInputException(
            $"Another run is writing to '{folder}'. Wait for it to end, or choose another folder with --out. " +
            "If both are ranks of one job, wpd does not know its launcher: " +
            $"set {Launcher.Variable} to mpich or openmpi.");
    }
}
