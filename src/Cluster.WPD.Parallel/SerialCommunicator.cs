namespace Cluster.WPD.Parallel;

/// <summary>The only rank of a run without a launcher.</summary>
internal sealed unsafe class SerialCommunicator : ICommunicator
{
    public int Rank => 0;

    public int Size => 1;

    public Tally Tally { get; } = new();

    public void AllReduce(Span<double> values, Reduction reduction) => Tally[Counter.Reductions]++;

    public byte[] Broadcast(byte[]? bytes) => bytes ?? throw new ArgumentNullException(nameof(bytes));

    public double[][] Gather(ReadOnlySpan<double> values) => [values.ToArray()];

    public void BeginSend(int rank, int tag, double* buffer, int count) => throw NoPeer();

    public void BeginReceive(int rank, int tag, double* buffer, int count) => throw NoPeer();

    public void WaitAll(int tag)
    {
    }

    public void Poll()
    {
    }

    private static InvalidOperationException NoPeer() => new("A serial run has no other rank to exchange with.");
}
