using System.Runtime.InteropServices;
using static Cluster.WPD.Kinetics.Frame;
using Singles = System.Runtime.Intrinsics.Vector256<float>;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// The Boltzmann operator for a stretched grid: the spectral method in a <see cref="Frame"/> of the cell's own, at a
/// cost that does not grow with the Mach number. With f = P + g for the <see cref="FrameCore"/> P, the frame gives
/// Q(g, g + 2 P), so single precision errs only by a share of g.
/// </summary>
/// <remarks>Within a frame, masses are shares of the density, and speeds of the half-width.</remarks>
internal sealed unsafe class FrameOperator : ICollisionOperator
{
    private readonly FrameKernel kernel;
    private readonly VelocityGrid grid;
    private readonly FrameMap map;
    private readonly FrameGain gains;
    private readonly FrameCore core;
    private readonly Table<Lanes> scattered;

    // Spectra, or values at the frame's points.
    private readonly float* departure, partner, whole, scratch;

    // On the grid's side of the map; the last two are planes.
    private readonly float* g, p, gain, lossOfF, lossOfG, estimates, distances;

    public FrameOperator(FrameKernel kernel, VelocityGrid grid, Arena arena)
    {
        this.kernel = kernel;
        this.grid = grid;
        map = new(grid, arena);
        gains = new(kernel, grid.AxisZ.IsFolded, arena);
        core = new(kernel.Gas, grid, arena);
        scattered = arena.Table<Lanes>(1, grid.Length);
        Table<float> spectra = arena.Table<float>(4, map.Size), nodal = arena.Table<float>(7, map.Length);
        departure = spectra.Start(0);
        partner = spectra.Start(1);
        whole = spectra.Start(2);
        scratch = spectra.Start(3);
        g = nodal.Start(0);
        gain = nodal.Start(1);
        lossOfF = nodal.Start(2);
        lossOfG = nodal.Start(3);
        p = nodal.Start(4);
        estimates = nodal.Start(5);
        distances = nodal.Start(6);
    }

    public double Evaluate(ReadOnlySpan<Lanes> f, in Relaxation cell, Span<Lanes> result, Span<double> notes = default)
    {
        GasState state = cell.Maxwellian.State;
        Frame frame = Frame.Of(grid, f, state);
        if (MemoryMarshal.Cast<double, Frame>(notes) is [_] last)
        {
            frame = last[0] = last[0].Next(frame);
        }

        double rate = state.Density * Math.Pow(frame.HalfWidth, kernel.Alpha);
        map.Place(frame);

        // 1. The spectra of g, of g + 2 P and of f.
        if (frame.Beam > 0)
        {
            core.CutBeam(f, frame);
            map.ToRows(Doubles(core.Values), state.Density, p);
            map.ToSpectrum(p, whole);
        }
        else
        {
            core.Values.Clear();
            new Span<float>(whole, map.Size).Clear();
        }

        cell.Maxwellian.AddTo(new(1 - frame.Beam), core.Values);
        f[..grid.Length].CopyTo(result);
        AddScaled(core.Values, -1, result);
        map.ToRows(Doubles(core.Values), state.Density, p);
        map.ToRows(Doubles(result), state.Density, g);
        map.ToSpectrum(g, departure);
        CoreSpectrum.Complete(frame, state, departure, whole, partner, map.Z.Terms);

        // 2. The gain, and the two loss rates.
        gains.Evaluate(departure, partner, scratch);
        map.ToMasses(scratch, gain);
        ToLossRates(whole, lossOfF);
        ToLossRates(departure, lossOfG);

        // 3. Their sum, made conservative.
        WritePlanes(frame, cell, rate);
        double largest = Combine(frame, cell, rate);
        map.FromRows(gain, Doubles(result), rate * state.Density);
        map.FromRows(g, Doubles(scattered[0]), state.Density);
        Projection.Conserve(grid, scattered[0], state, result);
        if (frame.Beam > 0)
        {
            core.AddOwnCollisions(scattered[0], result);
        }

        return rate * largest;
    }

    private void ToLossRates(float* spectrum, float* rates)
    {
        ReadOnlySpan<float> weights = kernel.Loss;
        for (int at = 0; at < map.Size; at += Singles.Count)
        {
            (Vector256.Load(spectrum + at) * Vector256.Create(weights[at..])).Store(scratch + at);
        }

        map.ToRates(scratch, rates);
    }

    private void WritePlanes(in Frame frame, in Relaxation cell, double rate)
    {
        GasState state = cell.Maxwellian.State;
        double perCutOff2 = 1 / Math.Pow(SpectralModes.CutOffShare * frame.HalfWidth, 2);
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            Lanes x = grid.X[b] - All(frame.Centre.X), y = grid.Y[b] - All(frame.Centre.Y);
            Lanes distance = Fma(x, x, y * y) * perCutOff2;
            Lanes estimate = cell.Rates.InPlane(grid.X[b] - All(state.U), grid.Y[b] - All(state.V)) / rate;
            for (int lane = 0, slot = b * Lanes.Count; lane < Lanes.Count; lane++, slot++)
            {
                if (grid.IndexX[slot] < map.X.Count)
                {
                    int at = grid.IndexY[slot] * map.X.Width + grid.IndexX[slot];
                    estimates[at] = (float)estimate[lane];
                    distances[at] = (float)distance[lane];
                }
            }
        }
    }

    // Past the cut-off the loss rate falls to zero, and those nodes would never relax: the estimated rate is their
    // floor. What arrives at each node is left in g.
    private double Combine(in Frame frame, in Relaxation cell, double rate)
    {
        int area = map.Y.Count * map.X.Width;
        double perCutOff2 = 1 / Math.Pow(SpectralModes.CutOffShare * frame.HalfWidth, 2);
        Singles largest = default;
        for (int z = 0, at = 0; z < map.Z.Count; z++)
        {
            Singles added = Vector256.Create((float)(cell.LayerRates[z] / rate));
            double speed = grid.Layer[z].Z - frame.Centre.Z;
            Singles depth = Vector256.Create((float)(2 * speed * speed * perCutOff2 - 1));
            for (int i = 0; i < area; i += Singles.Count, at += Singles.Count)
            {
                Singles m = Vector256.Load(p + at), loss = Vector256.Load(lossOfF + at);
                Singles beyond = Vector256.ClampNative(2 * Vector256.Load(distances + i) + depth, default, Singles.One);
                Singles gained = Vector256.Load(gain + at) - Vector256.Load(lossOfG + at) * m;
                Singles arriving = gained + loss * m;
                loss += beyond * Vector256.MaxNative(Vector256.Load(estimates + i) + added - loss, default);
                (gained - loss * Vector256.Load(g + at)).Store(gain + at);
                arriving.Store(g + at);
                largest = Vector256.MaxNative(largest, loss);
            }
        }

        float most = 0;
        for (int lane = 0; lane < Singles.Count; lane++)
        {
            most = Math.Max(most, largest[lane]);
        }

        return most;
    }
}
