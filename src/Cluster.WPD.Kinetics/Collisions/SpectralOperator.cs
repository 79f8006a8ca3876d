namespace Cluster.WPD.Kinetics;

/// <summary>The Boltzmann operator by the fast spectral method, with the scratch arrays of one thread.</summary>
internal sealed class SpectralOperator : ICollisionOperator
{
    private readonly SpectralKernel kernel;
    private readonly VelocityGrid grid;
    private readonly Convolutions convolutions;
    private readonly Table<Lanes> scratch;

    // A kernel with fewer modes than the grid has nodes works on a coarser grid of its own.
    private readonly (Resampling Down, Resampling Up)? resampling;
    private readonly Table<Lanes> coarse;

    public SpectralOperator(SpectralKernel kernel, VelocityGrid grid, Arena arena)
    {
        this.kernel = kernel;
        this.grid = grid;
        VelocityGrid modes = kernel.Box == grid.Box ? grid : new(kernel.Box, arena);
        convolutions = new Convolutions(kernel, modes, arena);
        scratch = arena.Table<Lanes>(3, grid.Length);
        if (modes != grid)
        {
            resampling = (new(grid, modes, arena), new(modes, grid, arena));
            coarse = arena.Table<Lanes>(3, modes.Length);
        }
    }

    /// <summary>Transforms in one <see cref="Evaluate"/>.</summary>
    public int Transforms => 2 * kernel.Gain.Rows + 2;

    /// <summary>
    /// Writes Q(f, f) - Q(M, M), projected onto the conservative terms (the paper's Q_FSM, (52)), and returns the
    /// largest loss rate. <paramref name="cell"/> has been fitted to <paramref name="f"/>.
    /// </summary>
    public double Evaluate(ReadOnlySpan<Lanes> f, in Relaxation cell, Span<Lanes> result, Span<double> notes = default)
    {
        Span<Lanes> maxwellian = scratch[0], lossRate = scratch[1], lossRateOfMaxwellian = scratch[2];
        cell.Maxwellian.WriteTo(new(1), maxwellian);
        GainAndLoss(f, result);

        // Past the cut-off the loss rate falls to zero, and those nodes would never relax: the estimated rate is their
        // floor.
        GasState state = cell.Maxwellian.State;
        double perCutOff2 = 1 / (kernel.CutOff * kernel.CutOff);
        Lanes largest = default;
        for (int b = 0, i = 0; b < grid.Blocks.End; b++)
        {
            Lanes x = grid.X[b] - All(state.U), y = grid.Y[b] - All(state.V);
            Lanes estimate = cell.Rates.InPlane(x, y), radial = Fma(x, x, y * y);
            for (int z = grid.FirstLayer(b), end = z + grid.Layers; z < end; z++, i++)
            {
                double speed = grid.Layer[z].Z - state.W;
                Lanes beyond = Vector.ClampNative(
                    Fma(radial + All(speed * speed), 2 * perCutOff2, -Lanes.One), Lanes.Zero, Lanes.One);
                Lanes topUp = beyond * PositivePart(estimate + All(cell.LayerRates[z]) - lossRate[i]);
                result[i] +=
                    lossRateOfMaxwellian[i] * maxwellian[i] - lossRate[i] * f[i] - topUp * (f[i] - maxwellian[i]);
                largest = Vector.MaxNative(largest, lossRate[i] + topUp);
            }
        }

        cell.Maxwellian.AddTo(cell.Maxwellian.Carrying(-grid.ConservedOf(result)), result);
        return Largest(largest);
    }

    private void GainAndLoss(ReadOnlySpan<Lanes> f, Span<Lanes> gain)
    {
        Span<Lanes> maxwellian = scratch[0], lossRate = scratch[1], lossRateOfMaxwellian = scratch[2];
        if (resampling is not ({ } down, { } up))
        {
            convolutions.GainAndLoss(f, maxwellian, gain, lossRate, lossRateOfMaxwellian);
            return;
        }

        down.Apply(f, coarse[0]);
        down.Apply(maxwellian, coarse[1]);
        convolutions.GainAndLoss(coarse[0], coarse[1], coarse[2], coarse[0], coarse[1]);
        up.Apply(coarse[2], gain);
        up.Apply(coarse[0], lossRate);
        up.Apply(coarse[1], lossRateOfMaxwellian);
    }
}
