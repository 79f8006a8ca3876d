using System.Runtime.InteropServices;
using Four = System.Runtime.Intrinsics.Vector256<double>;
using Fours = System.Runtime.Intrinsics.Vector256;

namespace Cluster.WPD.Solver;

/// <summary>Finds how many passes an order needs, by sweeping four molecules from across its sector.</summary>
internal sealed class SweepTrial
{
    private const int MostPasses = 64;

    // A pass that adds less than this share to how far they have flown saves less than it costs.
    private const double Little = 0.05;

    private readonly LocalMesh mesh;
    private readonly SweepOrder order;
    private readonly HaloExchange onwards, back;
    private readonly Four x, y, z;
    private readonly Four[] flown;

    private SweepTrial(LocalMesh mesh, Sector sector, SweepOrder order)
    {
        this.mesh = mesh;
        this.order = order;
        Vec3 Heading(double along, double height)
        {
            Vec3 level = (1 - along) * sector.From + along * sector.To;
            double up = Math.Sign(sector.Direction.Z) * height;
            return (Math.Sqrt(1 - up * up) / level.Length * level) with { Z = up };
        }

        Vec3[] all = [Heading(0.125, 0.375), Heading(0.375, 0.875), Heading(0.625, 0.125), Heading(0.875, 0.625)];
        Four Part(Func<Vec3, double> of) => Fours.Create([.. all.Select(of)]);
        (x, y, z) = (Part(v => v.X), Part(v => v.Y), Part(v => v.Z));
        flown = new Four[mesh.Cells];

        HaloExchange Exchange(int tag, bool late) =>
            new(mesh.Ranks, tag, order.Routes(late, cell => [new(cell * Four.Count, Four.Count)]));
        (onwards, back) = (Exchange(Tags.Onwards(0), late: false), Exchange(Tags.Backwards(0), late: true));
    }

    /// <summary>Collective. <paramref name="flight"/> is how far a typical molecule flies between collisions.</summary>
    public static int Passes(LocalMesh mesh, Sector sector, SweepOrder order, double flight)
    {
        if (order.IsExact)
        {
            return 1;
        }

        // A wake or a plume is far thinner than the typical gas, so a single pass must do for that too.
        SweepTrial trial = new(mesh, sector, order);
        int passes = trial.Count(flight, MostPasses);
        return passes > 1 ? passes : trial.Count(Math.Max(flight, mesh.Width), most: 2);
    }

    private int Count(double flight, int most)
    {
        Array.Clear(flown);
        double before = Pass(flight);
        for (int passes = 1; passes < most; passes++)
        {
            double after = Pass(flight);
            if (before > (1 - Little) * after)
            {
                return passes;
            }

            before = after;
        }

        return most;
    }

    private double Pass(double flight)
    {
        Span<double> Row(int _) => MemoryMarshal.Cast<Four, double>(flown.AsSpan());
        onwards.Expect();
        onwards.End(Row);
        double total = 0;
        foreach (int cell in order.Cells)
        {
            Four gain = Fours.Create(mesh.Volumes[cell]), loss = gain / flight;
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                Four inflow = Fours.Max(-(x * link.Outward.X + y * link.Outward.Y + z * link.Outward.Z), Four.Zero);
                gain += link.Neighbour >= 0 ? inflow * flown[link.Neighbour] : Four.Zero;
                loss += inflow;
            }

            flown[cell] = gain / loss;
            total += mesh.Volumes[cell] * Fours.Sum(flown[cell]);
        }

        onwards.Send(Row);
        onwards.Flush();
        back.Run<Four>(flown);
        return mesh.Ranks.Sum(total);
    }
}
