namespace Cluster.WPD.Kinetics;

/// <summary>
/// One cell's relaxation C(f) = -nu f + M (nu + gain). The polynomial gain makes it conservative, and relaxes the
/// stress at 1/tau and the heat flux at Pr/tau. With nu = 1/tau this is the Shakhov or the BGK model; with the loss
/// rate it stands in for the Boltzmann operator between evaluations.
/// </summary>
internal struct Relaxation
{
    // The sizes of the gain's terms, on the thermal speed and tau, that would cancel the Maxwellian near three of
    // those.
    private const double LargestHeat = 0.03, LargestStress = 0.3;

    public DiscreteMaxwellian Maxwellian;
    public NodeRates Rates;
    public Polynomial Gain;

    private readonly VelocityGrid grid;
    private readonly RateProfile profile;

    // What each layer adds to the rate in the plane.
    private readonly double[] layerRates;

    // The moments of 1 and c of what is lost from f - M.
    private (double One, Vec3 Flux) loss;

    // The remainder's factor: one, or the rotational energy per unit of mass at the peak of f.
    private double cargo = 1;

    private Relaxation(VelocityGrid grid, RateProfile profile, DiscreteMaxwellian maxwellian)
    {
        this.grid = grid;
        this.profile = profile;
        Maxwellian = maxwellian;
        layerRates = new double[grid.AxisZ.Count];
    }

    /// <summary>tau.</summary>
    public double Time { readonly get; private set; }

    /// <summary>The gain that would raise the heat flux at its own size per unit of time.</summary>
    public Vec3 HeatGain { readonly get; private set; }

    public readonly ReadOnlySpan<double> LayerRates => layerRates;

    public static Relaxation[] Allocate(VelocityGrid grid, RateProfile profile, int count, Arena arena) =>
        [.. DiscreteMaxwellian.Allocate(grid, count, arena).Select(m => new Relaxation(grid, profile, m))];

    /// <summary>The rates at the nodes, from the blocks' that <see cref="Evaluate"/> wrote.</summary>
    public readonly NodalRates RatesFrom(ReadOnlySpan<Lanes> ofBlocks) => new(ofBlocks, layerRates);

    /// <summary>
    /// Takes up a distribution whose moments give <paramref name="state"/>. <paramref name="plane"/> is scratch, a
    /// vector per block.
    /// </summary>
    public void Fit(ReadOnlySpan<Lanes> f, in GasState state, Span<Lanes> plane)
    {
        Maxwellian.Fit(state);
        Time = profile.Gas.RelaxationTime(state.Density, state.Temperature);
        Rates = profile.At(state, Time);
        for (int z = 0; z < layerRates.Length; z++)
        {
            layerRates[z] = Rates.OfLayer(grid.Layer[z].Z - state.W);
        }

        // The gain returns what the loss takes, less what should relax.
        MeasureDeparture(f, plane, out Moments g, out Moments lost);
        double t = state.Temperature, rate = 1 / Time, perStress = 0.5 / (state.Pressure * t);
        Symmetric loses = lost.Stress, has = g.Stress;
        double Stress(double taken, double held) => perStress * (taken - rate * held);
        double xx = Stress(loses.XX, has.XX), yy = Stress(loses.YY, has.YY), zz = -xx - yy;
        Vec3 each = new(1, 1, grid.AxisZ.IsFolded ? 0 : 1);
        Moments unit = Maxwellian.MomentsOf(Polynomial.Odd(-5 * t * each, each));

        // On a fine grid that unit carries 10 p T^2. In gas too cold for the grid it can pass through zero.
        double least = 5 * state.Pressure * t * t;
        Vec3 carried = unit.Cubic - 5 * t * unit.Linear;
        Vec3 PerUnit(Vec3 flux) => new(
            flux.X * Reciprocal(carried.X, least), flux.Y * Reciprocal(carried.Y, least),
            flux.Z * Reciprocal(carried.Z, least));
        Vec3 flow = PerUnit(lost.Cubic - 5 * t * lost.Linear - profile.Prandtl * rate * g.Cubic);
        HeatGain = PerUnit(g.Cubic);
        loss = (lost.One, lost.Linear);
        Polynomial gain = Polynomial.Odd(-5 * t * flow, flow) with
        {
            S = zz,
            XX = xx - zz,
            YY = yy - zz,
            XY = 2 * Stress(loses.XY, has.XY),
            XZ = 2 * Stress(loses.XZ, has.XZ),
            YZ = 2 * Stress(loses.YZ, has.YZ),
        };

        // Far from equilibrium those terms would outweigh the Maxwellian, and leave much of the mass negative. Where
        // the operator makes up the difference, they are bounded.
        double heat = Time * t * Math.Sqrt(t) * flow.Length / LargestHeat;
        double shear = new Vec3(gain.XY, gain.XZ, gain.YZ).Length;
        double stress = Time * t * new Vec3(gain.XX, shear, gain.YY).Length / LargestStress;
        double excess = profile.BoundedShare(state) * (heat * heat + stress * stress);
        gain = 1 / Math.Sqrt(Math.Sqrt(1 + excess * excess)) * gain;
        Gain = Maxwellian.Corrected(gain, lost.Conserved(state.Velocity));
    }

