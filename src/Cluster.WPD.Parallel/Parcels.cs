using System.Runtime.InteropServices;

namespace Cluster.WPD.Parallel;

/// <summary>Messages whose length only the sender knows, for setting a run up.</summary>
internal static unsafe class Parcels
{
    // A longer list travels in pieces of so many bytes, so that neither rank holds it twice.
    private const int Piece = 1 << 20;

    /// <summary>Called by rank 0 and by one other, which gets rank 0's records. Both return them.</summary>
    public static T[] Hand<T>(this ICommunicator ranks, T[]? records, int to)
        where T : unmanaged
    {
        double[] count = [records?.Length ?? 0];
        Pass(ranks, count, to);
        T[] result = ranks.Rank == 0 ? records! : new T[(int)count[0]];
        int most = Math.Min(result.Length, Piece / sizeof(T));
        double[] words = new double[(most * sizeof(T) + 7) / 8];
        for (int first = 0; first < result.Length; first += most)
        {
            Span<T> piece = result.AsSpan(first, Math.Min(most, result.Length - first));
            Span<T> packed = MemoryMarshal.Cast<double, T>(words.AsSpan())[..piece.Length];
            piece.CopyTo(packed);
            Pass(ranks, words, to);
            packed.CopyTo(piece);
        }

        return result;
    }

    /// <summary>Sends each peer its message, and returns theirs. Every peer must list this rank in turn.</summary>
    public static double[][] Swap(this ICommunicator ranks, int[] peers, double[][] messages)
    {
        double[][] counts = [.. peers.Select(_ => new double[1])];
        Swap(ranks, peers, [.. messages.Select(message => new double[] { message.Length })], counts);
        double[][] answers = [.. counts.Select(count => new double[(int)count[0]])];
        Swap(ranks, peers, messages, answers);
        return answers;
    }

    private static void Swap(ICommunicator ranks, ReadOnlySpan<int> peers, double[][] sent, double[][] received)
    {
        GCHandle[] pins = [.. sent.Concat(received).Select(values => GCHandle.Alloc(values, GCHandleType.Pinned))];
        for (int i = 0; i < peers.Length; i++)
        {
            double* incoming = (double*)pins[peers.Length + i].AddrOfPinnedObject();
            ranks.BeginReceive(peers[i], Tags.Parcels, incoming, received[i].Length);
            ranks.BeginSend(peers[i], Tags.Parcels, (double*)pins[i].AddrOfPinnedObject(), sent[i].Length);
        }

        ranks.WaitAll(Tags.Parcels);
        Array.ForEach(pins, pin => pin.Free());
    }

    private static void Pass(ICommunicator ranks, double[] values, int to)
    {
        fixed (double* buffer = values)
        {
            if (ranks.Rank == 0)
            {
                ranks.BeginSend(to, Tags.Parcels, buffer, values.Length);
            }
            else
            {
                ranks.BeginReceive(0, Tags.Parcels, buffer, values.Length);
            }

            ranks.WaitAll(Tags.Parcels);
        }
    }
}
