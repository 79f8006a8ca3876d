using static Cluster.WPD.Kinetics.Frame;
using static Cluster.WPD.Kinetics.SmallMatrices;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// Carries fields between a grid and a frame, an axis at a time. On the grid's side they are singles in rows along x,
/// as [layer, y, x].
/// </summary>
internal sealed unsafe class FrameMap
{
    private const int Square = Points * Points;

    // A smaller share of the mass is dropped, since its products would be subnormal and slow.
    private const double LeastMass = 1e-20;

    private readonly VelocityGrid grid;
    private readonly float* rows, layers, turned;

    public FrameMap(VelocityGrid grid, Arena arena)
    {
        this.grid = grid;
        X = new(grid.AxisX, arena);
        Y = new(grid.AxisY, arena);
        Z = new(grid.AxisZ, arena);
        rows = arena.Array<float>(Z.Count * Y.Count * Points);
        layers = arena.Array<float>(Z.Count * Square);
        turned = arena.Array<float>(Points * Math.Max(X.Width, Math.Max(Y.Width, Z.Width)));
    }

    public FrameAxis X { get; }

    public FrameAxis Y { get; }

    public FrameAxis Z { get; }

    /// <summary>The terms of a spectrum, and the points of the frame, or of its upper half if that is folded.</summary>
    public int Size => Z.Terms * Square;

    /// <summary>The singles in a field on the grid's side.</summary>
    public int Length => Z.Count * Y.Count * X.Width;

    public void Place(in Frame frame)
    {
        X.Place(frame.Centre.X, frame.HalfWidth);
        Y.Place(frame.Centre.Y, frame.HalfWidth);
        Z.Place(frame.Centre.Z, frame.HalfWidth);
    }

    /// <summary>Stored values as shares of a density.</summary>
    public void ToRows(ReadOnlySpan<double> values, double density, float* masses)
    {
        for (int z = 0; z < Z.Count; z++)
        {
            double toMass = grid.Layer[z].Weight / density;
            int layer = grid.LayerOffsets[z];
            for (int y = 0; y < Y.Count; y++)
            {
                ReadOnlySpan<int> offsets = grid.Offsets.AsSpan(y * X.Count, X.Count);
                float* row = masses + (z * Y.Count + y) * X.Width;
                for (int x = 0; x < offsets.Length; x++)
                {
                    double mass = toMass * values[offsets[x] + layer];
                    row[x] = Math.Abs(mass) < LeastMass ? 0 : (float)mass;
                }
            }
        }
    }

    /// <summary>The reverse, for the density <paramref name="scale"/>.</summary>
    public void FromRows(float* masses, Span<double> values, double scale)
    {
        for (int z = 0; z < Z.Count; z++)
        {
            double toValue = scale / grid.Layer[z].Weight;
            int layer = grid.LayerOffsets[z];
            for (int y = 0; y < Y.Count; y++)
            {
                ReadOnlySpan<int> offsets = grid.Offsets.AsSpan(y * X.Count, X.Count);
                float* row = masses + (z * Y.Count + y) * X.Width;
                for (int x = 0; x < offsets.Length; x++)
                {
                    values[offsets[x] + layer] = toValue * row[x];
                }
            }
        }
    }

    /// <summary>The spectrum of the nodes' masses.</summary>
    public void ToSpectrum(float* masses, float* spectrum)
    {
        Multiply(masses, X.Width, Z.Count * Y.Count, X.Count, X.ToTerms, Points, rows);
        Turn(Y.ToTerms, Y);
        for (int z = 0; z < Z.Count; z++)
        {
            Multiply(turned, Y.Width, Points, Y.Count, rows + z * Y.Count * Points, Points, layers + z * Square);
        }

        Turn(Z.ToTerms, Z);
        Multiply(turned, Z.Width, Z.Terms, Z.Count, layers, Square, spectrum);
    }

    /// <summary>Sums a spectrum at the nodes.</summary>
    public void ToRates(float* spectrum, float* rates) =>
        Back(spectrum, X.RateFromTerms, Y.RateFromTerms, Z.RateFromTerms, rates);

    /// <summary>The nodes' masses, from a density at the frame's points.</summary>
    public void ToMasses(float* density, float* masses) =>
        Back(density, X.MassFromPoints, Y.MassFromPoints, Z.MassFromPoints, masses);

    private void Back(float* field, float* alongX, float* alongY, float* alongZ, float* result)
    {
        Multiply(alongZ, Points, Z.Count, Z.Terms, field, Square, layers);
        for (int z = 0; z < Z.Count; z++)
        {
            Multiply(alongY, Points, Y.Count, Points, layers + z * Square, Points, rows + z * Y.Count * Points);
        }

        Turn(alongX, X);
        Multiply(rows, Points, Z.Count * Y.Count, Points, turned, X.Width, result);
    }

    // Transposes one of an axis's matrices, with zeros for the nodes that pad it.
    private void Turn(float* matrix, FrameAxis axis)
    {
        for (int term = 0; term < axis.Terms; term++)
        {
            for (int node = 0; node < axis.Width; node++)
            {
                turned[term * axis.Width + node] = node < axis.Count ? matrix[node * Points + term] : 0;
            }
        }
    }
}
