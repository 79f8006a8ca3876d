using MathNet.Numerics.Integration;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>The paper's Theorem 2, as the solver shows it on a shear wave.</summary>
public sealed class ConvergenceFactorTests
{
    // The wave lies in a stream along its crests. In slow flow, thick cells would have no particle at all.
    private const double Stream = 0.6;

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(0.5)]
    public void CIS_leaves_of_a_wave_what_one_free_flight_leaves(double z)
    {
        // The mean of 1/(1 + (z xi)^2) over the Maxwellian, which is 1 - T z^2 for a long wave.
        double a = 1 / (z * Math.Sqrt(2 * Rest.Temperature));
        double flight = GaussLegendreRule.Integrate(
            c => Math.Exp(-c * c) / (1 + c * c / (a * a)) / Math.Sqrt(Math.PI), -7, 7, 128);

        double factor = Factor(z, 256, new() { Scheme = Scheme.Cis, ImplicitCfl = 1e9 });

        Assert.Equal(1, (1 - factor) / (1 - flight), 0.02);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void WP_leaves_of_a_long_wave_only_the_share_that_the_particle_carries(double eta)
    {
        const double Z = 0.01;
        double horizon = eta * Z / Math.Tau * (Stream + Math.Sqrt(5.0 / 6)) * 32, beta = (1 + eta) * Math.Exp(-eta);

        double factor = Factor(
            Z, 32, new()
            {
                Iteration = Iteration.Published,
                Horizon = horizon,
                WaveUpdates = 20000,
                ImplicitCfl = 1e6,
            });

        // The limit of g_WP for small z.
        Assert.Equal(1, factor / (beta / (1 - beta)), 0.05);
    }

    // What one iteration leaves of u = sin(2 pi y) in a periodic box, once the start has died away.
    private static double Factor(double z, int cells, SolverSettings settings)
    {
        Mesh mesh = BoxMesh.Create(1, cells, default, new(1.0 / cells, 1));
        Problem problem = On(mesh, new(0.81, 0.5 * z / Math.Tau), _ => new Periodic()).Using(CollisionModel.Bgk) with
        {
            Solver = settings with { Tolerance = 0 },
        };
        using Simulation run = Answer.Start(problem);
        for (int cell = 0; cell < cells; cell++)
        {
            run.Seed(cell, Rest with { U = Stream + 1e-4 * Math.Sin(Math.Tau * mesh.Centres[cell].Y) }, null, default);
        }

        run.BeginFromSeed();
        double[] amplitudes = [.. Enumerable.Range(0, settings.Scheme == Scheme.Cis ? 60 : 4).Select(_ =>
        {
            run.Step(() => false);
            return run.Collect()
                .Cells.Zip(mesh.Centres, (cell, centre) => (cell.State.U - Stream) * Math.Sin(Math.Tau * centre.Y))
                .Sum();
        })];
        return Math.Abs(amplitudes[^1] / amplitudes[^2]);
    }
}
