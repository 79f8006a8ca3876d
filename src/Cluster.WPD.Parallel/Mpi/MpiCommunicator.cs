using System.Diagnostics;

namespace Cluster.WPD.Parallel;

/// <summary>The ranks that a launcher started, over either MPI family.</summary>
internal sealed unsafe class MpiCommunicator : TreeCommunicator
{
    private const int FailureTag = CollectiveTag + 1;

    private readonly List<(int Tag, nint Request)> open = [];

    public MpiCommunicator(IMpiBinding mpi)
    {
        Mpi = mpi;
        (Rank, Size) = mpi.Start();
    }

    public IMpiBinding Mpi { get; }

    public override int Rank { get; }

    public override int Size { get; }

    /// <summary>Whether a waiting rank may be keeping the rank that it waits for off a core.</summary>
    public bool SharesCores { get; set; } = true;

    public override void BeginSend(int rank, int tag, double* buffer, int count) =>
        open.Add((tag, Mpi.Send(rank, tag, buffer, count)));

    public override void BeginReceive(int rank, int tag, double* buffer, int count) =>
        open.Add((tag, Mpi.Receive(rank, tag, buffer, count)));

    public override void WaitAll(int tag) => WaitAll(tag, TimeSpan.MaxValue);

    // Testing one request moves them all.
    public override void Poll()
    {
        while (open.Count > 0 && Mpi.Test(open[0].Request))
        {
            open.RemoveAt(0);
        }
    }

    /// <summary>
    /// Called by a rank that has failed: whether all the others fail too, in time. If not, only an abort ends the job.
    /// </summary>
    public bool AllFailWithin(TimeSpan patience)
    {
        // A dissemination barrier, on a tag that ranks which are still at work never use.
        for (int distance = 1; distance < Size; distance *= 2)
        {
            BeginReceive((Rank - distance + Size) % Size, FailureTag, null, 0);
            BeginSend((Rank + distance) % Size, FailureTag, null, 0);
            if (!WaitAll(FailureTag, patience))
            {
                return false;
            }
        }

        return true;
    }

    private bool WaitAll(int tag, TimeSpan patience)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = open.Count - 1; i >= 0; i--)
        {
            if (open[i].Tag != tag)
            {
                continue;
            }

            while (!Mpi.Test(open[i].Request))
            {
                TimeSpan waited = Stopwatch.GetElapsedTime(start);
                if (waited > patience)
                {
                    return false;
                }

                Pause(waited.TotalMicroseconds);
            }

            open.RemoveAt(i);
        }

        return true;
    }

    /// <summary>
    /// Spins, then yields, then sleeps for the shortest time that Linux grants. Yielding alone is not enough: MPICH
    /// puts each rank in a session of its own, and Linux may then yield only within that session.
    /// </summary>
    private void Pause(double waitedMicroseconds)
    {
        if (waitedMicroseconds > (SharesCores ? 10 : 1000))
        {
            Libc.Sleep(1);
        }
        else if (SharesCores || waitedMicroseconds > 50)
        {
            Thread.Yield();
        }
    }
}
