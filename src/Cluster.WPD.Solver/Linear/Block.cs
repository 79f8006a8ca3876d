namespace Cluster.WPD.Solver;

/// <summary>A 4 x 4 matrix, by columns.</summary>
internal readonly record struct Block(Vec4 A, Vec4 B, Vec4 C, Vec4 D)
{
    public static Block operator +(in Block m, in Block n) => new(m.A + n.A, m.B + n.B, m.C + n.C, m.D + n.D);

    public static Block operator -(in Block m, in Block n) => new(m.A - n.A, m.B - n.B, m.C - n.C, m.D - n.D);

    public static Block operator *(double k, in Block m) => new(k * m.A, k * m.B, k * m.C, k * m.D);

    [MethodImpl(Inline)]
    public static Vec4 operator *(in Block m, in Vec4 v) =>
        Vector256.MultiplyAddEstimate(m.A, Vector256.Create(v[0]), m.B * v[1]) + Vector256.MultiplyAddEstimate(m.C, Vector256.Create(v[2]), m.D * v[3]);

    [MethodImpl(Inline)]
    public static Block operator *(in Block m, in Block n) => new(m * n.A, m * n.B, m * n.C, m * n.D);

    /// <summary>dU/d(rho, u, v, T).</summary>
    public static Block ConservedChange(in GasState s) => new(
        s.ConservedChange(Unit(0)).Values, s.ConservedChange(Unit(1)).Values, s.ConservedChange(Unit(2)).Values, s.ConservedChange(Unit(3)).Values);

    public static Vec4 Unit(int index) => Vec4.Zero.WithElement(index, 1);

    /// <summary>By Gauss-Jordan elimination on the columns, with pivoting.</summary>
    public Block Inverse()
    {
        Span<Vec4> left = [A, B, C, D], right = [Unit(0), Unit(1), Unit(2), Unit(3)];
        for (int row = 0; row < 4; row++)
        {
            int pivot = row;
            for (int column = row + 1; column < 4; column++)
            {
                pivot = Math.Abs(left[column][row]) > Math.Abs(left[pivot][row]) ? column : pivot;
            }

            double scale = 1 / left[pivot][row];
            (Vec4 l, Vec4 r) = (scale * left[pivot], scale * right[pivot]);
            (left[pivot], right[pivot]) = (left[row], right[row]);
            for (int column = 0; column < 4; column++)
            {
                double factor = left[column][row];
                (left[column], right[column]) = column == row ? (l, r) : (left[column] - factor * l, right[column] - factor * r);
            }
        }

        return new(right[0], right[1], right[2], right[3]);
    }
}
