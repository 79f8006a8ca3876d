using System.Runtime.InteropServices;
using static Cluster.WPD.Kinetics.Crossings;

namespace Cluster.WPD.Kinetics;

/// <summary>How the particle steps from a cell to a face.</summary>
/// <param name="WaveShare">The face's A_0.</param>
/// <param name="Floor">Steps below this share of f are not limited.</param>
/// <param name="Slopes">The share of the step that is taken.</param>
/// <param name="Lag">That share changes by this times a node's speed towards the face.</param>
/// <param name="Weight">The share of the particle's flux that counts.</param>
internal readonly record struct ParticleStep(double WaveShare, double Floor, double Slopes, double Lag, double Weight);

/// <summary>
/// Carries the particle P = f - W from a cell to a face, as in the paper's (41), a block of nodes at a time. Each
/// cell's Maxwellian enters with the face's share exp(-eta) and not its own, so that wave and particle add up to the
/// whole gas where eta varies.
/// </summary>
internal readonly unsafe ref struct ParticleReconstruction
{
    /// <summary>Vectors per block in a cell's planes.</summary>
    public const int PlaneVectors = 1;

    // Steps below this share of the Maxwellian's peak are not limited: the limiter would chase the spectral operator's
    // ripples.
    private const double Noise = 1e-4;

    private readonly Span<Source> sources;
    private readonly Layer* layer;
    private readonly Lanes* whole;
    private readonly int layers;
    private readonly bool isLine;
    private readonly double noise, waveShare, floor, slopes, lag, weight;

    /// <param name="grid">The grid.</param>
    /// <param name="blocks">Of one sector. The sources and <paramref name="f"/> start at the first.</param>
    /// <param name="sources">The stencil's own cell, then its terms.</param>
    /// <param name="isLine">Whether those are one cell behind and one ahead, each read by one step.</param>
    /// <param name="f">The distribution of the stencil's own cell, in native memory.</param>
    /// <param name="peak">That of its Maxwellian.</param>
    /// <param name="step">How the face takes its step.</param>
    [MethodImpl(Inline)]
    public ParticleReconstruction(
        VelocityGrid grid, Blocks blocks, Span<Source> sources, bool isLine, Span<Lanes> f, double peak,
        ParticleStep step)
    {
        this.sources = sources;
        this.isLine = isLine;
        (waveShare, floor, slopes, lag, weight) = step;
        whole = (Lanes*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(f));
        layer = grid.LayerStart(blocks.First);
        layers = grid.Layers;
        noise = Noise * peak;
    }

    /// <summary>
    /// Writes what all faces need of a cell, for some blocks: the plane of its Maxwellian, and f + M Lagging, which is
    /// its particle but for a share of that Maxwellian.
    /// </summary>
    public static void Prepare(
        in CellWave wave, Blocks blocks, ReadOnlySpan<Lanes> f, Span<Lanes> plane, Span<Lanes> unlagged) =>
        wave.Maxwellian.Add(wave.Lagging, blocks, plane, f, unlagged);

    /// <summary>Writes a boundary face's values for so many blocks.</summary>
    [SkipLocalsInit]
    public void Extrapolate(int count, Span<Lanes> values)
    {
        Lanes* backward = stackalloc Lanes[2 * layers];
        Lanes* forward = backward + layers;
        Smooth smooth = new(All(noise), All(floor));
        for (int i = 0; i < count; i++)
        {
            SumSteps(i, 0, layers, backward);
            Column own = sources[0].At(i, layers, waveShare);
            for (int z = 0, at = i * layers; z < layers; z++, at++)
            {
                Lanes step = NodalLimiters.Bound.Limit(backward[z], forward[z], whole[at], smooth);
                values[at] = Fma(step, slopes, own.Particle(z));
            }
        }
    }

    /// <summary>Adds the flux of those nodes of block <paramref name="i"/> that move towards the face.</summary>
    /// <param name="i">The block, from the first on.</param>
    /// <param name="speed">Its speed towards the face, but for xi_z's part.</param>
    /// <param name="tilt">That part, per unit of xi_z.</param>
    /// <param name="sign">The flux's.</param>
    /// <param name="flux">A vector per layer, and twice as much again of scratch.</param>
    [MethodImpl(Inline)]
    [SkipLocalsInit]
    public void AddFlux<TLimiter>(int i, Lanes speed, double tilt, double sign, Lanes* flux)
        where TLimiter : struct, ILimiter
    {
        if (weight == 0)
        {
            return;
        }

        sign *= weight;
        if (tilt == 0)
        {
            AddFlux<TLimiter, Level>(i, 0, layers, new(speed, All(sign), All(slopes), All(lag)), flux);
            return;
        }

        // The speed is monotone in the layer, so those that count lie together.
        int first = 0, end = layers;
        while (first < end && !Vector.GreaterThanAny(speed, All(-tilt * layer[first].Z)))
        {
            first++;
        }

        while (first < end && !Vector.GreaterThanAny(speed, All(-tilt * layer[end - 1].Z)))
        {
            end--;
        }

        Tilted crossing = new(speed, All(tilt), layer, All(sign), All(slopes), All(lag));
        AddFlux<TLimiter, Tilted>(i, first, end, crossing, flux);
    }

    [MethodImpl(Inline)]
    private void AddFlux<TLimiter, TCrossing>(int i, nint first, nint end, in TCrossing crossing, Lanes* flux)
        where TLimiter : struct, ILimiter
        where TCrossing : struct, ICrossing
    {
        if (isLine)
        {
            AlongLine<TLimiter, TCrossing>(i, first, end, crossing, flux);
        }
        else
        {
            OverStencil<TLimiter, TCrossing>(i, first, end, crossing, flux);
        }
    }

    private void AlongLine<TLimiter, TCrossing>(int i, nint first, nint end, in TCrossing crossing, Lanes* flux)
        where TLimiter : struct, ILimiter
        where TCrossing : struct, ICrossing
    {
        Column own = sources[0].At(i, layers, waveShare);
        Column behind = sources[1].At(i, layers, waveShare), ahead = sources[2].At(i, layers, waveShare);
        Lanes backward = All(sources[1].Backward), forward = All(sources[2].Forward);
        Smooth smooth = new(All(noise), All(floor));
        Lanes* f = whole + i * layers;
        for (nint z = first; z < end; z++)
        {
            Lanes p = own.Particle(z);
            Lanes step =
                TLimiter.Limit(backward * (behind.Particle(z) - p), forward * (ahead.Particle(z) - p), f[z], smooth);
            flux[z] = crossing.Add(flux[z], z, p, step);
        }
    }

    private void OverStencil<TLimiter, TCrossing>(int i, nint first, nint end, in TCrossing crossing, Lanes* flux)
        where TLimiter : struct, ILimiter
        where TCrossing : struct, ICrossing
    {
        Lanes* backward = flux + layers, forward = backward + layers, f = whole + i * layers;
        SumSteps(i, first, end, backward);
        Column own = sources[0].At(i, layers, waveShare);
        Smooth smooth = new(All(noise), All(floor));
        for (nint z = first; z < end; z++)
        {
            flux[z] = crossing.Add(flux[z], z, own.Particle(z), TLimiter.Limit(backward[z], forward[z], f[z], smooth));
        }
    }

    // Writes the backward steps, and a block further on the forward ones. Cells are taken in pairs, to spare stores.
    private void SumSteps(int i, nint first, nint end, Lanes* backward)
    {
        Lanes* forward = backward + layers;
        Column own = sources[0].At(i, layers, waveShare);
        for (nint z = first; z < end; z++)
        {
            backward[z] = forward[z] = default;
        }

        for (int k = 1; k < sources.Length; k += 2)
        {
            // An odd cell out is paired with the stencil's own, which has no weights.
            ref readonly Source one = ref sources[k], other = ref sources[k + 1 < sources.Length ? k + 1 : 0];
            Column a = one.At(i, layers, waveShare), b = other.At(i, layers, waveShare);
            Lanes backA = All(one.Backward), backB = All(other.Backward);
            Lanes forthA = All(one.Forward), forthB = All(other.Forward);
            for (nint z = first; z < end; z++)
            {
                Lanes p = own.Particle(z), toA = a.Particle(z) - p, toB = b.Particle(z) - p;
                backward[z] = Fma(toA, backA, Fma(toB, backB, backward[z]));
                forward[z] = Fma(toA, forthA, Fma(toB, forthB, forward[z]));
            }
        }
    }

    /// <summary>One cell of a stencil, as it has been prepared, with its layer factors and its weights.</summary>
    public readonly struct Source(Lanes* unlagged, Lanes* plane, double* factors, double backward, double forward)
    {
        public double Backward => backward;

        public double Forward => forward;

        [MethodImpl(Inline)]
        public static Source Of(
            in Table<Lanes> unlagged, in Table<Lanes> planes, int row, in CellWave wave, int firstLayer,
            double backward, double forward) =>
            new(unlagged.Start(row), planes.Start(row), wave.Maxwellian.ZStart + firstLayer, backward, forward);

        [MethodImpl(Inline)]
        public Column At(int i, int layers, double waveShare) =>
            new(unlagged + i * layers, factors, plane[i] * -waveShare);
    }

    /// <summary>The layers of one block of one cell.</summary>
    public readonly struct Column(Lanes* unlagged, double* factors, Lanes wave)
    {
        [MethodImpl(Inline)]
        public Lanes Particle(nint z) => Fma(wave, factors[z], unlagged[z]);
    }
}
