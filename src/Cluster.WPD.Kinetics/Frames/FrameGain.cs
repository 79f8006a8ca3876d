using static Cluster.WPD.Kinetics.Frame;
using Singles = System.Runtime.Intrinsics.Vector256<float>;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// The gain term in a frame, in single precision, with one thread's scratch. The lanes of a vector are directions, so
/// a transform has no shuffles, and at this size a dense one with its two symmetries beats an FFT.
/// </summary>
/// <remarks>A spectrum is [kz, ky, kx], with the cosines and then the sines. A folded z has only cosines.</remarks>
internal sealed unsafe class FrameGain
{
    private const int Plane = Modes * Modes, Cube = Modes * Plane, Half = Modes / 2;

    private readonly FrameKernel kernel;

    // The halves of the frame along z that are stored.
    private readonly int halves;

    // For each of those, and of the two spectra, the four parities in x and y, as [z, y, x].
    private readonly Singles* fields;

    // For cosines and for sines, [mode, point] on the first quarter of an axis.
    private readonly Singles* waves;

    // Each point's four mirror images.
    private readonly Vector128<float>* sums;

    // How many modes along an axis lie within the sphere, given the other two.
    private readonly int[] lengths = new int[Plane];

    public FrameGain(FrameKernel kernel, bool isFolded, Arena arena)
    {
        this.kernel = kernel;
        halves = isFolded ? 1 : 2;
        fields = arena.Array<Singles>(halves * 8 * Cube);
        waves = arena.Array<Singles>(2 * Modes * Half);
        sums = arena.Array<Vector128<float>>(halves * 4 * Cube);
        for (int i = 0; i < Modes * Half; i++)
        {
            (double sine, double cosine) = double.SinCosPi(i / Half * (i % Half + 0.5) / Modes);
            waves[i] = Vector256.Create((float)cosine);
            waves[Modes * Half + i] = Vector256.Create((float)sine);
        }

        for (int i = 0; i < Plane; i++)
        {
            lengths[i] = (int)
                Math.Ceiling(Math.Sqrt(Math.Max(Plane - i / Modes * (i / Modes) - i % Modes * (i % Modes), 0)));
        }
    }

    /// <summary>Writes (Q+(a, b) + Q+(b, a))/2 at the points, as [z, y, x].</summary>
    public void Evaluate(float* a, float* b, float* gain)
    {
        new Span<Vector128<float>>(sums, halves * 4 * Cube).Clear();
        for (int row = 0; row < kernel.Gain.Rows; row++)
        {
            int odd = FrameKernel.Parts[row % FrameKernel.Parts.Length];
            for (int field = 0; field < 8 * halves; field++)
            {
                int source = ((field ^ odd) & 3) + 4 * (field / 8);
                AlongZ(field % 8 < 4 ? a : b, kernel.Gain.Start(row), odd, source, fields + field * Cube);
            }

            for (int z = 0; z < Modes; z++)
            {
                Singles* planes = fields + z * Plane;
                for (int field = 0; field < 8 * halves; field++)
                {
                    if (halves == 2 && field < 8)
                    {
                        SplitHalves(planes + field * Cube, planes + (8 + field) * Cube);
                    }

                    AcrossPlane(planes + field * Cube, field % 4);
                    if (field % 8 == 7)
                    {
                        AddProducts(planes + (field - 7) * Cube, sums + 4 * (field / 8 * Cube + z * Plane));
                    }
                }
            }
        }

        for (int point = 0; point < halves * Cube; point++)
        {
            int x = point % Modes, y = point / Modes % Modes, z = point / Plane;
            float* layer = gain + (z < Modes ? (halves - 1) * Modes + z : Points - 1 - z) * Points * Points;
            for (int image = 0; image < 4; image++)
            {
                int column = (image & 1) == 0 ? Modes + x : Modes - 1 - x;
                int line = (image & 2) == 0 ? Modes + y : Modes - 1 - y;
                layer[line * Points + column] = 0.5f * Vector128.Sum(sums[4 * point + image]);
            }
        }
    }

    // From the two parities in z to the upper and the lower half. The lower's sign is the same in both factors of a
    // product, and so does not matter.
    private static void SplitHalves(Singles* ofCosines, Singles* ofSines)
    {
        for (nint i = 0; i < Plane; i++)
        {
            (ofCosines[i], ofSines[i]) = (ofCosines[i] + ofSines[i], ofCosines[i] - ofSines[i]);
        }
    }

