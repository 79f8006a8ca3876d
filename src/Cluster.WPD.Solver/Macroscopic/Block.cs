namespace Cluster.WPD.Solver;

/// <summary>A square matrix on all the <see cref="Fields"/>, by columns. A solver keeps only a part of it.</summary>
[InlineArray(Fields.DepthField + 1)]
internal struct Block
{
    private Fields first;

    public static Block operator +(in Block m, in Block n) => Sum(m, 1, n);

    public static Block operator -(in Block m, in Block n) => Sum(m, -1, n);

    public static Block operator *(double k, in Block m) => Sum(default, k, m);

    /// <summary>The matrix of a linear map, which gets <paramref name="given"/> and each field's unit vector.</summary>
    public static Block Of<T>(T given, Func<T, Fields, Conserved> map)
    {
        Block block = default;
        for (int field = 0; field < Fields.Count; field++)
        {
            block[field] = map(given, Fields.Unit(field)).Values;
        }

        return block;
    }

    /// <summary>The derivative of the conserved state.</summary>
    public static Block ConservedChange(in GasState state) => Of(state, static (s, unit) => s.ConservedChange(unit));

    [MethodImpl(Inline)]
    public readonly Fields Row(int field) =>
        new(this[0][field], this[1][field], this[2][field], this[3][field], this[4][field], this[5][field]);

    [MethodImpl(Inline)]
    private static Block Sum(in Block m, double k, in Block n)
    {
        Unsafe.SkipInit(out Block sum);
        for (int field = 0; field < Fields.Count; field++)
        {
            sum[field] = m[field] + k * n[field];
        }

        return sum;
    }
}
