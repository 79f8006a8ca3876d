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
        SolverSettings published = problem.Solver with
        {
            Iteration = Iteration.Published,
            WaveUpdates = sweeps,
            ParticleUpdates = particleUpdates,
            ParticleSweeps = sweeps,
        };

        Assert.InRange(
            Answer.To(problem).Distance(Answer.To(problem with { Solver = published }, limit: 3000)),
            0, 1e-6);
    }

    [Fact]
    public void The_published_settings_hold_a_captured_shock()
    {
        Problem problem = Body(OGrid.Cylinder(16, 8, 1, 6, 1.3), 1e-4).Using(CollisionModel.Shakhov) with
        {
            Solver = new()
            {
                Iteration = Iteration.Published,
                Reconstruction = Reconstruction.VanLeer,
                WaveUpdates = 120,
                RelaxationPairs = 2,
            },
        };
        Assert.Equal(1, Answer.To(problem).Drag("body") / Answer.To(problem.Using(Scheme.Ns)).Drag("body"), 0.01);
    }

    [Fact]
    public void Newton_and_point_relaxation_agree_on_Navier_Stokes_flow()
    {
        // BGK has the Prandtl number of the paper's scheme.
        Problem problem = Cavity(Argon(0.02), 0.3, 8).Using(CollisionModel.Bgk).Within(1e-9);
        Assert.InRange(
            Answer
                .To(problem.Using(Scheme.Ns))
                .Distance(Answer.To(problem.Using(Scheme.Ns, Iteration.Published), limit: 20000)),
            0, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WP_nears_CIS_as_the_mesh_is_refined(bool cavity)
    {
        double Gap(int cells)
        {
            Problem problem = (cavity ? Cavity(Argon(1), 0.15, cells) : Couette(Argon(1), 0.15, 2 * cells)).Using(
                CollisionModel.Shakhov);
            return Answer
                    .To(problem)
                    .States.Zip(Answer.To(problem.Using(Scheme.Cis)).States, (a, b) => (a.Velocity - b.Velocity).Length)
                    .Average() / 0.15;
        }

        Assert.InRange(Gap(16), 0, Math.Min(2e-3, 0.7 * Gap(8)));
    }

    [Fact]
    public void At_Kn_001_the_published_iteration_is_15_times_shorter_than_CIS()
    {
        Problem problem = Channel(Argon(0.01), Wall(), Wall(0.15), 50).Using(CollisionModel.Shakhov) with
        {
            Velocity = Nodes(8, 8, 8, 3.5),
        };

        Answer wp = Answer.To(problem.Using(Scheme.Wp, Iteration.Published), limit: 5000);
        Answer cis = Answer.To(problem.Using(Scheme.Cis), limit: 100_000);

        Assert.InRange(cis.Iterations, 15 * wp.Iterations, int.MaxValue);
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
        Problem problem = (
            Cavity(Argon(0.02), 0.15, 8, 0.5) with
            {
                Solver = new() { Reconstruction = Enum.Parse<Reconstruction>(reconstruction) },
            }
        ).Within(1e-10);
        Assert.InRange(Answer.To(problem, ranks, threads).Distance(Answer.To(problem)), 0, 1e-8);
    }

    [Fact]
    public void Passing_over_cells_at_equilibrium_drops_less_than_the_tolerance()
    {
        const double Tolerance = 1e-4, Knudsen = 0.01;
        Problem problem = Couette(Argon(Knudsen), 0, cells: 20);

        // Cell k departs from equilibrium by about 10^(-k/2). Gives what the operator adds to the relaxation in a tau.
        double[][] Remainders(double tolerance)
        {
            using Simulation run = Answer.Start(problem.Within(tolerance));
            KineticFlow flow = (KineticFlow)run.Flow;
            StoredField f = run.Fields.Single(field => field.Name == "distribution");
            StoredField remainder = run.Fields.Single(field => field.Name == "remainder");
            double[] values = new double[f.Width];
            f.Read(0, values);
            foreach (int cell in run.OwnedCells)
            {
                f.Write(cell, [.. values.Select((v, node) => v * (1 + Math.Pow(10, -cell / 2.0) * Math.Sin(node)))]);
            }

            flow.Accept();
            flow.Collisions.Evaluate(() => false);
            double scale = problem.Gas.RelaxationTime(1, 0.5) / values.Sum();
            return [.. run.OwnedCells.Select(cell =>
            {
                remainder.Read(cell, values);
                return values.Select(value => scale * value).ToArray();
            })];
        }

        double[][] loose = Remainders(Tolerance), strict = Remainders(1e-20);
        double dropped = loose.Zip(strict, (a, b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Sum()).Max();

        Assert.All(strict, cell => Assert.Contains(cell, value => value != 0));
        Assert.InRange(dropped / (0.1 * Tolerance * Knudsen), 0.01, 1);
    }
}
