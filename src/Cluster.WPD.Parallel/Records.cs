using System.Runtime.InteropServices;

namespace Cluster.WPD.Parallel;

/// <summary>Collectives on lists of plain records.</summary>
internal static unsafe class Records
{
    /// <summary>Gives rank 0 every rank's records, in the order of the ranks, and the others none.</summary>
    public static T[] GatherAll<T>(this ICommunicator ranks, IEnumerable<T> own)
        where T : unmanaged
    {
        T[] records = [.. own];
        if (ranks.Size == 1)
        {
            return records;
        }

        double[] words = new double[1 + ((long)records.Length * sizeof(T) + 7) / 8];
        words[0] = records.Length;
        records.CopyTo(MemoryMarshal.Cast<double, T>(words.AsSpan(1)));
        return [.. (ranks.Gather(words) ?? []).SelectMany(part =>
            MemoryMarshal.Cast<double, T>(part.AsSpan(1))[..(int)part[0]].ToArray())];
    }

    /// <summary>Gives every rank the records of rank 0.</summary>
    public static T[] Share<T>(this ICommunicator ranks, T[] records)
        where T : unmanaged =>
        MemoryMarshal.Cast<byte, T>(ranks.Broadcast(MemoryMarshal.AsBytes(records.AsSpan()).ToArray())).ToArray();

    /// <summary>Hands each rank what is meant for it, and returns what each had for this one.</summary>
    public static double[][] AllToAll(this ICommunicator ranks, Func<int, double[]> meantFor)
    {
        double[][] received = new double[ranks.Size][];
        received[ranks.Rank] = meantFor(ranks.Rank);
        for (int distance = 1; distance < ranks.Size; distance++)
        {
            int to = (ranks.Rank + distance) % ranks.Size, from = (ranks.Rank - distance + ranks.Size) % ranks.Size;
            double[] sent = meantFor(to), count = [0];
            Pass(ranks, to, [sent.Length], from, count);
            Pass(ranks, to, sent, from, received[from] = new double[(int)count[0]]);
        }

        return received;
    }

    private static void Pass(ICommunicator ranks, int to, double[] sent, int from, double[] received)
    {
        fixed (double* outgoing = sent, incoming = received)
        {
            if (received.Length > 0)
            {
                ranks.BeginReceive(from, Tags.Parcels, incoming, received.Length);
            }

            if (sent.Length > 0)
            {
                ranks.BeginSend(to, Tags.Parcels, outgoing, sent.Length);
            }

            ranks.WaitAll(Tags.Parcels);
        }
    }
}