    /// <summary>
    /// Takes up the distribution E of the rotational energy that molecules carry, at e per unit of their mass f. Its
    /// term is e C(f), and the relaxation of E - e f that conserves and has the rate of the rotational heat flux.
    /// </summary>
    /// <param name="f">f.</param>
    /// <param name="energy">E.</param>
    /// <param name="mass">The relaxation of f.</param>
    /// <param name="plane">Scratch, a vector per block.</param>
    public void FitRotation(ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> energy, in Relaxation mass, Span<Lanes> plane)
    {
        Maxwellian.FitRotation(mass.Maxwellian);
        (Time, Rates, cargo) = (mass.Time, mass.Rates, AtPeak(f, energy));
        double mean = mass.Maxwellian.State.Rotation;
        mass.layerRates.CopyTo(layerRates, 0);
        MeasureDeparture(energy, plane, out Moments g, out Moments lost);
        Vec3 flux = lost.Linear - mean * mass.loss.Flux - profile.HeatRates.Rotation / Time * g.Linear;
        Vec3 drift = flux / Maxwellian.State.Pressure;
        double returned = (lost.One - mean * mass.loss.One) / Maxwellian.State.Density;
        Gain = mass.Gain + Polynomial.Invariants(returned, drift, 0);
    }

    /// <summary>
    /// Writes each block's rate, and <paramref name="scale"/> times C(f) plus a remainder, if one is given. Every span
    /// starts at the first of <paramref name="blocks"/>.
    /// </summary>
    public readonly unsafe void Evaluate(
        Blocks blocks, ReadOnlySpan<Lanes> f, ReadOnlySpan<float> remainder, double scale,
        Span<Lanes> rates, Span<Lanes> result)
    {
        Maxwellian.Plane(blocks, rates);
        Lanes u = All(Maxwellian.State.U), v = All(Maxwellian.State.V), w = All(Maxwellian.State.W);
        Lanes k = All(scale), carried = All(cargo);
        int length = grid.LengthOf(blocks);
        fixed (Lanes* given = f[..length], written = result[..length])
        fixed (float* rest = remainder.IsEmpty ? [] : remainder[..(length * Lanes.Count)])
        fixed (double* allRates = layerRates)
        {
            nint at = 0;
            for (int i = 0, b = blocks.First; b < blocks.End; i++, b++)
            {
                Layer* layer = grid.LayerStart(b);
                double* factors = Maxwellian.ZStart + grid.FirstLayer(b), added = allRates + grid.FirstLayer(b);
                Lanes x = grid.X[b] - u, y = grid.Y[b] - v, plane = rates[i], rate = rates[i] = Rates.InPlane(x, y);
                Cubic gained = Gain.At(x, y);
                for (nint z = 0, layers = grid.Layers; z < layers; z++, at++, layer++)
                {
                    Lanes m = plane * factors[z], gain = m * gained.At(All(layer->Z) - w);
                    gain = rest is null ? gain : Fma(Widen(rest + at * Lanes.Count), carried, gain);
                    written[at] = k * Fma(m - given[at], rate + All(added[z]), gain);
                }
            }
        }
    }

