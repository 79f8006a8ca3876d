using System.Runtime.InteropServices;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// A number for each macroscopic field: a state, a slope or an increment. The solver's kernels treat all fields alike,
/// and take their number from here.
/// </summary>
/// <param name="Values">Those that every flow has.</param>
/// <param name="Extra">Rotation, which is zero in a monatomic gas, and w, which is zero in a plane.</param>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(double))]
internal readonly record struct Fields(Vector256<double> Values, Vector128<double> Extra) : IFields<Fields>
{
    public const int RotationField = 4, DepthField = 5;

    [MethodImpl(Inline)]
    public Fields(double density, double u, double v, double temperature, double rotation = 0, double w = 0)
        : this(Vector256.Create(density, u, v, temperature), Vector128.Create(rotation, w))
    {
    }

    [MethodImpl(Inline)]
    public Fields(double density, Vec3 velocity, double temperature, double rotation = 0)
        : this(density, velocity.X, velocity.Y, temperature, rotation, velocity.Z)
    {
    }

    public static int Count => DepthField + 1;

    public FlowFields Flow => new(Values);

    public double Density => Values[0];

    /// <summary>Of <see cref="GasState.Primitive"/> values and slopes, which have it in the density's place.</summary>
    public double Pressure => Values[0];

    public double U => Values[1];

    public double V => Values[2];

    public double Temperature => Values[3];

    public double Rotation => Extra[0];

    public double W => Extra[1];

    public Vec3 Velocity
    {
        [MethodImpl(Inline)]
        get => new(U, V, W);
    }

    public double Largest
    {
        get
        {
            Vector128<double> pair = Vector128.Max(Vector128.Max(Values.GetLower(), Values.GetUpper()), Extra);
            return Math.Max(pair[0], pair[1]);
        }
    }

    public double this[int field]
    {
        [MethodImpl(Inline)]
        get => field < FlowFields.Count ? Values[field] : Extra[field - FlowFields.Count];
    }

    [MethodImpl(Inline)]
    public static Fields operator +(Fields a, Fields b) => new(a.Values + b.Values, a.Extra + b.Extra);

    [MethodImpl(Inline)]
    public static Fields operator -(Fields a, Fields b) => new(a.Values - b.Values, a.Extra - b.Extra);

    [MethodImpl(Inline)]
    public static Fields operator -(Fields a) => new(-a.Values, -a.Extra);

    [MethodImpl(Inline)]
    public static Fields operator *(Fields a, Fields b) => new(a.Values * b.Values, a.Extra * b.Extra);

    [MethodImpl(Inline)]
    public static Fields operator *(double k, Fields a) => new(k * a.Values, k * a.Extra);

    [MethodImpl(Inline)]
    public static Fields operator /(Fields a, Fields b) => new(a.Values / b.Values, a.Extra / b.Extra);

    [MethodImpl(Inline)]
    public static Fields operator /(Fields a, double k) => new(a.Values / k, a.Extra / k);

    [MethodImpl(Inline)]
    public static Fields Same(double value) => new(Vector256.Create(value), Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Fields Unit(int field) => field < FlowFields.Count
        ? new(FlowFields.Unit(field).Values, default)
        : new(default, field == RotationField ? Vector128.Create(1.0, 0) : Vector128.Create(0, 1.0));

    /// <summary>From the first few values; the rest are zero.</summary>
    public static Fields Read(ReadOnlySpan<double> values)
    {
        Fields fields = default;
        values[..Math.Min(values.Length, Count)]
            .CopyTo(MemoryMarshal.Cast<Fields, double>(new Span<Fields>(ref fields)));
        return fields;
    }

    [MethodImpl(Inline)]
    public Fields Abs() => new(Vector256.Abs(Values), Vector128.Abs(Extra));

    [MethodImpl(Inline)]
    public double Dot(Fields other) => Vector256.Dot(Values, other.Values) + Vector128.Dot(Extra, other.Extra);

    /// <summary>As many as there is room for.</summary>
    public void CopyTo(Span<double> values) =>
        MemoryMarshal.Cast<Fields, double>(new ReadOnlySpan<Fields>(in this))[..values.Length].CopyTo(values);
}
