using static Cluster.WPD.Kinetics.Frame;
using Singles = System.Runtime.Intrinsics.Vector256<float>;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// The spectrum of a <see cref="FrameCore"/> P. Its Maxwellian enters exactly. Where the frame cannot hold P, the
/// filter (1 + a) exp(-a) takes the ripples off it and leaves its temperature alone.
/// </summary>
internal static unsafe class CoreSpectrum
{
    // A core's spectrum is made to fall at least to about exp(-Decay) at the last mode.
    private const double Decay = 6;

    /// <param name="frame">The cell's.</param>
    /// <param name="state">That of the Maxwellian.</param>
    /// <param name="departure">The spectrum of g = f - P.</param>
    /// <param name="whole">That of P's share of the beam, and afterwards of g + P.</param>
    /// <param name="partner">Receives that of g + 2 P.</param>
    /// <param name="layers">How many terms the spectra have along z.</param>
    public static void Complete(
        in Frame frame, in GasState state, float* departure, float* whole, float* partner, int layers)
    {
        double perTemperature = 0.5 * Math.Pow(Math.PI / frame.HalfWidth, 2);
        double coldest = double.Lerp(state.Temperature, frame.PeakTemperature, frame.Beam);
        double extra = Math.Max(Decay / (Modes * Modes) - perTemperature * coldest, 0);
        Vec3 shift = (state.Velocity - frame.Centre) / frame.HalfWidth;
        Span<float> alongX = stackalloc float[Points], alongY = stackalloc float[Points];
        Span<float> alongZ = stackalloc float[Points];
        Span<float> squares = stackalloc float[Points], damping = stackalloc float[Points];
        for (int k = 0; k < Modes; k++)
        {
            double size = (k == 0 ? 0.5 : 1) * Math.Exp(-Math.Min(perTemperature * state.Temperature * k * k, 20));
            alongX[k] = (float)(size * double.CosPi(k * shift.X));
            alongX[Modes + k] = (float)(size * double.SinPi(k * shift.X));
            alongY[k] = (float)(size * double.CosPi(k * shift.Y));
            alongY[Modes + k] = (float)(size * double.SinPi(k * shift.Y));
            alongZ[k] = (float)(size * (1 - frame.Beam) * double.CosPi(k * shift.Z));
            alongZ[Modes + k] = (float)(size * (1 - frame.Beam) * double.SinPi(k * shift.Z));
            squares[k] = squares[Modes + k] = (float)(extra * k * k);
            damping[k] = damping[Modes + k] = (float)Math.Exp(-extra * k * k);
        }

        for (int line = 0; line < layers * Points; line++)
        {
            (int z, int y) = Math.DivRem(line, Points);
            Singles rest = Vector256.Create(1 + squares[z] + squares[y]);
            for (int x = 0, at = line * Points; x < Points; x += Singles.Count, at += Singles.Count)
            {
                Singles filter = damping[z] * damping[y] * Vector256.Create<float>(damping[x..])
                    * (rest + Vector256.Create<float>(squares[x..]));
                Singles maxwellian = alongZ[z] * alongY[y] * Vector256.Create<float>(alongX[x..]);
                Singles held = filter * (Vector256.Load(whole + at) + maxwellian);
                Singles sum = Vector256.Load(departure + at) + held;
                sum.Store(whole + at);
                (sum + held).Store(partner + at);
            }
        }
    }
}
