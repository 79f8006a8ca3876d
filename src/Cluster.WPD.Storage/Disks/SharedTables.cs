using Cluster.WPD.Parallel;

namespace Cluster.WPD.Storage;

/// <summary>An HDF5 file that all ranks fill.</summary>
internal static class SharedTables
{
    private const string Stamp = "stamp";

    /// <summary>
    /// Collective. Rank 0 lays the tables out, then every rank fills its rows, and the file gets its name once it is
    /// whole and on disk.
    /// </summary>
    public static void Fill(this SharedFile shared, Action<Hdf5File> layOut, Action<Hdf5File> fill)
    {
        // A node with a stale view of the folder may find what an earlier run left under the same name.
        long stamp = shared.Ranks.Share([Random.Shared.NextInt64()])[0];
        shared.Create(() =>
        {
            using (Hdf5File empty = Hdf5File.Create(shared.Temporary))
            {
                empty.SetAttribute(Stamp, stamp);
                layOut(empty);
                empty.Close();
            }

            _ = shared.Own.TryReserve(new FileInfo(shared.Temporary).Length);
        });

        Hdf5File? file = null;
        try
        {
            shared.OnEveryRank(() =>
            {
                file = Hdf5File.OpenToWrite(shared.Temporary, shared.Ranks);
                if (file.Attribute(Stamp) != stamp)
                {
                    throw SharedFile.NotShared();
                }
            });
            fill(file!);
            shared.OnEveryRank(file!.Close);
        }
        finally
        {
            file?.Dispose();
        }

        shared.Finish();
        shared.Publish();
    }
}
