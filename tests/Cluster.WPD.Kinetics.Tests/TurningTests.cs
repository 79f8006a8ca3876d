namespace Cluster.WPD.Kinetics.Tests;

/// <summary>The term by which molecules turn about an axis, against its analytic form.</summary>
public sealed class TurningTests
{
    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 12));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_distribution_keeps_its_mass_axial_momentum_and_energy_and_feels_its_hoop_pressure(int seed)
    {
        Random draw = new(seed);
        VelocityBox box = new(draw.Next(9, 20), draw.Next(9, 20), draw.Next(9, 20), 4, 4, 4);
        using OneCell cell = new(Gas.FromKnudsen(0.5, 1), box, CollisionModel.Bgk);
        double[] f = [.. cell.TwoStreams().Select(value => value * draw.NextDouble())];

        double[] gained = cell.Invariants(Turned(cell, f, odd: 0.75));

        double[] expected = [0, 0, cell.Moment(f, v => v.Z * v.Z), 0];
        Assert.All(gained.Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-13));
    }

    [Theory]
    [InlineData(16, 0.0)]
    [InlineData(17, 0.6)]
    public void A_Maxwellian_turns_exactly_on_a_coarse_grid(int nodes, double radial)
    {
        using OneCell cell = new(Gas.FromKnudsen(0.5, 1), OneCell.Cube(nodes, 5.5), CollisionModel.Bgk);
        double[] f = cell.Maxwellian(new(1, 0.3, radial, 0.5));
        double[] exact =
            [.. cell.Nodes.Zip(f, (node, m) => m * (node.Velocity.Y - 2 * radial * node.Velocity.Z * node.Velocity.Z))];

        Assert.InRange(OneCell.Error(Turned(cell, f, odd: 1), exact), 0, 1e-6);
    }

    [Fact]
    public void Any_other_smooth_distribution_turns_to_third_order_in_the_mean()
    {
        GasState[] streams = [new(0.6, 0.5, 0.4, 0.5), new(0.4, -0.6, -0.7, 0.3)];
        double Error(int nodes)
        {
            using OneCell cell = new(Gas.FromKnudsen(0.5, 1), new(12, nodes, nodes, 5, 5, 5), CollisionModel.Bgk);
            double[] exact =
                cell.Sample(v => streams.Sum(s => OneCell.Gaussian(v, s) * (v.Y - s.V * v.Z * v.Z / s.Temperature)));
            double[] f = cell.Sample(v => streams.Sum(s => OneCell.Gaussian(v, s)));
            return Turned(cell, f, odd: 1).Zip(exact, (a, b) => Math.Abs(a - b)).Sum() / exact.Sum(Math.Abs);
        }

        Assert.InRange(Math.Log2(Error(40) / Error(80)), 2.7, 3.3);
    }

    private static double[] Turned(OneCell cell, double[] f, double odd)
    {
        using Arena arena = new();
        VelocityGrid grid = new(cell.Grid.Box, arena, turns: true);
        Table<Lanes> values = arena.Table<Lanes>(2, grid.Length);
        DiscreteMaxwellian[] maxwellian = DiscreteMaxwellian.Allocate(grid, 1, arena);
        maxwellian[0].Fit(cell.StateOf(f));
        grid.Import(f, Simd.Doubles(values[0]));
        new Turning(grid, arena).Write(
            values[0], maxwellian[0], coldest: 0, hoop: 1, odd, kinetic: 1, extra: 0, values[1]);
        double[] term = new double[f.Length];
        grid.Export(Simd.Doubles(values[1]), term);
        return term;
    }
}
