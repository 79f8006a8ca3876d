using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Cluster.WPD.Kinetics;

/// <summary>The few vector operations that the kernels need beyond the operators, at any vector width.</summary>
internal static unsafe class Simd
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector.Create(value);

    /// <summary>The vector that starts at this value.</summary>
    [MethodImpl(Inline)]
    public static Lanes LanesAt(ReadOnlySpan<double> values, int first) => Vector.Create(values[first..]);

    /// <summary>a b + c, fused where the hardware can.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, double b, Lanes c) => Vector.MultiplyAddEstimate(a, All(b), c);

    [MethodImpl(Inline)]
    public static Lanes PositivePart(Lanes a) => Vector.MaxNative(a, Lanes.Zero);

    [MethodImpl(Inline)]
    public static Lanes NegativePart(Lanes a) => Vector.MinNative(a, Lanes.Zero);

    [MethodImpl(Inline)]
    public static Lanes SquareRoot(Lanes a) =>
#if EMULATED_VECTORS
        Vector.Sqrt(a);
#else
        Vector.SquareRoot(a);
#endif

    public static double Largest(Lanes a)
    {
        double largest = a[0];
        for (int i = 1; i < Lanes.Count; i++)
        {
            largest = Math.Max(largest, a[i]);
        }

        return largest;
    }

    [MethodImpl(Inline)]
    public static Span<double> Doubles(Span<Lanes> vectors) => MemoryMarshal.Cast<Lanes, double>(vectors);

    /// <summary>result += weight values.</summary>
    [MethodImpl(Inline)]
    public static void AddScaled(ReadOnlySpan<Lanes> values, double weight, Span<Lanes> result)
    {
        result = result[..values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            result[i] = Fma(values[i], weight, result[i]);
        }
    }

    /// <summary>Loads the vector with this index from singles.</summary>
    [MethodImpl(Inline)]
    public static Lanes Widen(ReadOnlySpan<float> singles, int index)
    {
        fixed (float* source = singles.Slice(index * Lanes.Count, Lanes.Count))
        {
            return Widen(source);
        }
    }

    /// <summary>Loads one vector's worth of singles.</summary>
    [MethodImpl(Inline)]
    public static Lanes Widen(float* source)
    {
        if (Lanes.Count == 8 && Avx512F.IsSupported)
        {
            return AsLanes(Avx512F.ConvertToVector512Double(Vector256.Load(source)));
        }

        if (Lanes.Count == 4 && Avx.IsSupported)
        {
            return AsLanes(Avx.ConvertToVector256Double(Vector128.Load(source)));
        }

        SingleLanes singles = default;
        Unsafe.CopyBlockUnaligned(&singles, source, (uint)(Lanes.Count * sizeof(float)));
        return Vector.WidenLower(singles);
    }

    /// <summary>Stores a vector as singles.</summary>
    [MethodImpl(Inline)]
    public static void Narrow(Lanes values, Span<float> destination, int index)
    {
        SingleLanes singles = Vector.Narrow(values, values);
        new ReadOnlySpan<float>(&singles, Lanes.Count).CopyTo(destination[(index * Lanes.Count)..]);
    }

    /// <summary>Exchanges the real and imaginary parts of interleaved complex numbers.</summary>
    [MethodImpl(Inline)]
    public static Lanes SwapPairs(Lanes a) => Lanes.Count switch
    {
        8 => AsLanes(Vector512.Shuffle(As<Vector512<double>>(a), Vector512.Create(1L, 0, 3, 2, 5, 4, 7, 6))),
        4 => AsLanes(Vector256.Shuffle(As<Vector256<double>>(a), Vector256.Create(1L, 0, 3, 2))),
        _ => AsLanes(Vector128.Shuffle(As<Vector128<double>>(a), Vector128.Create(1L, 0))),
    };

    [MethodImpl(Inline)]
    private static T As<T>(Lanes lanes) => Unsafe.BitCast<Lanes, T>(lanes);

    [MethodImpl(Inline)]
    private static Lanes AsLanes<T>(T vector) => Unsafe.BitCast<T, Lanes>(vector);
}
