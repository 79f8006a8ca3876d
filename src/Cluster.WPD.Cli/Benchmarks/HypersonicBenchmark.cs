using Cluster.WPD.Kinetics;

namespace Cluster.WPD.Cli.Benchmarks;

/// <summary>The cylinder on its stretched grid at three speeds, and the operator that such a grid has.</summary>
internal static class HypersonicBenchmark
{
    public static IEnumerable<Figure> Run(Solves solves, bool quick)
    {
        yield return Operator(quick ? 2 : 50);

        string[] size = quick ? ["mesh.cells=[8,4]", "solver.maxIterations=3"] : [];
        Solve Cylinder(double speed, double wall) => solves.Run("cylinder-mach10",
            [$"boundaries.farfield.velocity=[{speed},0]", $"boundaries.body.temperature={wall}", .. size]);
        static string Work(Solve solve) => $"{solve.Iterations} iterations{(solve.Converged ? "" : ", unconverged")}";

        Solve cavity = solves.Run("cavity", size);
        Solve five = Cylinder(1317, 500), ten = Cylinder(2624, 500), most = Cylinder(6585, 1500);
        yield return new("Cylinder at Mach 10", ten.Seconds, "the cavity", cavity.Seconds, "s", Work(ten));
        yield return new("Cylinder at Mach 25", most.Seconds, "at Mach 5", five.Seconds, "s", Work(most));
        yield return new("Memory at Mach 25", most.Bytes / 1e6, "at Mach 5", five.Bytes / 1e6, "MB");
    }

    // Both have the same modes and directions, on a uniform grid that either can take.
    private static Figure Operator(int rounds)
    {
        Gas gas = new(0.81, 0.5);
        VelocityBox box = new(Frame.Points, Frame.Points, Frame.Points, 5, 5, 5);
        using Arena arena = new();
        VelocityGrid grid = new(box, arena);
        Table<Lanes> rows = arena.Table<Lanes>(2, grid.Length);
        Relaxation[] cell = Relaxation.Allocate(grid, new RateProfile(gas, CollisionModel.Boltzmann), 1, arena);
        cell[0].Maxwellian.Fit(new(1, 0, 0, 0.5));
        cell[0].Maxwellian.WriteTo(new(1, XY: 0.1), rows[0]);
        cell[0].Fit(rows[0], grid.ConservedOf(rows[0]).ToState(), rows[1]);

        using FrameKernel framed = new(gas, 4);
        using SpectralKernel whole = new(new SpectralModes(gas, box, 4, 0.5), box, WisdomCache.For(box));
        ICollisionOperator ours = framed.Operator(grid, arena), theirs = whole.Operator(grid, arena);
        double[] seconds = Figure.Times(
            rounds, () => ours.Evaluate(rows[0], cell[0], rows[1]), () => theirs.Evaluate(rows[0], cell[0], rows[1]));
        return new("Operator in a frame", 1e3 * seconds[0], "by FFTW", 1e3 * seconds[1], "ms");
    }
}
