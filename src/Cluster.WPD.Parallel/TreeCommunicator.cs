using System.Numerics;

namespace Cluster.WPD.Parallel;

/// <summary>
/// The collectives, built from messages along fixed binary trees. MPI's own promise neither the same bits on every rank
/// nor the same under another library, and the blocking ones spin.
/// </summary>
internal abstract unsafe class TreeCommunicator : ICommunicator
{
    /// <summary>Tags from this one up belong to the communicator.</summary>
    protected const int CollectiveTag = 32000;

    /// <summary>From this many values on, a reduction is bound by bytes rather than by latency.</summary>
    private const int LongReduction = 4096;

    private double[] scratch = new double[LongReduction];

    public abstract int Rank { get; }

    public abstract int Size { get; }

    public Tally Tally { get; } = new();

    public abstract void BeginSend(int rank, int tag, double* buffer, int count);

    public abstract void BeginReceive(int rank, int tag, double* buffer, int count);

    public abstract void WaitAll(int tag);

    public virtual void Poll()
    {
    }

    public void AllReduce(Span<double> values, Reduction reduction)
    {
        Tally[Counter.Reductions]++;
        int count = values.Length;
        if (scratch.Length < count)
        {
            scratch = new double[count];
        }

        // Ranks past the largest power of two hand their values to a twin below it.
        int cube = 1 << BitOperations.Log2((uint)Size);
        int twin = Rank ^ cube;
        fixed (double* own = values, other = scratch)
        {
            if (Rank >= cube)
            {
                Send(twin, own, count);
                Receive(twin, own, count);
                return;
            }

            if (twin < Size)
            {
                Receive(twin, other, count);
                Combine(own, other, own, count, reduction);
            }

            ReduceAcrossCube(1, cube, own, other, count, reduction);
            if (twin < Size)
            {
                Send(twin, own, count);
            }
        }
    }

    public byte[] Broadcast(byte[]? bytes)
    {
        byte[] source = Rank == 0 ? bytes ?? throw new ArgumentNullException(nameof(bytes)) : [];
        double length = source.Length;
        Spread(&length, 1);

        double[] words = new double[((long)length + 7) / 8];
        Buffer.BlockCopy(source, 0, words, 0, source.Length);
        fixed (double* buffer = words)
        {
            Spread(buffer, words.Length);
        }

        byte[] result = new byte[(int)length];
        Buffer.BlockCopy(words, 0, result, 0, result.Length);
        return result;
    }

    public double[][]? Gather(ReadOnlySpan<double> values)
    {
        double length = values.Length;
        if (Rank != 0)
        {
            Send(0, &length, 1);
            fixed (double* buffer = values)
            {
                Send(0, buffer, values.Length);
            }

            return null;
        }

        double[][] all = new double[Size][];
        all[0] = values.ToArray();
        for (int rank = 1; rank < Size; rank++)
        {
            Receive(rank, &length, 1);
            fixed (double* buffer = all[rank] = new double[(int)length])
            {
                Receive(rank, buffer, (int)length);
            }
        }

        return all;
    }

    private static void Combine(double* a, double* b, double* result, int count, Reduction reduction)
    {
        for (int i = 0; i < count; i++)
        {
            result[i] = reduction switch
            {
                Reduction.Sum => a[i] + b[i],
                Reduction.Max => Math.Max(a[i], b[i]),
                _ => Math.Min(a[i], b[i]),
            };
        }
    }

    /// <summary>
    /// Pairs the ranks that differ in <paramref name="bit"/>, then in each higher bit. A pair swaps short vectors
    /// whole; of a long one each reduces half, so a rank sends it twice in all, however many ranks there are.
    /// </summary>
    private void ReduceAcrossCube(int bit, int cube, double* own, double* other, int count, Reduction reduction)
    {
        if (bit == cube)
        {
            return;
        }

        int partner = Rank ^ bit;
        bool isLower = Rank < partner;
        if (count < LongReduction)
        {
            Swap(partner, own, count, other, count);
            Combine(isLower ? own : other, isLower ? other : own, own, count, reduction);
            ReduceAcrossCube(2 * bit, cube, own, other, count, reduction);
            return;
        }

        int half = count / 2;
        double* kept = isLower ? own : own + half;
        double* given = isLower ? own + half : own;
        int keptCount = isLower ? half : count - half;
        Swap(partner, given, count - keptCount, other, keptCount);
        Combine(kept, other, kept, keptCount, reduction);
        ReduceAcrossCube(2 * bit, cube, kept, other, keptCount, reduction);
        Swap(partner, kept, keptCount, given, count - keptCount);
    }

    /// <summary>Doubles the number of ranks that hold rank 0's values in each round.</summary>
    private void Spread(double* values, int count)
    {
        for (int holders = 1; holders < Size; holders *= 2)
        {
            if (Rank < holders && Rank + holders < Size)
            {
                Send(Rank + holders, values, count);
            }
            else if (Rank >= holders && Rank < 2 * holders)
            {
                Receive(Rank - holders, values, count);
            }
        }
    }

    private void Swap(int rank, double* sent, int sentCount, double* received, int receivedCount)
    {
        BeginReceive(rank, CollectiveTag, received, receivedCount);
        Send(rank, sent, sentCount);
    }

    private void Send(int rank, double* values, int count)
    {
        BeginSend(rank, CollectiveTag, values, count);
        WaitAll(CollectiveTag);
    }

    private void Receive(int rank, double* values, int count)
    {
        BeginReceive(rank, CollectiveTag, values, count);
        WaitAll(CollectiveTag);
    }
}
