namespace Cluster.WPD.Kinetics;

/// <summary>
/// A cube of velocity space in which one cell's collisions are evaluated. Every number here is a smooth function of
/// the distribution.
/// </summary>
/// <param name="Centre">Its middle.</param>
/// <param name="HalfWidth">L.</param>
/// <param name="PeakVelocity">Where f is highest.</param>
/// <param name="PeakTemperature">That of a Maxwellian as sharp as f is there.</param>
/// <param name="Beam">How far that peak counts as a beam, which is too cold for the frame: from zero to one.</param>
/// <param name="Cloud">About how high f is round that peak.</param>
internal readonly record struct Frame(
    Vec3 Centre, double HalfWidth, Vec3 PeakVelocity, double PeakTemperature, double Beam, double Cloud)
{
    /// <summary>Fourier modes of each parity along an axis, and points on each half of it.</summary>
    public const int Modes = 12, Points = 2 * Modes;

    // The half-width in thermal speeds. Near equilibrium the cut-off must pass the fastest collisions that carry
    // stress; with a beam, resolution matters more.
    private const double Reach = 7, BeamReach = 5.4;

    // The temperature that the frame is made for, over the peak's, from where that peak starts to count as a beam to
    // where it does in full.
    private const double Warm = 2, Cold = 4;

    // The widest frame, over the grid's half-width.
    private const double PastGrid = 1.1;

    // The share by which a frame may be off and still be kept, which grows once it is no longer young.
    private const double LeastSlack = 0.01, MostSlack = 0.25, Young = 7;

    public static Frame Of(VelocityGrid grid, ReadOnlySpan<Lanes> f, in GasState state)
    {
        ConservedSums energetic = default, peaked = default;
        double perPeak = Math.Pow(state.Temperature, Gas.TranslationalCv) / state.Density;
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            Lanes x = grid.X[b] - All(state.U), y = grid.Y[b] - All(state.V), radial = Fma(x, x, y * y);
            Lanes toHeight = grid.Thinning[b] * perPeak;
            LayerSums energy = default, peak = default;
            ReadOnlySpan<Lanes> column = f.Slice(b * layers.Length, layers.Length);
            for (int z = 0; z < layers.Length; z++)
            {
                double speed = layers[z].Z - state.W;
                Lanes value = PositivePart(column[z]), height = value * toHeight;
                energy.Add(value * (radial + All(speed * speed)), layers[z]);
                peak.Add(value * height * height * height, layers[z]);
            }

            energetic.Add(x, y, energy);
            peaked.Add(x, y, peak);
        }

        // Those sums measure x and y from the gas's velocity, and z from rest.
        Vec3 origin = state.Velocity with { Z = 0 };

        // The frame follows where the thermal energy is. A Maxwellian's has 5/3 of its own variance.
        GasState spread = energetic.Total().ToState();
        double hot = Math.Max(0.6 * spread.Temperature, state.Temperature);

        // The fourth power of a Maxwellian is one of a quarter of its temperature. That of f finds the highest peak.
        GasState top = peaked.Total().ToState();
        Vec3 velocity = origin + top.Velocity;
        double temperature = Math.Max(4 * top.Temperature, 0.5 * Math.Pow(grid.Box.SpacingAt(velocity), 2));
        double beam = Ramp.Between(Warm, Cold, hot / temperature);
        double excess = Math.Max(state.Temperature - temperature, 0) / hot;

        // Ripples must not widen a frame far past the grid, since a wider one has more of them.
        double reach = double.Lerp(Reach, BeamReach, beam);
        double widest = Math.Max(PastGrid * grid.Box.Breadth, reach * Math.Sqrt(state.Temperature));
        return new(
            origin + spread.Velocity, Math.Min(reach * Math.Sqrt(hot), widest), velocity, temperature, beam,
            excess * state.Density / Math.Pow(Math.Tau * hot, Gas.TranslationalCv));
    }

    /// <summary>How many evaluations the cell has had with a beam.</summary>
    public double Age { get; private init; }

    /// <summary>
    /// This frame, if it still serves, or else the newer one. A beam's frame feeds back on the thin tail that sets it,
    /// and may swing for ever, so the older a run is the less readily it moves.
    /// </summary>
    public Frame Next(in Frame newer)
    {
        if (HalfWidth == 0 || Beam + newer.Beam == 0)
        {
            return newer with { Age = Age };
        }

        double slack = Math.Clamp(LeastSlack * Math.Pow(2, (Age - Young) / 3), LeastSlack, MostSlack);
        bool Near(double a, double b, double scale) => Math.Abs(a - b) <= slack * scale;
        bool serves = Near(Beam, newer.Beam, 5)
            && Near(HalfWidth, newer.HalfWidth, HalfWidth) && Near((Centre - newer.Centre).Length, 0, HalfWidth)
            && Near(PeakTemperature, newer.PeakTemperature, 4 * PeakTemperature)
            && Near((PeakVelocity - newer.PeakVelocity).Length, 0, Reach * Math.Sqrt(PeakTemperature))
            && Near(Cloud, newer.Cloud, 20 * Math.Max(Cloud, newer.Cloud));
        return (serves ? this : newer) with { Age = Age + 1 };
    }
}
