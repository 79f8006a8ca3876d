namespace Cluster.WPD.Kinetics;

/// <summary>
/// The part P of a distribution whose collisions with itself need no frame. Near equilibrium it is the Maxwellian, and
/// they cancel. Where a cold beam sits in a hot cloud it is that beam, and they are a relaxation's.
/// </summary>
internal sealed class FrameCore
{
    // The beam is all of f within the first of these many of its own thermal speeds, and none past the second.
    private const double Inner = 5, Outer = 7;

    private readonly VelocityGrid grid;
    private readonly Relaxation[] relaxation;
    private readonly Table<Lanes> values, plane;

    public FrameCore(Gas gas, VelocityGrid grid, Arena arena)
    {
        this.grid = grid;
        relaxation = Relaxation.Allocate(grid, new RateProfile(gas, CollisionModel.Shakhov, isBounded: true), 1, arena);
        values = arena.Table<Lanes>(1, grid.Length);
        plane = arena.Table<Lanes>(1, grid.Blocks.Count);
    }

    public Span<Lanes> Values => values[0];

    /// <summary>Starts P as its share of the beam, which is what stands above the cloud.</summary>
    public void CutBeam(ReadOnlySpan<Lanes> f, in Frame frame)
    {
        Span<Lanes> beam = Values;
        double end = Outer * Outer * frame.PeakTemperature, perSpan = 1 / (end - Inner * Inner * frame.PeakTemperature);
        for (int b = 0, at = 0; b < grid.Blocks.End; b++)
        {
            Lanes x = grid.X[b] - All(frame.PeakVelocity.X), y = grid.Y[b] - All(frame.PeakVelocity.Y);
            Lanes left = (All(end) - Fma(x, x, y * y)) * perSpan;
            Lanes cloud = All(frame.Cloud) / grid.Thinning[b], cloud2 = Fma(cloud, cloud, All(1e-200));
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            for (int z = 0; z < layers.Length; z++, at++)
            {
                double speed = layers[z].Z - frame.PeakVelocity.Z;
                Lanes inside = Vector.ClampNative(left - All(speed * speed * perSpan), Lanes.Zero, Lanes.One);
                Lanes square = f[at] * f[at], window = inside * inside * Fma(inside, -2, All(3));
                beam[at] = frame.Beam * window * f[at] * square / (square + cloud2);
            }
        }
    }

    /// <summary>Adds Q(P, P). <paramref name="scratch"/> holds a distribution.</summary>
    public void AddOwnCollisions(Span<Lanes> scratch, Span<Lanes> result)
    {
        GasState state = grid.ConservedOf(Values).ToState();
        if (state.IsPhysical)
        {
            relaxation[0].Fit(Values, state, plane[0]);
            relaxation[0].Evaluate(grid.Blocks, Values, [], 1, plane[0], scratch);
            AddScaled(scratch[..grid.Length], 1, result);
        }
    }
}