    /// <summary>
    /// The energy that |f - M| carries, over that of M. <paramref name="scratch"/> holds a distribution.
    /// </summary>
    public readonly double Departure(ReadOnlySpan<Lanes> f, Span<Lanes> scratch)
    {
        Maxwellian.WriteTo(new(1), scratch);
        for (int i = 0; i < grid.Length; i++)
        {
            scratch[i] = Vector.Abs(f[i] - scratch[i]);
        }

        return grid.ConservedOf(scratch).Energy / Maxwellian.State.Conserved.Translational.Energy;
    }

    /// <summary>The rate in the corner of the box that lies furthest from the gas's velocity.</summary>
    public readonly double LargestRate()
    {
        double x = grid.Box.ExtentX + Math.Abs(Maxwellian.State.U), y = grid.Box.ExtentY + Math.Abs(Maxwellian.State.V);
        return Rates.InPlane(All(x), All(y))[0] + Math.Max(LayerRates[0], LayerRates[^1]);
    }

    // E over f, weighted by f^2. The remainder is largest where it takes molecules from a beam. At the mean energy of
    // a hot cloud round it, it would take more rotation than the beam has.
    private static double AtPeak(ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> energy)
    {
        Lanes product = default, square = default;
        for (int i = 0; i < f.Length; i++)
        {
            product = Fma(f[i], energy[i], product);
            square = Fma(f[i], f[i], square);
        }

        return Math.Max(Vector.Sum(product), 0) / Math.Max(Vector.Sum(square), double.Epsilon);
    }

    private static double Reciprocal(double value, double least) => value / Math.Max(value * value, least * least);

    // The moments of g = f - M and of nu g.
    private readonly unsafe void MeasureDeparture(
        ReadOnlySpan<Lanes> f, Span<Lanes> plane, out Moments departure, out Moments lost)
    {
        Maxwellian.Plane(grid.Blocks, plane);
        MomentSums plain = default, weighted = default;
        Lanes u = All(Maxwellian.State.U), v = All(Maxwellian.State.V);
        fixed (Lanes* given = f[..grid.Length])
        fixed (double* allRates = layerRates)
        {
            Lanes* value = given;
            for (int b = 0; b < grid.Blocks.End; b++)
            {
                Layer* layer = grid.LayerStart(b);
                double* factors = Maxwellian.ZStart + grid.FirstLayer(b), added = allRates + grid.FirstLayer(b);
                Lanes x = grid.X[b] - u, y = grid.Y[b] - v, rate = Rates.InPlane(x, y), minusPlane = -plane[b];
                LayerSums sums = default, losses = default;
                Lanes third = default, lostThird = default;
                for (nint z = 0, layers = grid.Layers; z < layers; z++, layer++, value++)
                {
                    Lanes g = Fma(minusPlane, factors[z], *value), taken = g * (rate + All(added[z]));
                    sums.Add(g, *layer);
                    losses.Add(taken, *layer);
                    third = Fma(g, layer->WeightZ3, third);
                    lostThird = Fma(taken, layer->WeightZ3, lostThird);
                }

                plain.Add(x, y, sums, third);
                weighted.Add(x, y, losses, lostThird);
            }
        }

        departure = plain.Total(Maxwellian.State.W);
        lost = weighted.Total(Maxwellian.State.W);
    }
}
