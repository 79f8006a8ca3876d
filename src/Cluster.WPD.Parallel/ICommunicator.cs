namespace Cluster.WPD.Parallel;

internal enum Reduction
{
    Sum,
    Max,
    Min,
}

/// <summary>The ranks of a run. Calls come from one thread per rank.</summary>
internal unsafe interface ICommunicator
{
    int Rank { get; }

    int Size { get; }

    Tally Tally { get; }

    /// <summary>Reduces in place. Every rank gets the same bits, and the same ones in every run.</summary>
    void AllReduce(Span<double> values, Reduction reduction);

    /// <summary>Gives every rank the bytes of rank 0.</summary>
    byte[] Broadcast(byte[]? bytes);

    /// <summary>Gives rank 0 each rank's values, by rank, and the others null.</summary>
    double[][]? Gather(ReadOnlySpan<double> values);

    /// <summary>
    /// Starts a send. The buffer stays untouched until <see cref="WaitAll"/>. Messages between two ranks keep their
    /// order.
    /// </summary>
    void BeginSend(int rank, int tag, double* buffer, int count);

    void BeginReceive(int rank, int tag, double* buffer, int count);

    /// <summary>Waits for the sends and receives begun with this tag. Those of other tags may stay open.</summary>
    void WaitAll(int tag);

    /// <summary>Lets open messages move on, without waiting. MPI moves long ones only inside its calls.</summary>
    void Poll();
}
