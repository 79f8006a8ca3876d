namespace Cluster.WPD.Kinetics;

/// <summary>Unscaled in-place complex transforms of [z, y, x] arrays whose layers are padded to whole vectors.</summary>
internal sealed unsafe class FourierTransform : IDisposable
{
    private readonly nint forward;
    private readonly nint backward;

    /// <summary>Plans the transforms, at once if <paramref name="wisdom"/> comes from a transform of the same size.</summary>
    public FourierTransform(int countX, int countY, int countZ, string? wisdom = null)
    {
        // An odd count of cache lines per layer keeps the strides of the transform in z out of one cache set.
        LayerStride = ((countX * countY + 3) / 4 | 1) * 4;
        LayerLength = 2 * LayerStride / Lanes.Count;
        Length = LayerLength * countZ;
        Fftw.Dimension* dimensions = stackalloc Fftw.Dimension[] { new(countZ, LayerStride, LayerStride), new(countY, countX, countX), new(countX, 1, 1) };
        using Arena arena = new();
        Lanes* data = arena.Array<Lanes>(Length);
        lock (Fftw.Planner)
        {
            Fftw.ForgetWisdom();
            if (wisdom is not null)
            {
                // FFTW rejects wisdom that it cannot use, and then measures.
                _ = Fftw.ImportWisdom(wisdom);
            }

            forward = Fftw.Plan(3, dimensions, 0, null, data, data, Fftw.Forward, Fftw.Measure);
            backward = Fftw.Plan(3, dimensions, 0, null, data, data, Fftw.Backward, Fftw.Measure);
            Wisdom = Fftw.ExportWisdom();
        }
    }

    /// <summary>Complex numbers from one layer to the next.</summary>
    public int LayerStride { get; }

    /// <summary>Vectors in a layer.</summary>
    public int LayerLength { get; }

    /// <summary>Vectors in an array.</summary>
    public int Length { get; }

    /// <summary>What gives the same plans again, and so the same round-off.</summary>
    public string Wisdom { get; }

    public void Forward(Lanes* data) => Fftw.Execute(forward, data, data);

    public void Backward(Lanes* data) => Fftw.Execute(backward, data, data);

    public void Dispose()
    {
        lock (Fftw.Planner)
        {
            Fftw.Destroy(forward);
            Fftw.Destroy(backward);
        }
    }
}
