using Cluster.WPD.Meshes.Tests;
using Cluster.WPD.Partitioning;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>What the sweeps and the macroscopic solver do and count on several ranks.</summary>
public sealed class ScalingTests
{
    /// <summary>Their threads differ, and with them their shares of a sector.</summary>
    [Theory]
    [InlineData(2, 16)]
    [InlineData(3, 8)]
    public void Ranks_that_share_a_box_sweep_it_once_and_as_one_rank_does(int dimensions, int ranks)
    {
        Mesh mesh = dimensions == 2
            ? BoxMesh.Create(8, 8, default, new(1, 1))
            : BoxMesh.Create(4, 4, 4, default, new(1, 1, 1));
        Problem problem = Lidded(mesh, 10);

        Steps alone = Steps.Of(problem, 1, 3), shared = Steps.Of(problem, ranks, 3, threads: rank => 1 + rank % 2);

        Assert.Equal(1, shared.Passes);
        Assert.Equal(1, shared.Last.ParticleResidual / alone.Last.ParticleResidual, 1e-6);
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(0.01, false)]
    [InlineData(1, true)]
    public void Ragged_parts_take_at_most_a_fifth_more_iterations(double knudsen, bool triangles)
    {
        Problem problem = Lidded(triangles ? Triangles(6) : BoxMesh.Create(9, 9, default, new(1, 1)), knudsen);

        Steps alone = Steps.Of(problem, 1, 100), shared = Steps.Of(problem, 7, 100, PartitionMethod.Metis);

        Assert.Equal(Status.Converged, shared.Last.Status);
        Assert.InRange(shared.Iterations, 1, 1.2 * alone.Iterations);
        Assert.InRange(shared.Passes, 1, alone.Passes + 1);
    }

    [Fact]
    public void Sweeps_through_the_loops_of_mixed_cells_repeat_bit_for_bit()
    {
        Problem problem = On(Solids.Cube(3, 1).Build(), Argon(5), _ => new Wall(p => 0.5 + 0.1 * p.X, default, 1))
            .Using(CollisionModel.Bgk);

        Steps first = Steps.Of(problem, 5, 3), second = Steps.Of(problem, 5, 3);

        Assert.InRange(first.Passes, 2, 4);
        Assert.InRange(first.Last.ParticleResidual, 1e-3, 0.5);
        Assert.Equal(first.Last, second.Last);
    }

    [Fact]
    public void The_macroscopic_solver_takes_about_as_many_steps_and_reductions_on_27_ranks_as_on_one()
    {
        Problem problem = Lidded(BoxMesh.Create(12, 12, 12, default, new(1, 1, 1)), 0.02).Using(Scheme.Ns);

        Steps alone = Steps.Of(problem, 1, 2), shared = Steps.Of(problem, 27, 2);

        Assert.All([Counter.LinearIterations, Counter.Reductions], counter =>
            Assert.InRange(shared.Tally[counter], 4, 1.2 * alone.Tally[counter]));
    }

    private static Problem Lidded(Mesh mesh, double knudsen) =>
        On(mesh, Argon(knudsen), name => Wall(name == "top" ? 0.15 : 0)).Using(CollisionModel.Shakhov);

    /// <summary>Rank 0's view of a run's first steps.</summary>
    private sealed record Steps(Progress Last, int Iterations, Tally Tally)
    {
        public double Passes => Tally[Counter.RelaxedCells] / Tally[Counter.SweptCells];

        public static Steps Of(
            Problem problem, int ranks, int limit, PartitionMethod method = PartitionMethod.Bisection,
            Func<int, int>? threads = null)
        {
            Steps[] all = new Steps[ranks];
            int[] partition = Partitioner.Split(problem.Mesh, ranks, method);
            InProcessRanks.Run(ranks, own =>
            {
                using Simulation run = new(problem, partition, own, threads?.Invoke(own.Rank) ?? 1);
                Progress last =
                    run.Steps(limit).First(step => step.Status != Status.Running || run.Iterations == limit);
                all[own.Rank] = new(last, run.Iterations, own.Tally);
            });
            return all[0];
        }
    }
}
