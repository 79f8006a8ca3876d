namespace Cluster.WPD.Kinetics;

/// <summary>
/// The transforms of the fast spectral method, on the kernel's own grid, with the scratch arrays of one thread. The
/// weights are real and even, so a distribution and its Maxwellian pass through them together, as the two parts of one
/// complex field.
/// </summary>
internal sealed unsafe class Convolutions
{
    private readonly SpectralKernel kernel;
    private readonly FourierTransform transform;
    private readonly VelocityGrid grid;

    // Complex arrays in FFTW's order. The gain has the stored layers only.
    private readonly Lanes* spectrum, along, across, gain;

    public Convolutions(SpectralKernel kernel, VelocityGrid grid, Arena arena)
    {
        this.kernel = kernel;
        this.grid = grid;
        transform = kernel.Transform;
        spectrum = arena.Array<Lanes>(transform.Length);
        along = arena.Array<Lanes>(transform.Length);
        across = arena.Array<Lanes>(transform.Length);
        gain = arena.Array<Lanes>(transform.LayerLength * grid.AxisZ.Count);
    }

    /// <summary>Writes Q+(f, f) - Q+(M, M), and the loss rates of f and of M.</summary>
    public void GainAndLoss(
        ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> maxwellian,
        Span<Lanes> gainOut, Span<Lanes> loss, Span<Lanes> lossOfMaxwellian)
    {
        Range all = ..grid.Length;
        fixed (Lanes* a = f[all], b = maxwellian[all], c = gainOut[all], d = loss[all], e = lossOfMaxwellian[all])
        {
            GainAndLoss(a, b, c, d, e);
        }
    }

    private void GainAndLoss(Lanes* f, Lanes* maxwellian, Lanes* gainOut, Lanes* loss, Lanes* lossOfMaxwellian)
    {
        // 1. The spectrum of the whole, mirrored field.
        for (int z = 0; z < grid.AxisZ.Count; z++)
        {
            int at = grid.LayerOffsets[z];
            Scatter((double*)f + at, (double*)maxwellian + at, spectrum + Upper(z), spectrum + Lower(z));
        }

        transform.Forward(spectrum);

        // 2. Each direction's gain is the product of two convolutions.
        for (int d = 0; d < kernel.Gain.Rows; d++)
        {
            Weigh(kernel.Gain.Start(d));
            transform.Backward(across);
            transform.Backward(along);
            for (int z = 0; z < grid.AxisZ.Count; z++)
            {
                AddProducts(z, d == 0 ? LaneMask.Zero : LaneMask.AllBitsSet);
            }
        }

        // 3. The loss rate is a single convolution.
        Lanes* weights = kernel.Loss, values = spectrum;
        for (nint i = 0, length = transform.Length; i < length; i++)
        {
            values[i] *= weights[i];
        }

        transform.Backward(spectrum);
        for (int z = 0; z < grid.AxisZ.Count; z++)
        {
            int at = grid.LayerOffsets[z];
            Gather(
                (double*)(gain + z * transform.LayerLength), (double*)(spectrum + Upper(z)), (double*)gainOut + at,
                (double*)loss + at, (double*)lossOfMaxwellian + at);
        }
    }

    private int Upper(int layer) => (grid.Box.NodesZ - grid.AxisZ.Count + layer) * transform.LayerLength;

    // The layer's mirror image, if it stands for that too.
    private int Lower(int layer) =>
        grid.AxisZ.IsFolded ? (grid.Layers - 1 - layer) * transform.LayerLength : Upper(layer);

    private void Scatter(double* real, double* imaginary, Lanes* upper, Lanes* lower)
    {
        int[] offsets = grid.Offsets;
        for (int node = 0; node < offsets.Length; node++)
        {
            int at = offsets[node];
            Vector128<double> value = Vector128.Create(real[at], imaginary[at]);
            ((Vector128<double>*)upper)[node] = ((Vector128<double>*)lower)[node] = value;
        }
    }

    private void Gather(double* gains, double* losses, double* gainOut, double* loss, double* lossOfMaxwellian)
    {
        foreach (int at in grid.Offsets)
        {
            gainOut[at] = gains[0] - gains[1];
            loss[at] = losses[0];
            lossOfMaxwellian[at] = losses[1];
            gains += 2;
            losses += 2;
        }
    }

    // The spectrum times phi, and times psi. The weights hold the two in turn.
    private void Weigh(float* weights)
    {
        Lanes even = Vector.Equals(LaneMask.Indices & LaneMask.One, LaneMask.Zero).As<long, double>();
        Lanes* source = spectrum, byPhi = along, byPsi = across;
        for (nint i = 0, length = transform.Length; i < length; i++, weights += Lanes.Count)
        {
            Lanes w = Widen(weights), swapped = SwapPairs(w), mode = source[i];
            byPhi[i] = mode * Vector.ConditionalSelect(even, w, swapped);
            byPsi[i] = mode * Vector.ConditionalSelect(even, swapped, w);
        }
    }

    // The lower layer holds the gain of the mirrored direction.
    private void AddProducts(int layer, LaneMask keep)
    {
        Lanes* a = along + Upper(layer), b = across + Upper(layer);
        Lanes* mirrorA = along + Lower(layer), mirrorB = across + Lower(layer);
        Lanes* sum = gain + layer * transform.LayerLength;
        bool isFolded = grid.AxisZ.IsFolded;
        for (nint i = 0, length = transform.LayerLength; i < length; i++)
        {
            Lanes before = sum[i] & keep.As<long, double>();
            sum[i] = Fma(a[i], b[i], isFolded ? Fma(mirrorA[i], mirrorB[i], before) : before);
        }
    }
}
