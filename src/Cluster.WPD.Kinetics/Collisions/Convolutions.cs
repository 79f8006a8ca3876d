namespace Cluster.WPD.Kinetics;

/// <summary>The transforms of the fast spectral method, on the kernel's own grid, with the scratch arrays of one thread.</summary>
internal sealed unsafe class Convolutions
{
    private readonly SpectralKernel kernel;
    private readonly FourierTransform transform;
    private readonly VelocityGrid grid;

    // Complex arrays in FFTW's order: two whole, and two of the stored layers only.
    private readonly Lanes* spectrum, work, gain, loss;

    public Convolutions(SpectralKernel kernel, VelocityGrid grid, Arena arena)
    {
        this.kernel = kernel;
        this.grid = grid;
        transform = kernel.Transform;
        spectrum = arena.Array<Lanes>(transform.Length);
        work = arena.Array<Lanes>(transform.Length);
        gain = arena.Array<Lanes>(transform.LayerLength * grid.Layers);
        loss = work + Upper(0);
    }

    /// <summary>Writes the gain term Q+(f, f) and the loss rate of f.</summary>
    public void GainAndLoss(Lanes* f, Lanes* gainOut, Lanes* lossOut)
    {
        // 1. The spectrum of the whole, mirrored distribution.
        for (int z = 0; z < grid.Layers; z++)
        {
            Scatter((double*)f + z * Lanes.Count, spectrum + Upper(z), spectrum + Lower(z));
        }

        transform.Forward(spectrum);

        // 2. Each direction's two real convolutions are the parts of one complex one; its gain is their product.
        for (int d = 0; d < kernel.Gain.Rows; d++)
        {
            Weigh(kernel.Gain[d]);
            transform.Backward(work);
            for (int z = 0; z < grid.Layers; z++)
            {
                AddProducts(work + Upper(z), work + Lower(z), d == 0 ? Vector<long>.Zero : Vector<long>.AllBitsSet, gain + z * transform.LayerLength);
            }
        }

        // 3. The loss rate is a single convolution.
        Lanes* weights = kernel.Loss, source = spectrum, target = work;
        for (int i = 0, length = transform.Length; i < length; i++)
        {
            target[i] = weights[i] * source[i];
        }

        transform.Backward(work);
        for (int z = 0; z < grid.Layers; z++)
        {
            int layer = z * transform.LayerLength;
            Gather((double*)(gain + layer), (double*)(loss + layer), (double*)(gainOut + z), (double*)(lossOut + z));
        }
    }

    private int Upper(int layer) => (grid.Box.NodesZ / 2 + layer) * transform.LayerLength;

    private int Lower(int layer) => (grid.Layers - 1 - layer) * transform.LayerLength;

    private void Scatter(double* layer, Lanes* upper, Lanes* lower)
    {
        int[] offsets = grid.Offsets;
        for (int node = 0; node < offsets.Length; node++)
        {
            ((Vector128<double>*)upper)[node] = ((Vector128<double>*)lower)[node] = Vector128.CreateScalar(layer[offsets[node]]);
        }
    }

    private void Gather(double* gainLayer, double* lossLayer, double* gainOut, double* lossOut)
    {
        int[] offsets = grid.Offsets;
        for (int node = 0; node < offsets.Length; node++)
        {
            (gainOut[offsets[node]], lossOut[offsets[node]]) = (gainLayer[2 * node], lossLayer[2 * node]);
        }
    }

    // work = spectrum times weights, as complex numbers.
    private void Weigh(float* weights)
    {
        Vector<long> real = Vector.Equals(Vector<long>.Indices & Vector<long>.One, Vector<long>.Zero);
        Lanes* source = spectrum, target = work;
        for (nint i = 0, length = transform.Length; i < length; i++, weights += Lanes.Count)
        {
            Lanes w = Widen(weights), swapped = SwapPairs(w), mode = source[i];
            target[i] = Fma(mode, Vector.ConditionalSelect(real, w, swapped), SwapPairs(mode) * Vector.ConditionalSelect(real, -swapped, w));
        }
    }

    private void AddProducts(Lanes* upper, Lanes* lower, Vector<long> keep, Lanes* sum)
    {
        for (nint i = 0, length = transform.LayerLength; i < length; i++)
        {
            sum[i] = Fma(upper[i], SwapPairs(upper[i]), Fma(lower[i], SwapPairs(lower[i]), sum[i] & Vector.AsVectorDouble(keep)));
        }
    }
}
