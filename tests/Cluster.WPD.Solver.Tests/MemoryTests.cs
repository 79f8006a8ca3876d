using Cluster.WPD.Meshes.Tests;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>These run alone, since they weigh the whole heap.</summary>
[CollectionDefinition(nameof(MemoryTests), DisableParallelization = true)]
[Collection(nameof(MemoryTests))]
public sealed class MemoryTests
{
    [Theory]
    [InlineData(nameof(Scheme.Wp), nameof(Iteration.Accelerated))]
    [InlineData(nameof(Scheme.Wp), nameof(Iteration.Published))]
    [InlineData(nameof(Scheme.Cis), nameof(Iteration.Published))]
    [InlineData(nameof(Scheme.Ns), nameof(Iteration.Accelerated))]
    public void An_iteration_allocates_nothing_per_cell(string scheme, string iteration)
    {
        // The smallest object takes 24 bytes.
        const int Cells = 32, Steps = 12;
        using Simulation run = Answer.Start(
            Cavity(Argon(0.1), 0.15, Cells).Using(Enum.Parse<Scheme>(scheme), Enum.Parse<Iteration>(iteration)) with
            {
                Velocity = Nodes(8, 8, 8, 3.5),
            });
        run.Step(() => false);

        for (int step = 0; step < Steps; step++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Step(() => false);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 12 * Cells * Cells);
        }
    }

    [Theory]
    [InlineData(nameof(CollisionModel.Boltzmann), nameof(Iteration.Accelerated), 32)]
    [InlineData(nameof(CollisionModel.Boltzmann), nameof(Iteration.Published), 16)]
    [InlineData(nameof(CollisionModel.Bgk), nameof(Iteration.Accelerated), 48)]
    public void The_estimate_covers_what_is_allocated_and_little_more(string model, string iteration, int nodes)
    {
        Problem problem = Cavity(Argon(0.1), 0.15, 24)
            .Using(Enum.Parse<CollisionModel>(model))
            .Using(Scheme.Wp, Enum.Parse<Iteration>(iteration)) with
        {
            Velocity = Nodes(nodes, nodes, 16),
        };
        AssertEstimated(problem);
    }

    [Theory]
    [InlineData(false, nameof(Scheme.Wp), 6)]
    [InlineData(false, nameof(Scheme.Ns), 6)]
    [InlineData(true, nameof(Scheme.Wp), 6)]
    [InlineData(true, nameof(Scheme.Wp), 20)]
    [InlineData(true, nameof(Scheme.Ns), 6)]
    public void So_it_does_in_a_volume(bool isMixed, string scheme, int nodes)
    {
        Mesh mesh = isMixed ? Solids.Cube(7, 1).Build() : BoxMesh.Create(12, 12, 12, default, new(1, 1, 1));
        AssertEstimated(On(mesh, Argon(1), _ => Wall()).Using(CollisionModel.Bgk).Using(Enum.Parse<Scheme>(scheme)) with
        {
            Velocity = Nodes(nodes, nodes, nodes) with { IsFolded = false },
        });
    }

    /// <summary>Round an axis a thread's share is whole columns, so many threads hold more than one sector.</summary>
    [Theory]
    [InlineData("planar", 64)]
    [InlineData("axisymmetric", 1)]
    [InlineData("axisymmetric", 16)]
    [InlineData("axisymmetric", 64)]
    [InlineData("spatial", 64)]
    public void So_it_does_on_any_number_of_threads(string geometry, int threads)
    {
        Mesh mesh = geometry == "spatial"
            ? BoxMesh.Create(8, 8, 8, default, new(1, 1, 1))
            : BoxMesh.Create(24, 24, new(0, 1), new(1, 2));
        Problem problem = On(mesh, Argon(1), _ => Wall()).Using(CollisionModel.Bgk);
        AssertEstimated(geometry == "axisymmetric" ? problem.Revolved() : problem, threads);
    }

    private static void AssertEstimated(Problem problem, int threads = 2)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        using Simulation run = Answer.Start(problem, threads);
        double held = run.Space.Arena.Bytes + GC.GetTotalMemory(forceFullCollection: true) - before;

        long estimate =
            Simulation.MemoryEstimate(problem, problem.Mesh.CellCount, 0, problem.Outline.Faces.Length, threads);
        Assert.InRange(estimate / held, 1, 1.25);
    }
}
