using Cluster.WPD.Partitioning;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>The answer is the same however the nodes are shared out, also among more threads than blocks.</summary>
public sealed class ThreadTests
{
    private const int Steps = 4;

    public static TheoryData<string> Shapes => ["planar", "triangles", "axisymmetric", "spatial"];

    public static IEnumerable<object[]> Paths =>
        from shape in (string[])["planar", "axisymmetric", "spatial"]
        from path in ((Scheme, Iteration)[])
        [
            (Scheme.Wp, Iteration.Accelerated), (Scheme.Wp, Iteration.Published), (Scheme.Cis, Iteration.Published),
            (Scheme.Ns, Iteration.Accelerated), (Scheme.Ns, Iteration.Published),
        ]
        select new object[] { shape, path.Item1.ToString(), path.Item2.ToString() };

    [Theory]
    [MemberData(nameof(Paths))]
    public void Threads_take_the_steps_of_one(string shape, string scheme, string iteration) =>
        AssertRetraced(Tube(shape).Using(Enum.Parse<Scheme>(scheme), Enum.Parse<Iteration>(iteration)), 5, 64);

    [Theory]
    [MemberData(nameof(Shapes))]
    public void So_they_do_with_molecules_and_the_boltzmann_operator(string shape)
    {
        Problem tube = Tube(shape).Using(CollisionModel.Boltzmann);
        AssertRetraced(tube with { Gas = tube.Gas.Rotating(), CollisionDirections = 2 }, 16);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void So_they_do_on_ranks_with_unlike_numbers_of_them(string shape)
    {
        int[] threads = [1, 16, 3, 7, 2];
        Assert.InRange(
            Distance(After(Tube(shape), [.. threads.Select(_ => 1)]), After(Tube(shape), threads)), 0, 1e-9);
    }

    /// <summary>Wider vectors leave a sector fewer blocks and columns, so these are any width's sectors.</summary>
    [Fact]
    public void The_shares_of_any_sector_cover_it_once_and_start_within_it()
    {
        const int First = 3;
        foreach ((int count, int column, int threads) in
            from count in Enumerable.Range(1, 20)
            from column in Enumerable.Range(0, count + 1)
            from threads in Enumerable.Range(1, 64)
            select (count, column, threads))
        {
            int[] cuts = column == 0 ? [] : [.. Enumerable.Range(0, count).Where(i => i % column == 0), count];
            Sector sector = new(new(First, First + count), new(1, 0), new(0, 1), cuts);
            Blocks[] shares = [.. Enumerable.Range(0, threads).Select(thread => sector.Share(thread, threads))];

            Assert.True(shares.SelectMany(share => Enumerable.Range(share.First, share.Count))
                .SequenceEqual(Enumerable.Range(First, count)));
            Assert.DoesNotContain(shares, share => share.First < First || share.First >= First + count);
            Assert.DoesNotContain(shares, share => column > 0 && !cuts.Contains(share.First - First));
        }
    }

    private static void AssertRetraced(Problem problem, params int[] threads)
    {
        // The operator's remainder is kept in singles, where the round-off of a sum can turn the last bit.
        double roundOff = problem.Collision == CollisionModel.Boltzmann ? 1e-6 : 1e-9;
        GasState[] alone = After(problem, [1]);

        Assert.Contains(alone, state => state.U > 0.01);
        Assert.All(threads, count => Assert.InRange(Distance(alone, After(problem, [count])), 0, roundOff));
    }

    private static double Distance(GasState[] first, GasState[] second) =>
        first.Zip(second, (a, b) => (a.Values - b.Values).Abs().Largest).Max();

    private static Problem Tube(string shape)
    {
        Mesh mesh = shape == "spatial" ? BoxMesh.Create(3, 2, 2, default, new(1, 1, 1))
            : shape == "triangles" ? Triangles(3)
            : BoxMesh.Create(4, 3, default, new(1, 1));
        Problem tube = On(mesh, Argon(1), name => name switch
        {
            "left" => new Reservoir(0.5, 0.5),
            "right" => new Reservoir(0.3, 0.5),
            "bottom" => shape == "axisymmetric" ? new Axis() : new Symmetry(),
            _ => Wall(accommodation: 0.8),
        }).Using(CollisionModel.Shakhov);
        tube = shape == "axisymmetric" ? tube.Revolved() : tube;
        return tube with { Velocity = Nodes(10, 10, 10, 3.5) with { IsFolded = shape != "spatial" } };
    }

    /// <summary>The cells after some steps of the scheme itself, on ranks with these numbers of threads.</summary>
    private static GasState[] After(Problem problem, int[] threads)
    {
        GasState[] states = new GasState[problem.Mesh.CellCount];
        int[] partition = Partitioner.Split(problem.Mesh, threads.Length);
        InProcessRanks.Run(threads.Length, ranks =>
        {
            using Simulation run = new(problem, partition, ranks, threads[ranks.Rank]);

            // A kinetic run may start with Navier-Stokes steps, which leave the particle no residual.
            Assert.Equal(Steps, run.Steps(100)
                .Where(step => step.ParticleResidual > 0 || problem.Solver.Scheme == Scheme.Ns).Take(Steps).Count());
            foreach ((int cell, CellResult result) in run.OwnedCells.Zip(run.Collect().Cells))
            {
                states[cell] = result.State;
            }
        });
        return states;
    }
}