    // A weight that is odd along an axis turns its cosines into sines, and its sines into negative cosines. The bits of
    // `source` are the axes along which the terms that are read are sines.
    private void AlongZ(float* spectrum, Singles* weights, int odd, int source, Singles* field)
    {
        float sign = int.IsEvenInteger(int.PopCount(source & odd)) ? 1 : -1;
        float* first = spectrum + (((source >> 2) * Points + (source >> 1 & 1)) * Points + (source & 1)) * Modes;
        Singles* line = stackalloc Singles[Modes];
        for (int i = 0; i < Plane; i++, weights += Modes)
        {
            int count = lengths[i];
            float* modes = first + i / Modes * Points + i % Modes;
            for (int k = 0; k < count; k += 2)
            {
                line[k] = weights[k] * (sign * modes[k * Points * Points]);
                line[k + 1] = weights[k + 1] * (sign * modes[(k + 1) * Points * Points]);
            }

            Sum(line, 1, count, (odd ^ source) >> 2, field + i, Plane);
        }
    }

    private void AcrossPlane(Singles* plane, int parity)
    {
        for (int kx = 0; kx < Modes; kx++)
        {
            Sum(plane + kx, Modes, lengths[kx], parity >> 1, plane + kx, Modes);
        }

        for (int y = 0; y < Modes; y++)
        {
            Sum(plane + y * Modes, 1, Modes, parity & 1, plane + y * Modes, 1);
        }
    }

    // Sums a series of cosines or sines at the points of half an axis. Even and odd modes differ in sign between a
    // point and its image in that half's middle.
    [MethodImpl(Inline)]
    private void Sum(Singles* modes, nint from, int count, int isSine, Singles* values, nint to)
    {
        Singles e0 = default, e1 = default, e2 = default, e3 = default, e4 = default, e5 = default;
        Singles o0 = default, o1 = default, o2 = default, o3 = default, o4 = default, o5 = default;
        for (Singles* w = waves + isSine * Modes * Half, end = w + count * Half; w < end; w += 2 * Half)
        {
            Singles even = *modes, odd = modes[from];
            modes += 2 * from;
            e0 = Vector256.MultiplyAddEstimate(even, w[0], e0);
            e1 = Vector256.MultiplyAddEstimate(even, w[1], e1);
            e2 = Vector256.MultiplyAddEstimate(even, w[2], e2);
            e3 = Vector256.MultiplyAddEstimate(even, w[3], e3);
            e4 = Vector256.MultiplyAddEstimate(even, w[4], e4);
            e5 = Vector256.MultiplyAddEstimate(even, w[5], e5);
            o0 = Vector256.MultiplyAddEstimate(odd, w[6], o0);
            o1 = Vector256.MultiplyAddEstimate(odd, w[7], o1);
            o2 = Vector256.MultiplyAddEstimate(odd, w[8], o2);
            o3 = Vector256.MultiplyAddEstimate(odd, w[9], o3);
            o4 = Vector256.MultiplyAddEstimate(odd, w[10], o4);
            o5 = Vector256.MultiplyAddEstimate(odd, w[11], o5);
        }

        Singles flip = Vector256.Create(isSine << 31).AsSingle();
        values[0] = e0 + o0;
        values[to] = e1 + o1;
        values[2 * to] = e2 + o2;
        values[3 * to] = e3 + o3;
        values[4 * to] = e4 + o4;
        values[5 * to] = e5 + o5;
        values[6 * to] = (e5 - o5) ^ flip;
        values[7 * to] = (e4 - o4) ^ flip;
        values[8 * to] = (e3 - o3) ^ flip;
        values[9 * to] = (e2 - o2) ^ flip;
        values[10 * to] = (e1 - o1) ^ flip;
        values[11 * to] = (e0 - o0) ^ flip;
    }

    // The four parities give the four quadrants, in each of which phi of one field meets psi of the other.
    private static void AddProducts(Singles* plane, Vector128<float>* sums)
    {
        for (Singles* a = plane, end = plane + Plane; a < end; a++, sums += 4)
        {
            Singles* b = a + 4 * Cube;
            Singles a0 = a[0] + a[Cube],
                a1 = a[0] - a[Cube],
                a2 = a[2 * Cube] + a[3 * Cube],
                a3 = a[2 * Cube] - a[3 * Cube];
            Singles b0 = b[0] + b[Cube],
                b1 = b[0] - b[Cube],
                b2 = b[2 * Cube] + b[3 * Cube],
                b3 = b[2 * Cube] - b[3 * Cube];
            sums[0] = Cross(a0 + a2, b0 + b2, sums[0]);
            sums[1] = Cross(a1 + a3, b1 + b3, sums[1]);
            sums[2] = Cross(a0 - a2, b0 - b2, sums[2]);
            sums[3] = Cross(a1 - a3, b1 - b3, sums[3]);
        }
    }

    [MethodImpl(Inline)]
    private static Vector128<float> Cross(Singles a, Singles b, Vector128<float> sum) => Vector128.MultiplyAddEstimate(
        a.GetLower(), b.GetUpper(), Vector128.MultiplyAddEstimate(a.GetUpper(), b.GetLower(), sum));
}
