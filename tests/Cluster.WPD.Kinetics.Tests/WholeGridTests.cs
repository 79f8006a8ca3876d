namespace Cluster.WPD.Kinetics.Tests;

/// <summary>The kernels on a grid that stores both signs of xi_z.</summary>
public sealed class WholeGridTests
{
    private static readonly Gas MaxwellMolecules = new(1, 0.5);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_even_distribution_collides_as_on_the_folded_grid(bool stretched)
    {
        VelocityBox box = Box(stretched);
        using OneCell whole = new(Gas.FromKnudsen(0.81, 1), box);
        using OneCell folded = new(Gas.FromKnudsen(0.81, 1), box with { IsFolded = true });

        double[] upper = whole.Collide(whole.TwoStreams())[(box.StoredNodes / 2)..];

        Assert.InRange(OneCell.Error(upper, folded.Collide(folded.TwoStreams())), 0, stretched ? 1e-5 : 1e-6);
    }

    // Between Maxwell molecules, stress relaxes at p/mu and heat flux at 2/3 of that, however far from equilibrium.
    [Theory]
    [InlineData(false, true, 0.01)]
    [InlineData(true, true, 0.01)]
    [InlineData(true, false, 1e-3)]
    public void Every_stress_and_heat_flux_relaxes_at_its_exact_rate(bool stretched, bool spectral, double error)
    {
        using OneCell cell =
            new(MaxwellMolecules, Box(stretched), spectral ? CollisionModel.Boltzmann : CollisionModel.Shakhov);
        double[] f = cell.Sample(v => OneCell.Gaussian(v, new(0.6, new Vec3(0.3, 0.2, 0.6), 0.5))
            + OneCell.Gaussian(v, new(0.4, new Vec3(-0.2, -0.3, -0.1), 0.4)));
        GasState state = cell.StateOf(f);
        double tau = MaxwellMolecules.RelaxationTime(state.Density, state.Temperature);

        double[] q = spectral ? cell.Collide(f) : cell.Relax(f);

        double Rate(Func<Vec3, double> of) =>
            -tau * cell.Moment(q, v => of(v - state.Velocity)) / cell.Moment(f, v => of(v - state.Velocity));
        Assert.All([.. cell.Invariants(q), cell.Moment(q, v => v.Z)], moment => Assert.Equal(0, moment, 1e-12));
        Assert.All(
            [
                Rate(c => c.X * c.Y), Rate(c => c.X * c.Z), Rate(c => c.Y * c.Z), Rate(c => 3 * c.Z * c.Z - c.Dot(c)),
                1.5 * Rate(c => c.X * c.Dot(c)), 1.5 * Rate(c => c.Z * c.Dot(c)),
            ],
            rate => Assert.Equal(1, rate, error));
    }

    // The wall keeps 1 - alpha_t of the momentum along it, and 1 - alpha_n of the normal energy's excess over its own.
    [Theory]
    [InlineData(0, 0, 1, 0.6, 0.8)]
    [InlineData(2, -1, 2, 0.9, 0.5)]
    [InlineData(-6, 2, -3, 0.3, 0.9)]
    public void An_inclined_wall_scatters_with_its_two_accommodations(
        double x, double y, double z, double an, double at)
    {
        Vec3 normal = new Vec3(x, y, z) / new Vec3(x, y, z).Length, along = normal.Tangents().Second;
        using OneCell cell = new(MaxwellMolecules, OneCell.Cube(24, 5) with { IsFolded = false });
        using Arena arena = new();
        Table<Lanes> rows = arena.Table<Lanes>(2, cell.Grid.Length);
        double[] f = cell.Sample(v => OneCell.Gaussian(v, new(1, normal + 0.8 * along, 0.4))), g = new double[f.Length];
        cell.Grid.Import(f, Simd.Doubles(rows[0]));
        IScatteringKernel kernel = IScatteringKernel.Of(cell.Grid, new(an, at), new(1, 0, 0, 0.5), normal);

        kernel.AddScattered(rows[0], 1, rows[1]);

        cell.Grid.Export(Simd.Doubles(rows[1]), g);
        double In(Func<Vec3, double> of) => cell.Moment(f, v => Math.Max(v.Dot(normal), 0) * of(v));
        double Out(Func<Vec3, double> of) => cell.Moment(g, v => Math.Max(-v.Dot(normal), 0) * of(v));
        double Across(Vec3 v) => v.Dot(normal) * v.Dot(normal) / 2;
        Assert.Equal(1, Out(_ => 1) / In(_ => 1), 0.02);
        Assert.Equal(1 - at, Out(v => v.Dot(along)) / In(v => v.Dot(along)), 0.01);
        Assert.Equal(1, Out(Across) / ((1 - an) * In(Across) + an * 0.5 * In(_ => 1)), 0.02);
        Assert.Equal(In(Across), kernel.Measure(rows[0]).NormalEnergy, 1e-12);
        Assert.Equal(1, kernel.Measure(rows[0]).Rebound / Out(v => -v.Dot(normal)), 0.02);
    }

    private static VelocityBox Box(bool stretched)
    {
        AxisPlan plan = new(growth: 0.15);
        plan.Resolve(Anchor.At(0, 0.4));
        plan.Hold(-4.8, 4.8);
        AxisCells axis = plan.Build(symmetric: true);
        return (stretched ? VelocityBox.Stretched(axis, axis, axis) : OneCell.Cube(24, 5.5)) with { IsFolded = false };
    }
}
