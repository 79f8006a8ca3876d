namespace Cluster.WPD.Kinetics;

/// <summary>The kernel that carries wave and particle through one face, with the scratch of one thread.</summary>
internal sealed unsafe class FaceTransport(VelocityGrid grid, int mostBlocks, Arena arena)
{
    // The particle's flux at a block's layers, which is zero between uses, and the reconstruction's scratch.
    private readonly Lanes* values = arena.Array<Lanes>(3 * grid.Layers);
    private readonly Table<Lanes> planes = arena.Table<Lanes>(1, mostBlocks);

    /// <summary>
    /// Moves the upwind flux of the particle, the paper's (48), and the wave's from the left cell's residual to the
    /// right one's, as in (50). Returns the moments of the particle's. The blocks are of one sector.
    /// </summary>
    [SkipLocalsInit]
    public Conserved Move<TLimiter>(
        Blocks blocks, in Vec3 normal, double area, in FaceWave wave,
        in ParticleReconstruction fromLeft, in ParticleReconstruction fromRight, Span<Lanes> left, Span<Lanes> right)
        where TLimiter : struct, ILimiter
    {
        int layers = grid.Layers, count = blocks.Count;
        Span<Lanes> plane = planes[0][..count];
        ReadOnlySpan<Lanes> xs = grid.X.AsSpan(blocks.First, count), ys = grid.Y.AsSpan(blocks.First, count);
        wave.Maxwellian.Plane(blocks, plane);
        Layer* layer = grid.LayerStart(blocks.First);
        double* factors = wave.Maxwellian.ZStart + grid.FirstLayer(blocks.First);
        double inner = normal.Z * layer[0].Z, outer = normal.Z * layer[layers - 1].Z;
        Lanes fastest = All(-Math.Max(inner, outer)), slowest = All(-Math.Min(inner, outer));
        ConservedSums particle = default;
        fixed (Lanes* losing = left[..(count * layers)], gaining = right[..(count * layers)])
        {
            for (int i = 0; i < count; i++)
            {
                Lanes x = xs[i], y = ys[i], speed = Fma(x, normal.X, y * normal.Y);
                if (Vector.GreaterThanAny(speed, fastest))
                {
                    fromLeft.AddFlux<TLimiter>(i, speed, normal.Z, 1, values);
                }

                if (Vector.LessThanAny(speed, slowest))
                {
                    fromRight.AddFlux<TLimiter>(i, -speed, -normal.Z, -1, values);
                }

                particle.Add(x, y, Deposit(
                    wave.At(x, y, normal, plane[i]), layer, factors, All(wave.Maxwellian.State.W), All(area),
                    losing + i * layers, gaining + i * layers));
            }
        }

        return particle.Total();
    }

    [MethodImpl(Inline)]
    private LayerSums Deposit(
        Quartic wave, Layer* layer, double* factors, Lanes w, Lanes area, Lanes* left, Lanes* right)
    {
        Lanes* face = values;
        LayerSums sums = default;
        for (nint z = 0, layers = grid.Layers; z < layers; z++, layer++)
        {
            Lanes particle = face[z], flux = Fma(wave.At(All(layer->Z) - w), factors[z], particle);
            face[z] = default;
            sums.Add(particle, *layer);
            flux *= area;
            left[z] -= flux;
            right[z] += flux;
        }

        return sums;
    }
}
