using System.Runtime.Intrinsics;

namespace Cluster.WPD.Solver;

/// <summary>A square matrix on the <see cref="FlowFields"/>, by columns.</summary>
internal readonly record struct FlowBlock(FlowFields A, FlowFields B, FlowFields C, FlowFields D)
    : IGasBlock<FlowBlock, FlowFields>
{
    [MethodImpl(Inline)]
    public static FlowBlock operator +(in FlowBlock m, in FlowBlock n) =>
        new(m.A + n.A, m.B + n.B, m.C + n.C, m.D + n.D);

    [MethodImpl(Inline)]
    public static FlowBlock operator -(in FlowBlock m, in FlowBlock n) =>
        new(m.A - n.A, m.B - n.B, m.C - n.C, m.D - n.D);

    [MethodImpl(Inline)]
    public static FlowFields operator *(in FlowBlock m, in FlowFields v) =>
        FlowFields.MultiplyAdd(v[0], m.A, v[1] * m.B) + FlowFields.MultiplyAdd(v[2], m.C, v[3] * m.D);

    [MethodImpl(Inline)]
    public static FlowBlock operator *(in FlowBlock m, in FlowBlock n) =>
        new(m * n.A, m * n.B, m * n.C, m * n.D);

    public static FlowBlock From(in Block whole) => new(whole[0].Flow, whole[1].Flow, whole[2].Flow, whole[3].Flow);

    [MethodImpl(Inline)]
    public static FlowFields Narrow(in Fields fields) => fields.Flow;

    [MethodImpl(Inline)]
    public static Fields Widen(in FlowFields fields) => new(fields.Values, default);

    [MethodImpl(Inline)]
    public static FlowFields Scaled(double k, in FlowFields fields) => k * fields;

    [MethodImpl(Inline)]
    public static double Dot(in FlowFields row, in FlowFields column) => row.Dot(column);

    [MethodImpl(Inline)]
    public static FlowBlock Outer(in FlowFields column, in FlowFields row) =>
        new(row[0] * column, row[1] * column, row[2] * column, row[3] * column);

    [MethodImpl(Inline)]
    public FlowFields After(in FlowFields row) => new(Vector256.Create(row.Dot(A), row.Dot(B), row.Dot(C), row.Dot(D)));

    /// <summary>By Gauss-Jordan elimination on the columns, with pivoting.</summary>
    public FlowBlock Inverse()
    {
        Span<FlowFields> left = [A, B, C, D];
        Span<FlowFields> right = [FlowFields.Unit(0), FlowFields.Unit(1), FlowFields.Unit(2), FlowFields.Unit(3)];
        for (int row = 0; row < FlowFields.Count; row++)
        {
            int pivot = row;
            for (int column = row + 1; column < FlowFields.Count; column++)
            {
                pivot = Math.Abs(left[column][row]) > Math.Abs(left[pivot][row]) ? column : pivot;
            }

            double scale = 1 / left[pivot][row];
            FlowFields l = scale * left[pivot], r = scale * right[pivot];
            left[pivot] = left[row];
            right[pivot] = right[row];
            for (int column = 0; column < FlowFields.Count; column++)
            {
                double factor = left[column][row];
                left[column] = column == row ? l : left[column] - factor * l;
                right[column] = column == row ? r : right[column] - factor * r;
            }
        }

        return new(right[0], right[1], right[2], right[3]);
    }
}
