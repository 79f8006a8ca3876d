namespace Cluster.WPD.Kinetics;

/// <summary>The Boltzmann operator by the fast spectral method, with the scratch arrays of one thread.</summary>
internal sealed unsafe class SpectralOperator
{
    private readonly SpectralKernel kernel;
    private readonly FourierTransform transform;
    private readonly VelocityGrid grid;

    // Complex arrays in FFTW's order: two whole, and two of the stored layers only.
    private readonly Lanes* spectrum, work, gain, loss;

    // Distributions in the grid's order.
    private readonly Lanes* maxwellian, lossRate, lossRateOfMaxwellian, gainOfMaxwellian;

    public SpectralOperator(SpectralKernel kernel, VelocityGrid grid, Arena arena)
    {
        this.kernel = kernel;
        this.grid = grid;
        transform = kernel.Transform;
        spectrum = arena.Array<Lanes>(transform.Length);
        work = arena.Array<Lanes>(transform.Length);
        gain = arena.Array<Lanes>(transform.LayerLength * grid.Layers);
        loss = work + Upper(0);
        maxwellian = arena.Array<Lanes>(grid.Length);
        lossRate = arena.Array<Lanes>(grid.Length);
        lossRateOfMaxwellian = arena.Array<Lanes>(grid.Length);
        gainOfMaxwellian = arena.Array<Lanes>(grid.Length);
    }

    /// <summary>Transforms in one <see cref="Evaluate"/>.</summary>
    public int Transforms => 2 * (kernel.Gain.Rows + 2);

    /// <summary>
    /// Writes Q(f, f) - Q(M, M), projected onto the conservative terms (the paper's Q_FSM), and returns the largest loss rate.
    /// <paramref name="cell"/> has been fitted to <paramref name="f"/>.
    /// </summary>
    public double Evaluate(Lanes* f, in Relaxation cell, Lanes* result)
    {
        cell.Maxwellian.WriteTo(new(1), maxwellian);
        GainAndLoss(f, result, lossRate);
        GainAndLoss(maxwellian, gainOfMaxwellian, lossRateOfMaxwellian);

        // Past the cut-off the loss rate falls to zero, and those nodes would never relax: the estimated rate is their floor.
        GasState state = cell.Maxwellian.State;
        double perCutOff2 = 1 / (kernel.CutOff * kernel.CutOff);
        Lanes largest = default;
        for (int b = 0, i = 0; b < grid.Blocks.End; b++)
        {
            Lanes x = grid.X[b] - All(state.U), y = grid.Y[b] - All(state.V), estimate = cell.Rates.InPlane(x, y), radial = Fma(x, x, y * y);
            for (int z = 0; z < grid.Layers; z++, i++)
            {
                Lanes beyond = Vector.ClampNative(Fma(radial + All(grid.Layer[z].Z2), 2 * perCutOff2, -Lanes.One), Lanes.Zero, Lanes.One);
                Lanes topUp = beyond * PositivePart(estimate + All(cell.LayerRates[z]) - lossRate[i]);
                result[i] += lossRateOfMaxwellian[i] * maxwellian[i] - gainOfMaxwellian[i] - lossRate[i] * f[i] - topUp * (f[i] - maxwellian[i]);
                largest = Vector.MaxNative(largest, lossRate[i] + topUp);
            }
        }

        cell.Maxwellian.AddTo(cell.Maxwellian.Carrying(-grid.ConservedOf(result)), result);
        return Largest(largest);
    }

    private void GainAndLoss(Lanes* f, Lanes* gainOut, Lanes* lossOut)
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
