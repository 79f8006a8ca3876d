using Cluster.WPD.Parallel;

namespace Cluster.WPD.Storage;

/// <summary>
/// Deals the scattered rows of a table out to the ranks as unbroken blocks, one to each rank in a round. A parallel
/// file system crawls when many nodes write into one page, and no rank has room for the whole table.
/// </summary>
/// <param name="rows">The table's length.</param>
/// <param name="own">The rows that this rank can give, ascending. Several ranks may give the same one.</param>
/// <param name="ranks">All who hold rows.</param>
internal sealed class Blocks(int rows, int[] own, ICommunicator ranks)
{
    private const int MostRows = 1 << 16;

    private readonly int size = Math.Clamp((rows - 1) / ranks.Size + 1, 1, MostRows);

    public int Rows => rows;

    public int OwnRows => own.Length;

    public int Rounds => (rows - 1) / size / ranks.Size + 1;

    /// <summary>The first row of a rank's block in a round. Past the table's end, blocks are empty.</summary>
    public int Start(int round, int rank) => (int)Math.Min(((long)round * ranks.Size + rank) * size, rows);

    /// <summary>Collective. This rank's block, from a reader that counts each rank's own rows from 0.</summary>
    public double[] Deal(int round, int width, CellReader read)
    {
        // Each row travels behind its number.
        int stride = 1 + width;
        double[] MeantFor(int rank)
        {
            int first = CountBelow(Start(round, rank)), end = CountBelow(Start(round, rank + 1));
            double[] message = new double[(end - first) * stride];
            for (int row = first; row < end; row++)
            {
                message[(row - first) * stride] = own[row];
                read(row, message.AsSpan((row - first) * stride + 1, width));
            }

            return message;
        }

        int start = Start(round, ranks.Rank);
        double[] block = new double[(Start(round, ranks.Rank + 1) - start) * width];
        foreach (double[] message in ranks.AllToAll(MeantFor))
        {
            for (int at = 0; at < message.Length; at += stride)
            {
                message.AsSpan(at + 1, width).CopyTo(block.AsSpan(((int)message[at] - start) * width));
            }
        }

        return block;
    }

    private int CountBelow(int row) => Array.BinarySearch(own, row) is int found && found >= 0 ? found : ~found;
}
