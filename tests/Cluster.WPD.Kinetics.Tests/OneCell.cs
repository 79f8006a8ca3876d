namespace Cluster.WPD.Kinetics.Tests;

/// <summary>
/// A single cell's velocity space, with distributions as plain arrays in the order of <see cref="Nodes"/>.
/// </summary>
internal sealed class OneCell : IDisposable
{
    private readonly Arena arena = new();
    private readonly Relaxation[] relaxation;
    private readonly Table<Lanes> scratch;
    private readonly Lazy<ICollisionKernel> kernel;
    private ICollisionOperator? collide;

    public OneCell(
        Gas gas, VelocityBox box,
        CollisionModel model = CollisionModel.Boltzmann,
        int directions = 4,
        VelocityBox? modes = null)
    {
        Grid = new VelocityGrid(box, arena);
        relaxation = Relaxation.Allocate(Grid, new RateProfile(gas, model), 1, arena);
        scratch = arena.Table<Lanes>(3, Grid.Length);
        modes ??= box;
        kernel = new(() => box.IsStretched
            ? new FrameKernel(gas, directions)
            : new SpectralKernel(
                new SpectralModes(gas, modes, directions, Gas.ReferenceTemperature), modes, WisdomCache.For(modes)));
        Nodes =
        [
            .. from z in Enumerable.Range(0, box.Layers)
            from y in Enumerable.Range(0, box.NodesY)
            from x in Enumerable.Range(0, box.NodesX)
            select (new Vec3(Grid.AxisX.Nodes[x], Grid.AxisY.Nodes[y], Grid.AxisZ.Nodes[z]), Grid.Layer[z].Weight),
        ];
    }

    public VelocityGrid Grid { get; }

    public ICollisionKernel Kernel => kernel.Value;

    public (Vec3 Velocity, double Weight)[] Nodes { get; }

    public static VelocityBox Cube(int nodes, double extent) => new(nodes, nodes, nodes, extent, extent, extent);

    /// <summary>The largest difference, over the largest expected value.</summary>
    public static double Error(double[] actual, double[] expected) =>
        actual.Zip(expected, (a, b) => Math.Abs(a - b)).Max() / expected.Max(Math.Abs);

    public static double Gaussian(Vec3 v, GasState s) =>
        s.Density
        * Math.Exp(-(v - s.Velocity).Dot(v - s.Velocity) / (2 * s.Temperature))
        / Math.Pow(Math.Tau * s.Temperature, 1.5);

    /// <summary>Two streams through each other: far from equilibrium, and with no symmetry in the plane.</summary>
    public double[] TwoStreams() =>
        Sample(v => Gaussian(v, new(0.6, 0.5, 0.2, 0.5)) + Gaussian(v, new(0.4, -0.6, -0.4, 0.45)));

    /// <summary>The values that the grid stores for a function.</summary>
    public double[] Sample(Func<Vec3, double> f) => [.. Nodes.Select((node, i) => f(node.Velocity)
        * Grid.AxisX.Stretch[i % Grid.Box.NodesX] * Grid.AxisY.Stretch[i / Grid.Box.NodesX % Grid.Box.NodesY])];

    /// <summary>The quadrature of f times a function, by a plain sum.</summary>
    public double Moment(double[] f, Func<Vec3, double> of) =>
        Nodes.Select((node, i) => node.Weight * f[i] * of(node.Velocity)).Sum();

    public double[] Invariants(double[] f) =>
        [Moment(f, _ => 1), Moment(f, v => v.X), Moment(f, v => v.Y), Moment(f, v => 0.5 * v.Dot(v))];

    public double[] Maxwellian(GasState state)
    {
        relaxation[0].Maxwellian.Fit(state);
        relaxation[0].Maxwellian.WriteTo(new(1), scratch[1]);
        return Exported(scratch[1]);
    }

    public double[] Collide(double[] f)
    {
        collide ??= Kernel.Operator(Grid, arena);
        Fit(f);
        collide.Evaluate(scratch[0], relaxation[0], scratch[1]);
        return Exported(scratch[1]);
    }

    public double[] Relax(double[] f)
    {
        Fit(f);
        relaxation[0].Evaluate(Grid.Blocks, scratch[0], [], 1, scratch[2], scratch[1]);
        return Exported(scratch[1]);
    }

    public GasState StateOf(double[] f)
    {
        Grid.Import(f, Simd.Doubles(scratch[0]));
        return Grid.ConservedOf(scratch[0]).ToState();
    }

    public void Dispose()
    {
        if (kernel.IsValueCreated)
        {
            kernel.Value.Dispose();
        }

        arena.Dispose();
    }

    private void Fit(double[] f) => relaxation[0].Fit(scratch[0], StateOf(f), scratch[2]);

    private double[] Exported(Span<Lanes> f)
    {
        double[] values = new double[Nodes.Length];
        Grid.Export(Simd.Doubles(f), values);
        return values;
    }
}
