using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.IO;

/// <summary>Writes a checkpoint beside the last one, and puts it in that one's place only when it is whole and on disk.</summary>
internal static class CheckpointWriter
{
    /// <summary>A little more than the file will take.</summary>
    public static long Bytes(CheckpointHeader header, IReadOnlyList<StoredField> fields) =>
        (64 << 10) + 3L * header.CaseJson.Length + 32L * header.History.Count
        + header.Cells * fields.Sum(field => sizeof(uint) + (long)field.Width * (field.IsSingle ? sizeof(float) : sizeof(double)));

    /// <summary>Collective. A failure is thrown on every rank, and leaves the last checkpoint as it was.</summary>
    /// <param name="path">The checkpoint.</param>
    /// <param name="header">Rank 0's is stored.</param>
    /// <param name="fields">This rank's part of the state.</param>
    /// <param name="cells">The cells that this rank's fields hold, ascending.</param>
    /// <param name="ranks">All who hold a part.</param>
    public static void Write(string path, CheckpointHeader header, IReadOnlyList<StoredField> fields, IReadOnlyList<int> cells, ICommunicator ranks)
    {
        string temporary = path + ".tmp";
        void OnEveryRank(Action work) => ranks.Together(() => Disk.Writing(path, work));
        void OnFirstRank(Action work) => ranks.OnFirstRank(() => Disk.Writing(path, work));

        try
        {
            // One rank lays the file out, so that the only collective calls are those that move the fields.
            OnFirstRank(() => LayOut(temporary, header, fields));
            using (Hdf5File file = ranks.Together(() => Disk.Writing(path, () => Hdf5File.OpenToWrite(temporary, ranks))))
            {
                int mostCells = (int)ranks.Max(cells.Count);
                foreach (StoredField field in fields)
                {
                    WriteField(file, field, [.. cells], mostCells, OnEveryRank);
                }

                OnEveryRank(file.Flush);
            }

            ranks.Barrier();
            OnFirstRank(() => Disk.Replace(temporary, path));
        }
        catch (BadInputException) when (ranks.Rank == 0)
        {
            Disk.Discard(temporary);
            throw;
        }
    }

    private static void LayOut(string temporary, CheckpointHeader header, IReadOnlyList<StoredField> fields)
    {
        Disk.RequireRoom(temporary, Bytes(header, fields));
        using Hdf5File file = Hdf5File.Create(temporary);
        header.Write(file);
        file.CreateGroup("fields");
        file.CreateGroup("checksums");
        foreach (StoredField field in fields)
        {
            file.CreateTable<uint>(Slab.ChecksumsPath(field.Name), header.Cells);
            if (field.IsSingle)
            {
                file.CreateTable<float>(Slab.ValuesPath(field.Name), header.Cells, field.Width);
            }
            else
            {
                file.CreateTable<double>(Slab.ValuesPath(field.Name), header.Cells, field.Width);
            }
        }

        file.Flush();
    }

    // The ranks agree after each write, since one that stopped alone would leave the others inside the next.
    private static void WriteField(Hdf5File file, StoredField field, int[] cells, int mostCells, Action<Action> onEveryRank)
    {
        using Hdf5Table values = file.OpenTable(Slab.ValuesPath(field.Name)), checksums = file.OpenTable(Slab.ChecksumsPath(field.Name));
        Slab slab = new(field.Width, field.IsSingle, mostCells);
        for (int first = 0; first < mostCells; first += slab.Capacity)
        {
            slab.Fill(field.Read, cells, first);
            onEveryRank(() => slab.WriteValues(values, slab.Share(cells, first)));
            onEveryRank(() => slab.WriteChecksums(checksums, slab.Share(cells, first)));
        }
    }
}
