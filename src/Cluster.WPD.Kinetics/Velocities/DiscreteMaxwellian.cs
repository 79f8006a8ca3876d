namespace Cluster.WPD.Kinetics;

/// <summary>
/// The equilibrium of a state on the velocity grid: a product of three one-dimensional factors whose quadrature gives
/// the state's density, velocity and whole pressure tensor exactly. Nodal values are formed where they are used, never
/// stored.
/// </summary>
internal unsafe struct DiscreteMaxwellian
{
    // Blocks whose planes are formed at a time.
    private const int Batch = 32;

    private readonly VelocityGrid grid;
    private readonly double* x;
    private readonly double* y;
    private PowerSums powers;

    private DiscreteMaxwellian(VelocityGrid grid, double* factors)
    {
        this.grid = grid;
        x = factors;
        y = x + grid.AxisX.Nodes.Length;
        ZStart = y + grid.AxisY.Nodes.Length;
    }

    public GasState State { readonly get; private set; }

    /// <summary>About the largest stored value.</summary>
    public double Peak { readonly get; private set; }

    /// <summary>The factor of each node along x, with a zero after the last.</summary>
    public readonly ReadOnlySpan<double> X => new(x, grid.AxisX.Count + 1);

    public readonly ReadOnlySpan<double> Y => new(y, grid.AxisY.Count);

    /// <summary>The factor of each layer.</summary>
    public readonly ReadOnlySpan<double> Z => new(ZStart, grid.AxisZ.Count);

    public readonly double* ZStart { get; }

    public static DiscreteMaxwellian[] Allocate(VelocityGrid grid, int count, Arena arena)
    {
        int width = grid.AxisX.Nodes.Length + grid.AxisY.Nodes.Length + grid.AxisZ.Nodes.Length;
        Table<double> factors = arena.Table<double>(count, width);
        return [.. Enumerable.Range(0, count).Select(i => new DiscreteMaxwellian(grid, factors.Start(i)))];
    }

    /// <summary>The factors of a block's layers.</summary>
    [MethodImpl(Inline)]
    public readonly ReadOnlySpan<double> ZOf(int block) => new(ZStart + grid.FirstLayer(block), grid.Layers);

    public void Fit(in GasState state)
    {
        State = state;
        double alongX = grid.AxisX.SpacingAt(state.U), alongY = grid.AxisY.SpacingAt(state.V);
        double stretch = alongX / grid.AxisX.Spacing * (alongY / grid.AxisY.Spacing);

        // However cold the gas is, its peak is no narrower than a node.
        double spread = Math.Max(Math.Tau * state.Temperature, alongX * alongY);
        Peak = stretch * state.Density / (spread * Math.Sqrt(spread));
        grid.AxisX.Fit(state.Density, state.U, state.Temperature, new(x, grid.AxisX.Nodes.Length), ref powers.X);
        grid.AxisY.Fit(1, state.V, state.Temperature, new(y, grid.AxisY.Nodes.Length), ref powers.Y);
        grid.AxisZ.Fit(1, state.W, state.Temperature, new(ZStart, grid.AxisZ.Nodes.Length), ref powers.Z);
    }

    /// <summary>
    /// Becomes the Maxwellian of the rotational energy that another one's molecules carry. That energy is its density.
    /// </summary>
    public void FitRotation(in DiscreteMaxwellian mass)
    {
        double energy = mass.State.Rotation;
        int width = (int)(ZStart - x) + grid.AxisZ.Nodes.Length;
        new ReadOnlySpan<double>(mass.x, width).CopyTo(new(x, width));
        State = mass.State with { Density = energy * mass.State.Density, Rotation = 0 };
        Peak = energy * mass.Peak;
        powers = mass.powers;
        foreach (ref double factor in new Span<double>(x, grid.AxisX.Count))
        {
            factor *= energy;
        }

        foreach (ref double power in powers.X)
        {
            power *= energy;
        }
    }

    /// <summary>
    /// The product of the factors in x and y, for some blocks, from the start of <paramref name="plane"/>.
    /// </summary>
    public readonly void Plane(Blocks blocks, Span<Lanes> plane)
    {
        int first = blocks.First * Lanes.Count, count = blocks.Count * Lanes.Count;
        double* alongX = x, alongY = y;
        fixed (int* indexX = grid.IndexX.AsSpan(first, count), indexY = grid.IndexY.AsSpan(first, count))
        fixed (Lanes* start = plane[..blocks.Count])
        {
            double* values = (double*)start;
            for (nint i = 0; i < count; i += 2)
            {
                values[i] = alongX[indexX[i]] * alongY[indexY[i]];
                values[i + 1] = alongX[indexX[i + 1]] * alongY[indexY[i + 1]];
            }
        }
    }

    /// <summary>The quadrature moments of this Maxwellian times a polynomial.</summary>
    public readonly Moments MomentsOf(in Polynomial polynomial) => powers.Of(polynomial);

    /// <summary>
    /// The combination of collision invariants that, times this Maxwellian, has these translational moments.
    /// </summary>
    public readonly Polynomial Carrying(Conserved moments)
    {
        Conserved m = (1 / State.Density) * moments.Translational.Boosted(-State.Velocity);
        double t = State.Temperature;
        Vec3 skew = new(powers.X[3] / State.Density, powers.Y[3], powers.Z[3]);
        double variance = powers.X[4] / State.Density + powers.Y[4] + powers.Z[4] - 3 * t * t - skew.Dot(skew) / t;
        double s = (2 * m.Energy - 3 * t * m.Mass - skew.Dot(m.Momentum) / t) / variance;
        return Polynomial.Invariants(m.Mass - 3 * t * s, (m.Momentum - s * skew) / t, s);
    }

