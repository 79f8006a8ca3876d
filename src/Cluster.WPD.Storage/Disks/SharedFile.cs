using Cluster.WPD.Parallel;

namespace Cluster.WPD.Storage;

/// <summary>
/// A file that all ranks write under a temporary name. Every method is collective, and throws any rank's failure on
/// all. Unless it has been put in its place, disposal removes it.
/// </summary>
/// <param name="path">The name that it is to have, and that failures are reported under.</param>
/// <param name="ranks">Its writers.</param>
/// <param name="suffix">What the temporary name adds.</param>
internal sealed class SharedFile(string path, ICommunicator ranks, string suffix = Disk.TemporarySuffix) : IDisposable
{
    private DiskFile? own;

    public ICommunicator Ranks => ranks;

    public string Temporary { get; } = path + suffix;

    /// <summary>This rank's descriptor.</summary>
    public DiskFile Own => own ?? throw new InvalidOperationException("The file has not been created.");

    /// <summary>Rank 0 creates the file and does its part, then the others open it.</summary>
    public void Create(Action first)
    {
        OnFirstRank(() =>
        {
            own = DiskFile.Create(Temporary);
            first();
        });
        OnEveryRank(() =>
        {
            const int NoSuchFile = 2;
            try
            {
                own ??= DiskFile.Open(Temporary);
            }
            catch (IOException exception) when (exception.HResult == NoSuchFile)
            {
                throw NotShared();
            }
        });
    }

    public static IOException NotShared() =>
        new("it does not see the file that rank 0 made. The folder must be on a file system that all nodes share");

    public void OnEveryRank(Action work) => ranks.Together(() => Writing(work));

    public void OnFirstRank(Action work) => ranks.OnFirstRank(() => Writing(work));

    /// <summary>Each node holds its own part in memory, so each rank flushes.</summary>
    public void Finish() => OnEveryRank(Own.Finish);

    /// <summary>Gives the finished file its name.</summary>
    public void Publish() => OnFirstRank(() => DiskFile.Rename(Temporary, path));

    public void Dispose()
    {
        own?.Dispose();
        if (ranks.Rank == 0)
        {
            Disk.Discard(Temporary);
        }
    }

    private void Writing(Action work) =>
        Disk.Writing(path, work, ranks.Size > 1 ? $"rank {ranks.Rank} on {Environment.MachineName}: " : "");
}
