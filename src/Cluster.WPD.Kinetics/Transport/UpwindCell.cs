namespace Cluster.WPD.Kinetics;

/// <summary>A cell's collision rates at the nodes of some blocks: each block's, plus each of all layers'.</summary>
internal readonly ref struct NodalRates(ReadOnlySpan<Lanes> ofBlocks, ReadOnlySpan<double> ofLayers)
{
    public ReadOnlySpan<Lanes> OfBlocks { get; } = ofBlocks;

    public ReadOnlySpan<double> OfLayers { get; } = ofLayers;
}

/// <summary>The kernels of a first-order upwind sweep, for one cell and some blocks.</summary>
internal static class UpwindCell
{
    /// <summary>Solves the cell's row of (rate + D_up) increment = residual: the paper's (74) and (75).</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="blocks">Blocks of one sector, at the first of which every span starts.</param>
    /// <param name="inflows">The faces that flow in. They give the diagonal too.</param>
    /// <param name="count">How many they are.</param>
    /// <param name="volume">The cell's.</param>
    /// <param name="hoop">That over its radius, if molecules turn.</param>
    /// <param name="rates">The cell's.</param>
    /// <param name="drift">The outflow passes the inflow by a node's velocity along this.</param>
    /// <param name="residual">The cell's volume times its residual.</param>
    /// <param name="increment">Receives the result.</param>
    [SkipLocalsInit]
    public static unsafe void Relax(
        VelocityGrid grid, Blocks blocks, Span<Inflow> inflows, int count, double volume, double hoop,
        in NodalRates rates, Vec3 drift, ReadOnlySpan<Lanes> residual, Span<Lanes> increment)
    {
        int layers = grid.Layers, length = grid.LengthOf(blocks);
        Lanes* losses = stackalloc Lanes[layers];
        Layer* layer = grid.LayerStart(blocks.First);
        fixed (Lanes* right = residual[..length], solved = increment[..length])
        fixed (double* layerRates = rates.OfLayers.Slice(grid.FirstLayer(blocks.First), layers))
        {
            Inflow none = new(right, default);
            Lanes size = All(volume), tilt = All(drift.Z);
            UpwindTurns? turns = grid.Turns;
            for (int i = 0, at = 0; i < blocks.Count; i++, at += layers)
            {
                Lanes x = grid.X[blocks.First + i], y = grid.Y[blocks.First + i];
                Lanes colliding = Fma(rates.OfBlocks[i], size, Fma(x, drift.X, y * drift.Y)), diagonal = colliding;
                Lanes* known = right + at, result = solved + at;

                // Faces are taken in threes, as a brick has them.
                for (int k = 0; k == 0 || k < count; k += 3, known = result)
                {
                    ref readonly Inflow faceA = ref k < count ? ref inflows[k] : ref none;
                    ref readonly Inflow faceB = ref k + 1 < count ? ref inflows[k + 1] : ref none;
                    ref readonly Inflow faceC = ref k + 2 < count ? ref inflows[k + 2] : ref none;
                    Lanes flatA = faceA.Along(x, y), flatB = faceB.Along(x, y), flatC = faceC.Along(x, y);
                    Lanes tiltA = faceA.Tilt, tiltB = faceB.Tilt, tiltC = faceC.Tilt;
                    Lanes* fromA = faceA.Increment + at, fromB = faceB.Increment + at, fromC = faceC.Increment + at;
                    bool last = k + 3 >= count && turns is null;
                    for (nint z = 0; z < layers; z++)
                    {
                        Lanes speed = All(layer[z].Z), a = PositivePart(Fma(tiltA, speed, flatA));
                        Lanes b = PositivePart(Fma(tiltB, speed, flatB)), c = PositivePart(Fma(tiltC, speed, flatC));
                        Lanes sum = Fma(a, fromA[z], Fma(b, fromB[z], Fma(c, fromC[z], known[z])));
                        Lanes loss = a + b + (c + (k > 0 ? losses[z]
                            : Fma(size, layerRates[z], Fma(tilt, speed, colliding))));
                        losses[z] = loss;
                        result[z] = last ? sum / loss : sum;
                    }

                    diagonal += PositivePart(flatA) + PositivePart(flatB) + PositivePart(flatC);
                }

                turns?.Solve(blocks, i, hoop, diagonal, volume, layerRates, solved);
            }
        }
    }

    /// <summary>
    /// Adds a share of an increment to f. Returns the moments of that step, and of the rates times it.
    /// </summary>
    public static unsafe (Conserved Change, Conserved Lost) Advance(
        VelocityGrid grid, Blocks blocks, in NodalRates rates, double share,
        ReadOnlySpan<Lanes> increment, Span<Lanes> f)
    {
        int layers = grid.Layers, length = grid.LengthOf(blocks);
        ConservedSums change = default, loss = default;
        fixed (Lanes* steps = increment[..length], values = f[..length])
        fixed (double* layerRates = rates.OfLayers.Slice(grid.FirstLayer(blocks.First), layers))
        {
            Lanes* from = steps, to = values;
            Lanes taken = All(share);
            for (int i = 0; i < blocks.Count; i++)
            {
                Layer* layer = grid.LayerStart(blocks.First);
                LayerSums made = default, lost = default;
                Lanes rate = rates.OfBlocks[i];
                for (nint z = 0; z < layers; z++, layer++, from++, to++)
                {
                    Lanes step = *from * taken;
                    *to += step;
                    made.Add(step, *layer);
                    lost.Add(step * (rate + All(layerRates[z])), *layer);
                }

                Lanes x = grid.X[blocks.First + i], y = grid.Y[blocks.First + i];
                change.Add(x, y, made);
                loss.Add(x, y, lost);
            }
        }

        return (change.Total(), loss.Total());
    }

    /// <summary>The increments beyond a face, and its inward normal times its area.</summary>
    public readonly unsafe struct Inflow(Lanes* increment, Vec3 inward)
    {
        public Lanes* Increment => increment;

        public Lanes Tilt => All(inward.Z);

        [MethodImpl(Inline)]
        public static Inflow From(in Table<Lanes> increments, int row, Vec3 inward) =>
            new(increments.Start(row), inward);

        [MethodImpl(Inline)]
        public Lanes Along(Lanes x, Lanes y) => Fma(x, inward.X, y * inward.Y);
    }
}