    /// <summary>
    /// The polynomial, corrected by collision invariants until it carries just <paramref name="moments"/>.
    /// </summary>
    public readonly Polynomial Corrected(in Polynomial polynomial, Conserved moments = default) =>
        polynomial + Carrying(moments - MomentsOf(polynomial).Conserved(State.Velocity));

    /// <summary>Adds this Maxwellian times a polynomial to a distribution.</summary>
    [SkipLocalsInit]
    public readonly void AddTo(in Polynomial polynomial, Span<Lanes> f)
    {
        Span<Lanes> plane = stackalloc Lanes[Batch];
        for (int first = 0; first < grid.Blocks.End; first += Batch)
        {
            Blocks batch = BatchFrom(first);
            Add(polynomial, batch, plane, f[grid.StartOf(batch)..], f[grid.StartOf(batch)..]);
        }
    }

    /// <summary>
    /// Writes a distribution plus this Maxwellian times a polynomial, for some blocks, at the first of which every span
    /// starts. <paramref name="plane"/> receives their <see cref="Plane"/>.
    /// </summary>
    public readonly void Add(
        in Polynomial polynomial, Blocks blocks, Span<Lanes> plane, ReadOnlySpan<Lanes> f, Span<Lanes> sum)
    {
        Plane(blocks, plane);
        Lanes w = All(State.W);
        nint layers = grid.Layers;
        fixed (Lanes* given = f[..grid.LengthOf(blocks)], written = sum[..grid.LengthOf(blocks)])
        {
            Lanes* from = given, to = written;
            for (int b = blocks.First; b < blocks.End; b++)
            {
                Cubic added = Times(polynomial, b, plane[b - blocks.First]);
                Layer* layer = grid.LayerStart(b);
                double* factors = ZStart + grid.FirstLayer(b);
                for (nint z = 0; z < layers; z++, layer++, from++, to++)
                {
                    *to = Fma(added.At(All(layer->Z) - w), factors[z], *from);
                }
            }
        }
    }

    /// <summary>
    /// In one pass, takes another Maxwellian times its polynomial from a distribution, scales the rest, and adds this
    /// one times <paramref name="polynomial"/>.
    /// </summary>
    [SkipLocalsInit]
    public readonly void Replace(
        in DiscreteMaxwellian old, in Polynomial taken, double scale, in Polynomial polynomial, Span<Lanes> f)
    {
        Span<Lanes> plane = stackalloc Lanes[Batch], oldPlane = stackalloc Lanes[Batch];
        Lanes w = All(State.W), oldW = All(old.State.W), kept = All(scale);
        fixed (Lanes* start = f[..grid.Length])
        {
            Lanes* value = start;
            for (int b = 0; b < grid.Blocks.End; b++)
            {
                if (b % Batch == 0)
                {
                    Plane(BatchFrom(b), plane);
                    old.Plane(BatchFrom(b), oldPlane);
                }

                Cubic added = Times(polynomial, b, plane[b % Batch]), lost = old.Times(taken, b, -oldPlane[b % Batch]);
                Layer* layer = grid.LayerStart(b);
                double* factors = ZStart + grid.FirstLayer(b), oldFactors = old.ZStart + grid.FirstLayer(b);
                for (nint z = 0, layers = grid.Layers; z < layers; z++, layer++, value++)
                {
                    Lanes speed = All(layer->Z), rest = Fma(lost.At(speed - oldW), oldFactors[z], *value);
                    *value = Fma(added.At(speed - w), factors[z], kept * rest);
                }
            }
        }
    }

    /// <summary>Overwrites a distribution with this Maxwellian times a polynomial.</summary>
    public readonly void WriteTo(in Polynomial polynomial, Span<Lanes> f)
    {
        f[..grid.Length].Clear();
        AddTo(polynomial, f);
    }

    /// <summary>Adds a multiple of this Maxwellian for some blocks. <paramref name="plane"/> is scratch.</summary>
    public readonly void AddTo(double scale, Blocks blocks, Span<Lanes> plane, Span<Lanes> f)
    {
        Plane(blocks, plane);
        for (int i = 0; i < blocks.Count; i++)
        {
            ReadOnlySpan<double> factors = ZOf(blocks.First + i);
            Lanes scaled = plane[i] * scale;
            Span<Lanes> column = f.Slice(i * factors.Length, factors.Length);
            for (int z = 0; z < factors.Length; z++)
            {
                column[z] = Fma(scaled, factors[z], column[z]);
            }
        }
    }

    /// <summary>Writes a multiple of this Maxwellian for some blocks. <paramref name="plane"/> is scratch.</summary>
    public readonly void WriteTo(double scale, Blocks blocks, Span<Lanes> plane, Span<Lanes> f)
    {
        Plane(blocks, plane);
        for (int i = 0; i < blocks.Count; i++)
        {
            ReadOnlySpan<double> factors = ZOf(blocks.First + i);
            for (int z = 0; z < factors.Length; z++)
            {
                f[i * factors.Length + z] = plane[i] * (scale * factors[z]);
            }
        }
    }

    private readonly Blocks BatchFrom(int first) => new(first, Math.Min(first + Batch, grid.Blocks.End));

    [MethodImpl(Inline)]
    private readonly Cubic Times(in Polynomial polynomial, int block, Lanes plane) =>
        plane * polynomial.At(grid.X[block] - All(State.U), grid.Y[block] - All(State.V));
}
