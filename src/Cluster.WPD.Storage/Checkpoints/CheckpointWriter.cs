using Cluster.WPD.Parallel;

namespace Cluster.WPD.Storage;

/// <summary>
/// Writes a checkpoint beside the last one, and puts it in that one's place only when it is whole and on disk.
/// </summary>
internal static class CheckpointWriter
{
    /// <summary>Shorter rows are first dealt out in <see cref="Blocks"/>.</summary>
    private const int LeastOwnWidth = 64;

    /// <summary>
    /// The ranks look for each other's failures after this many slabs, and need not keep step in between.
    /// </summary>
    private const int SlabsInRound = 16;

    /// <summary>A little more than the file will take.</summary>
    public static long Bytes(CheckpointHeader header, IReadOnlyList<StoredField> fields) =>
        (64 << 10) + 3L * header.CaseJson.Length + 32L * header.History.Count
        + header.Cells
            * fields.Sum(field => sizeof(uint) + (long)field.Width * (field.IsSingle ? sizeof(float) : sizeof(double)));

    /// <summary>Collective. A failure is thrown on every rank, and leaves the last checkpoint as it was.</summary>
    /// <param name="path">The checkpoint.</param>
    /// <param name="header">Rank 0's is stored.</param>
    /// <param name="fields">This rank's part of the state.</param>
    /// <param name="cells">The cells that this rank's fields hold, ascending.</param>
    /// <param name="ranks">All who hold a part.</param>
    public static void Write(
        string path, CheckpointHeader header, IReadOnlyList<StoredField> fields, IReadOnlyList<int> cells,
        ICommunicator ranks)
    {
        using SharedFile shared = new(path, ranks);
        int[] own = [.. cells];
        Blocks blocks = new(header.Cells, own, ranks);
        shared.Fill(file => LayOut(file, header, fields), file =>
        {
            foreach (StoredField field in fields)
            {
                WriteField(shared, file, field, own, blocks);
            }
        });
    }

    private static void LayOut(Hdf5File file, CheckpointHeader header, IReadOnlyList<StoredField> fields)
    {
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
    }

    private static void WriteField(SharedFile shared, Hdf5File file, StoredField field, int[] cells, Blocks blocks)
    {
        int width = field.Width, rank = shared.Ranks.Rank;
        uint[]? ownSums = width < LeastOwnWidth ? null : WriteRows(shared, file, field, cells, field.Read);
        for (int round = 0; round < blocks.Rounds; round++)
        {
            int start = blocks.Start(round, rank), count = blocks.Start(round, rank + 1) - start;
            uint[] sums;
            if (ownSums is null)
            {
                double[] block = blocks.Deal(round, width, field.Read);
                sums = WriteRows(shared, file, field, [.. Enumerable.Range(start, count)], (row, values) =>
                    block.AsSpan(row * width, width).CopyTo(values));
            }
            else
            {
                sums = [.. blocks.Deal(round, 1, (cell, value) => value[0] = ownSums[cell]).Select(sum => (uint)sum)];
            }

            shared.OnEveryRank(() =>
            {
                using Hdf5Table table = file.OpenTable(Slab.ChecksumsPath(field.Name));
                table.WriteFrom<uint>(start, sums);
            });
        }
    }

    /// <summary>Collective. Each rank writes the rows of some cells, and gets their checksums.</summary>
    private static uint[] WriteRows(SharedFile shared, Hdf5File file, StoredField field, int[] cells, CellReader read)
    {
        int mostCells = (int)shared.Ranks.Max(cells.Length);
        Slab slab = new(field.Width, field.IsSingle, mostCells);
        uint[] sums = new uint[cells.Length];
        for (int start = 0, step = SlabsInRound * slab.Capacity; start < mostCells; start += step)
        {
            shared.OnEveryRank(() =>
            {
                for (int first = start; first < Math.Min(start + step, cells.Length); first += slab.Capacity)
                {
                    using Hdf5Table table = file.OpenTable(Slab.ValuesPath(field.Name));
                    slab.Fill(read, cells, first).CopyTo(sums.AsSpan(first));
                    slab.WriteValues(table, slab.Share(cells, first));
                    shared.Own.BeginFlush();
                }
            });
        }

        return sums;
    }
}
