using Cluster.WPD.Kinetics;

namespace Cluster.WPD.Cli.Benchmarks;

/// <summary>
/// The operator on one cell, beside its bare transforms and the textbook's form, on the paper's velocity grids.
/// </summary>
internal static class CollisionBenchmark
{
    // Each grid, with fewer modes where it has nodes to spare.
    private static readonly (VelocityBox Box, int[]? Modes)[] Grids =
    [
        (new(16, 16, 8, 5, 5, 5), null), (new(32, 32, 12, 5, 5, 5), [20, 20, 12]), (new(32, 32, 32, 5, 5, 5), null),
        (new(64, 64, 32, 5, 5, 5), [32, 32, 32]), (new(96, 96, 24, 9, 9, 9), [40, 40, 24]),
        (new(100, 32, 32, 26.4, 26.4, 26.4), null),
    ];

    public static IEnumerable<Figure> Run(bool quick) =>
        Grids.Take(quick ? 2 : Grids.Length).SelectMany(grid => Measure(grid.Box, grid.Modes, quick ? 2 : 15));

    private static List<Figure> Measure(VelocityBox box, int[]? modes, int rounds)
    {
        // The BKW solution for Maxwell molecules, whose exact derivative gives each form's error. It is scaled to fill
        // the box.
        Gas gas = new(1, 0.5);
        double t = box.ExtentX > 9 ? 14 : 0.5;
        using Arena arena = new();
        VelocityGrid grid = new(box, arena);
        Table<Lanes> rows = arena.Table<Lanes>(2, grid.Length);
        Relaxation[] cell = Relaxation.Allocate(grid, new RateProfile(gas, CollisionModel.Boltzmann), 1, arena);
        double[] f = Bkw(grid, t, 0.75), maxwellian = new double[f.Length], result = new double[f.Length];
        double[] later = Bkw(grid, t, 0.75001), earlier = Bkw(grid, t, 0.74999);
        double[] exact = [.. later.Zip(earlier, (a, b) => (a - b) / 2e-5 * 0.25 / 3)];
        grid.Import(f, Simd.Doubles(rows[0]));
        cell[0].Fit(rows[0], grid.ConservedOf(rows[0]).ToState(), rows[1]);
        cell[0].Maxwellian.WriteTo(new(1), rows[1]);
        grid.Export(Simd.Doubles(rows[1]), maxwellian);

        SpectralKernel Kernel(VelocityBox of) => new(new SpectralModes(gas, of, 4, t), of, WisdomCache.For(of));
        using SpectralKernel kernel = Kernel(box);
        using SpectralKernel small = Kernel(
            modes is [int x, int y, int z] ? box with { NodesX = x, NodesY = y, NodesZ = z } : box);
        using TextbookOperator textbook = new(new SpectralModes(gas, box, 4, t), box, WisdomCache.For(box));
        SpectralOperator ours = new(kernel, grid, arena), fewer = new(small, grid, arena);
        Table<Lanes> zeros = arena.Table<Lanes>(1, kernel.Transform.Length);
        unsafe void Transforms()
        {
            for (int i = 0; i < ours.Transforms; i++)
            {
                kernel.Transform.Backward(zeros.Start(0));
            }
        }

        double[] seconds = Figure.Times(rounds, Transforms, () => textbook.Evaluate(f, maxwellian, result),
            () => ours.Evaluate(rows[0], cell[0], rows[1]), () => fewer.Evaluate(rows[0], cell[0], rows[1]));

        double Error() => Math.Sqrt(result.Zip(exact, (a, b) => (a - b) * (a - b)).Sum() / exact.Sum(b => b * b));
        double textbookError = Error();
        string Errors(SpectralOperator collide)
        {
            collide.Evaluate(rows[0], cell[0], rows[1]);
            grid.Export(Simd.Doubles(rows[1]), result);
            return $"errors {textbookError:0.0e+0} and {Error():0.0e+0}";
        }

        string size = $"{box.NodesX}x{box.NodesY}x{box.NodesZ}";
        return
        [
            new($"Operator, {size}", 1e3 * seconds[2], $"its {ours.Transforms} transforms", 1e3 * seconds[0], "ms"),
            new($"Textbook, {size}", 1e3 * seconds[1], "ours", 1e3 * seconds[2], "ms", Errors(ours)),
            .. modes is null
                ? (Figure[])[]
                : [
                    new($"Textbook, {size}", 1e3 * seconds[1], $"ours, {string.Join('x', modes)} modes",
                        1e3 * seconds[3], "ms", Errors(fewer)),
                ],
        ];
    }

    private static double[] Bkw(VelocityGrid grid, double temperature, double k) =>
    [
        .. from z in grid.AxisZ.Nodes[..grid.Layers]
        from y in grid.AxisY.Nodes[..grid.Box.NodesY]
        from x in grid.AxisX.Nodes[..grid.Box.NodesX]
        let v2 = (x * x + y * y + z * z) / (2 * temperature)
        select Math.Exp(-v2 / k) / (2 * Math.Pow(Math.Tau * temperature * k, 1.5))
            * ((5 * k - 3) / k + 2 * (1 - k) * v2 / (k * k)),
    ];
}
