using System.Runtime.InteropServices;
using static Cluster.WPD.Kinetics.Frame;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// The mode weights of a frame of unit half-width. The operator is invariant under translation, and a half-width L
/// multiplies its weights by L^(3 + alpha), so these serve every cell.
/// </summary>
/// <remarks>
/// A direction and its mirror images are taken together. Their weights are sums of four parts: even along every axis,
/// or odd along two. The sum of their gains is the sum of those parts' products.
/// </remarks>
internal sealed class FrameKernel : ICollisionKernel
{
    /// <summary>Along which axes each part is odd: 1 for x, 2 for y and 4 for z.</summary>
    public static readonly int[] Parts = [0, 3, 5, 6];

    // A vector holds phi of this many directions, and then their psi.
    private const int DirectionsInGroup = 4;

    private readonly Arena arena = new();

    public FrameKernel(Gas gas, int directions)
    {
        Gas = gas;
        Alpha = SpectralModes.Alpha(gas);
        SpectralModes modes = new(gas, new(Points, Points, Points, 1, 1, 1), directions: 2, coldest: 1);
        (Vec3 Direction, double Weight)[] octant = Octant.Like(directions);
        int groups = (octant.Length + DirectionsInGroup - 1) / DirectionsInGroup;
        Gain = arena.Table<Vector256<float>>(groups * Parts.Length, Modes * Modes * Modes);
        double[] loss = new double[Gain.Width];
        for (int mode = 0; mode < loss.Length; mode++)
        {
            Vec3 k = new(mode / Modes % Modes, mode / (Modes * Modes), mode % Modes);

            // Cutting the spectrum off would leave ripples far out, which the heat flux weighs by |c|^3.
            double filter = k.Length < Modes ? Math.Exp(-6 * Math.Pow(k.Length / Modes, 8)) : 0;
            for (int d = 0; d < octant.Length; d++)
            {
                // The half sphere has four images of each direction, and the kernel's factor is 4 C.
                double scale = filter * Math.Sqrt(16 * SpectralModes.KernelConstant(gas) * octant[d].Weight);
                for (int part = 0; part < Parts.Length; part++)
                {
                    (double phi, double psi) = PartOf(modes, Math.PI * k, octant[d].Direction, Parts[part]);
                    ref Vector256<float> weights = ref Gain[d / DirectionsInGroup * Parts.Length + part][mode];
                    weights = weights.WithElement(d % DirectionsInGroup, (float)(scale * phi))
                        .WithElement(d % DirectionsInGroup + DirectionsInGroup, (float)(scale * psi));
                    loss[mode] += scale * scale * phi * psi;
                }
            }
        }

        Loss = [.. Enumerable.Range(0, Points * Points * Points).Select(term =>
            (float)loss[(term / Points % Modes * Modes + term % Modes) * Modes + term / (Points * Points) % Modes])];
    }

    public Gas Gas { get; }

    public double Noise => 1e-5;

    public int Notes => Unsafe.SizeOf<Frame>() / sizeof(double);

    public double Alpha { get; }

    /// <summary>A row for each group of directions and each part, as [ky, kx, kz].</summary>
    public Table<Vector256<float>> Gain { get; }

    /// <summary>The weight that turns the spectrum of f into that of its loss rate, term by term.</summary>
    public float[] Loss { get; }

    public bool ModelsBeam(ReadOnlySpan<double> notes) => MemoryMarshal.Cast<double, Frame>(notes)[0].Beam > 0.5;

    public ICollisionOperator Operator(VelocityGrid grid, Arena arena) => new FrameOperator(this, grid, arena);

    public void Dispose() => arena.Dispose();

    private static (double Phi, double Psi) PartOf(SpectralModes modes, Vec3 k, Vec3 direction, int odd)
    {
        double phi = 0, psi = 0;
        for (int flipped = 0; flipped < 4; flipped++)
        {
            Vec3 image = new((flipped & 1) == 0 ? k.X : -k.X, (flipped & 2) == 0 ? k.Y : -k.Y, k.Z);
            double share = int.IsEvenInteger(int.PopCount(flipped & odd)) ? 0.25 : -0.25;
            (double along, double across) = modes.At(image, direction);
            phi += share * along;
            psi += share * across;
        }

        return (phi, psi);
    }
}
