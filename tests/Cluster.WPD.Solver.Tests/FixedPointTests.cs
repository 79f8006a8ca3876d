using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Every path leads to one answer.</summary>
public sealed class FixedPointTests
{
    [Theory]
    [InlineData(false, 1, 1, 1)]
    [InlineData(false, 0.05, 2, 3)]
    [InlineData(true, 0.5, 1, 2)]
    public void Accelerated_and_published_iterations_agree(bool cavity, double knudsen, int particleUpdates, int sweeps)
    {
        Problem problem = (cavity ? Cavity(Argon(knudsen), 0.3, 6) : Couette(Argon(knudsen), 0.3)).Within(1e-9);
        SolverSettings published = problem.Solver with { Iteration = Iteration.Published, WaveUpdates = sweeps, ParticleUpdates = particleUpdates, ParticleSweeps = sweeps };

        Assert.InRange(Answer.To(problem).Distance(Answer.To(problem with { Solver = published }, limit: 3000)), 0, 1e-6);
    }

    [Fact]
    public void The_published_settings_hold_a_captured_shock()
    {
        Problem problem = Body(OGrid.Cylinder(16, 8, 1, 6, 1.3), 1e-4).Using(CollisionModel.Shakhov) with
        {
            Solver = new() { Iteration = Iteration.Published, Reconstruction = Reconstruction.VanLeer, WaveUpdates = 120, RelaxationPairs = 2 },
        };
        Assert.Equal(1, Answer.To(problem).Drag("body") / Answer.To(problem.Using(Scheme.Ns)).Drag("body"), 0.01);
    }

    [Fact]
    public void Newton_and_point_relaxation_agree_on_Navier_Stokes_flow()
    {
        // BGK has the Prandtl number of the paper's scheme.
        Problem problem = Cavity(Argon(0.02), 0.3, 8).Using(CollisionModel.Bgk).Within(1e-9);
        Assert.InRange(Answer.To(problem.Using(Scheme.Ns)).Distance(Answer.To(problem.Using(Scheme.Ns, Iteration.Published), limit: 20000)), 0, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WP_nears_CIS_as_the_mesh_is_refined(bool cavity)
    {
        double Gap(int cells)
        {
            Problem problem = (cavity ? Cavity(Argon(1), 0.15, cells) : Couette(Argon(1), 0.15, 2 * cells)).Using(CollisionModel.Shakhov);
            return Answer.To(problem).States.Zip(Answer.To(problem.Using(Scheme.Cis)).States, (a, b) => (a.Velocity - b.Velocity).Length).Average() / 0.15;
        }

        Assert.InRange(Gap(16), 0, Math.Min(2e-3, 0.7 * Gap(8)));
    }

    [Fact]
    public void At_Kn_001_the_published_iteration_is_20_times_shorter_than_CIS()
    {
        Problem problem = Channel(Argon(0.01), Wall(), Wall(0.15), 50).Using(CollisionModel.Shakhov) with { Velocity = Nodes(8, 8, 8, 3.5) };

        (Answer wp, Answer cis) = (Answer.To(problem.Using(Scheme.Wp, Iteration.Published), limit: 5000), Answer.To(problem.Using(Scheme.Cis), limit: 100_000));

        Assert.InRange(cis.Iterations, 20 * wp.Iterations, int.MaxValue);
        Assert.InRange(wp.Distance(cis) / 0.15, 0, 5e-3);
    }

    [Fact]
    public void WP_and_CIS_hold_the_same_shock()
    {
        Problem problem = Shock(Argon(1), 3, 60, new(20, 12, 12, 9, 6.5, 6.5)).Using(CollisionModel.Shakhov);
        Assert.InRange(Answer.To(problem).Distance(Answer.To(problem.Using(Scheme.Cis), limit: 20000)) / 2, 0, 2e-3);
    }

    [Theory]
    [InlineData(3, 1, nameof(Reconstruction.VanAlbada))]
    [InlineData(1, 3, nameof(Reconstruction.VanLeer))]
    [InlineData(5, 1, nameof(Reconstruction.Central6))]
    public void Ranks_and_threads_do_not_change_the_answer(int ranks, int threads, string reconstruction)
    {
        Problem problem = (Cavity(Argon(0.02), 0.15, 8, 0.5) with { Solver = new() { Reconstruction = Enum.Parse<Reconstruction>(reconstruction) } }).Within(1e-10);
        Assert.InRange(Answer.To(problem, ranks, threads).Distance(Answer.To(problem)), 0, 1e-8);
    }

    [Fact]
    public void Passing_over_cells_at_equilibrium_hides_no_residual()
    {
        static int PassedOver(Simulation run) => run.OwnedCells.Count(cell => !((KineticFlow)run.Flow).Collisions.Remainder.Row(cell).ContainsAnyExcept(0));
        Problem problem = Shock(Argon(0.25), 2, 60, Nodes(20, 16, 16, 6.5)).Within(1e-5);
        using Simulation loose = Answer.Start(problem);
        Assert.Equal(Status.Converged, loose.End().Status);

        // The published iteration starts by evaluating the operator and measuring the residual.
        using Simulation strict = loose.Seeding(problem.Using(Scheme.Wp, Iteration.Published).Within(1e-20));
        Progress measured = strict.Step(() => false);

        Assert.InRange(PassedOver(loose), 10, 50);
        Assert.Equal(0, PassedOver(strict));
        Assert.InRange(measured.Residual, 0, problem.Solver.Tolerance);
        Assert.InRange(measured.ParticleResidual, 0, problem.Solver.ParticleTolerance);
    }
}
