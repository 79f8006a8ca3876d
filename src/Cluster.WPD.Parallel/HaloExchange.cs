using System.Runtime.InteropServices;

namespace Cluster.WPD.Parallel;

/// <summary>A run of doubles in one row of the values that an exchange is given.</summary>
internal readonly record struct Segment(int Offset, int Length, int Row = 0);

/// <summary>What goes to a neighbour, and where what comes from it belongs. Both list it in the same order.</summary>
internal sealed record HaloRoute(int Rank, Segment[] Send, Segment[] Receive)
{
    public int SendLength { get; } = Send.Sum(segment => segment.Length);

    public int ReceiveLength { get; } = Receive.Sum(segment => segment.Length);

    /// <summary>A route for items of <paramref name="width"/> doubles in an array.</summary>
    public static HaloRoute OfItems(int rank, IEnumerable<int> send, IEnumerable<int> receive, int width)
    {
        Segment Item(int index) => new(index * width, width);
        return new(rank, [.. send.Select(Item)], [.. receive.Select(Item)]);
    }
}

/// <summary>Gives a row of the values that are exchanged.</summary>
internal delegate Span<double> HaloRows(int row);

/// <summary>
/// A tag and its buffers. Exchanges that take turns may share one, which is then as large as the largest needs.
/// </summary>
internal sealed class HaloChannel(int tag)
{
    private int sent, received;

    public int Tag => tag;

    // MPI keeps a buffer's address until the wait.
    public double[] Outgoing => field ??= GC.AllocateArray<double>(sent, pinned: true);

    public double[] Incoming => field ??= GC.AllocateArray<double>(received, pinned: true);

    /// <summary>Makes room, before the first exchange.</summary>
    public HaloChannel Fitting(HaloRoute[] routes)
    {
        sent = Math.Max(sent, routes.Sum(route => route.SendLength));
        received = Math.Max(received, routes.Sum(route => route.ReceiveLength));
        return this;
    }
}

/// <summary>A non-blocking exchange of halo values through fixed buffers.</summary>
internal sealed class HaloExchange(ICommunicator ranks, HaloChannel channel, HaloRoute[] routes)
{
    private readonly HaloChannel channel = channel.Fitting(routes);

    public HaloExchange(ICommunicator ranks, int tag, HaloRoute[] routes)
        : this(ranks, new HaloChannel(tag), routes)
    {
    }

    public void Begin(HaloRows rows)
    {
        Expect();
        Send(rows);
    }

    /// <summary>Begins to receive.</summary>
    public unsafe void Expect()
    {
        Span<double> free = channel.Incoming;
        foreach (HaloRoute route in routes)
        {
            if (route.ReceiveLength > 0)
            {
                fixed (double* start = free[..route.ReceiveLength])
                {
                    ranks.BeginReceive(route.Rank, channel.Tag, start, route.ReceiveLength);
                }

                free = free[route.ReceiveLength..];
            }
        }
    }

    /// <summary>Begins to send. An <see cref="End(HaloRows)"/> must have followed the channel's last send.</summary>
    public void Send(HaloRows rows) => Send(rows, default);

    /// <summary>Waits for all that is open on the channel, and puts what was expected in its place.</summary>
    public void End(HaloRows rows) => End(rows, default);

    /// <summary>Waits until what was sent has left, when nothing is expected.</summary>
    public void Flush() => ranks.WaitAll(channel.Tag);

    /// <summary>A whole exchange of one row, whose items are made of doubles.</summary>
    public void Run<T>(Span<T> items)
        where T : unmanaged => Run<T>(items, items);

    /// <summary>The same, from one row into another.</summary>
    public void Run<T>(ReadOnlySpan<T> from, Span<T> to)
        where T : unmanaged
    {
        Expect();
        Send(null, MemoryMarshal.Cast<T, double>(from));
        End(null, MemoryMarshal.Cast<T, double>(to));
    }

    private unsafe void Send(HaloRows? rows, ReadOnlySpan<double> only)
    {
        Span<double> free = channel.Outgoing;
        foreach (HaloRoute route in routes)
        {
            if (route.SendLength == 0)
            {
                continue;
            }

            fixed (double* start = free)
            {
                foreach (Segment segment in route.Send)
                {
                    (rows is null ? only : rows(segment.Row)).Slice(segment.Offset, segment.Length).CopyTo(free);
                    free = free[segment.Length..];
                }

                ranks.BeginSend(route.Rank, channel.Tag, start, route.SendLength);
            }

            long bytes = (long)route.SendLength * sizeof(double);
            ranks.Tally[Counter.Messages]++;
            ranks.Tally[Counter.Bytes] += bytes;
            ranks.Tally[Counter.MacroscopicBytes] += channel.Tag == Tags.Macroscopic ? bytes : 0;
        }
    }

    private void End(HaloRows? rows, Span<double> only)
    {
        ranks.WaitAll(channel.Tag);
        ReadOnlySpan<double> next = channel.Incoming;
        foreach (HaloRoute route in routes)
        {
            foreach (Segment segment in route.Receive)
            {
                next[..segment.Length].CopyTo((rows is null ? only : rows(segment.Row))[segment.Offset..]);
                next = next[segment.Length..];
            }
        }

        ranks.Tally[Counter.Exchanges] += next.Length < channel.Incoming.Length ? 1 : 0;
    }
}
