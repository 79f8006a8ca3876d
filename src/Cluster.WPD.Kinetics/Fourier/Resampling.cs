namespace Cluster.WPD.Kinetics;

/// <summary>
/// Trigonometric interpolation between two grids on one box, which keeps the Fourier modes that both hold. It is a
/// small matrix product along each axis, and costs less than one transform of the finer grid.
/// </summary>
internal sealed unsafe class Resampling
{
    private readonly VelocityGrid from, to;

    // Vectors in a row along x, on each grid.
    private readonly int fromRow, toRow;

    // [to, from] along z and y, and [from, to] along x.
    private readonly double* alongZ, alongY, alongX;

    // The values as [z, y, x], before and after each product.
    private readonly Lanes* source, afterZ, afterY, target;

    public Resampling(VelocityGrid from, VelocityGrid to, Arena arena)
    {
        this.from = from;
        this.to = to;
        VelocityBox a = from.Box, b = to.Box;
        fromRow = (a.NodesX + Lanes.Count - 1) / Lanes.Count;
        toRow = (b.NodesX + Lanes.Count - 1) / Lanes.Count;
        alongZ = Matrix(from.AxisZ, to.AxisZ, a.NodesZ, b.NodesZ, (1, a.Layers), arena);
        alongY = Matrix(from.AxisY, to.AxisY, a.NodesY, b.NodesY, (1, a.NodesY), arena);
        alongX = Matrix(from.AxisX, to.AxisX, a.NodesX, b.NodesX, (toRow * Lanes.Count, 1), arena);
        source = arena.Array<Lanes>(a.Layers * a.NodesY * fromRow);
        afterZ = arena.Array<Lanes>(b.Layers * a.NodesY * fromRow);
        afterY = arena.Array<Lanes>(b.Layers * b.NodesY * fromRow);
        target = arena.Array<Lanes>(b.Layers * b.NodesY * toRow);
    }

    public void Apply(ReadOnlySpan<Lanes> f, Span<Lanes> result)
    {
        fixed (Lanes* read = f[..from.Length], written = result[..to.Length])
        {
            Apply(read, written);
        }
    }

    private void Apply(Lanes* f, Lanes* result)
    {
        VelocityBox a = from.Box, b = to.Box;
        Reorder(from, (double*)f, (double*)source, fromRow * Lanes.Count, toRows: true);
        Multiply(alongZ, a.Layers, b.Layers, a.Layers, source, a.NodesY * fromRow, afterZ);
        for (int z = 0; z < b.Layers; z++)
        {
            Multiply(
                alongY, a.NodesY, b.NodesY, a.NodesY, afterZ + z * a.NodesY * fromRow, fromRow,
                afterY + z * b.NodesY * fromRow);
        }

        Multiply((double*)afterY, fromRow * Lanes.Count, b.Layers * b.NodesY, a.NodesX, (Lanes*)alongX, toRow, target);
        Reorder(to, (double*)result, (double*)target, toRow * Lanes.Count, toRows: false);
    }

    // The Dirichlet kernel of the modes below both Nyquist frequencies. An axis that does not change is left alone.
    private static double* Matrix(
        VelocityAxis from, VelocityAxis to, int fromNodes, int toNodes, (int From, int To) stride, Arena arena)
    {
        double period = fromNodes * from.Spacing;
        IEnumerable<int> modes = Enumerable.Range(1, (Math.Min(fromNodes, toNodes) - 1) / 2);
        double Dirichlet(double distance) =>
            (1 + 2 * modes.Sum(k => Math.Cos(k * Math.Tau * distance / period))) / period;

        double* matrix = arena.Array<double>(from.Count * stride.From + to.Count * stride.To);
        for (int i = 0; i < from.Count; i++)
        {
            for (int j = 0; j < to.Count; j++)
            {
                double direct = Dirichlet(to.Nodes[j] - from.Nodes[i]);
                double weight = from.IsFolded ? 0.5 * (direct + Dirichlet(to.Nodes[j] + from.Nodes[i])) : direct;
                double identity = i == j ? 1 : 0;
                matrix[i * stride.From + j * stride.To] = fromNodes == toNodes ? identity : weight * from.Weight(i);
            }
        }

        return matrix;
    }

    private static void Reorder(VelocityGrid grid, double* f, double* rows, int rowLength, bool toRows)
    {
        int countX = grid.Box.NodesX;
        for (int z = 0; z < grid.AxisZ.Count; z++)
        {
            double* layer = f + grid.LayerOffsets[z];
            for (int y = 0; y < grid.Box.NodesY; y++, rows += rowLength)
            {
                ReadOnlySpan<int> offsets = grid.Offsets.AsSpan(y * countX, countX);
                for (int x = 0; toRows && x < offsets.Length; x++)
                {
                    rows[x] = layer[offsets[x]];
                }

                for (int x = 0; !toRows && x < offsets.Length; x++)
                {
                    layer[offsets[x]] = rows[x];
                }
            }
        }
    }

    // result[rows, width] = left[rows, depth] right[depth, width], four rows at a time. The last four may repeat a row.
    private static void Multiply(
        double* left, int leftStride, int rows, int depth, Lanes* right, nint width, Lanes* result)
    {
        for (int r0 = 0; r0 < rows; r0 += 4)
        {
            int r1 = Math.Min(r0 + 1, rows - 1), r2 = Math.Min(r0 + 2, rows - 1), r3 = Math.Min(r0 + 3, rows - 1);
            double* a0 = left + r0 * leftStride, a1 = left + r1 * leftStride;
            double* a2 = left + r2 * leftStride, a3 = left + r3 * leftStride;
            for (nint column = 0; column < width; column++)
            {
                Lanes s0 = default, s1 = default, s2 = default, s3 = default;
                Lanes* b = right + column;
                for (nint k = 0; k < depth; k++, b += width)
                {
                    s0 = Fma(*b, a0[k], s0);
                    s1 = Fma(*b, a1[k], s1);
                    s2 = Fma(*b, a2[k], s2);
                    s3 = Fma(*b, a3[k], s3);
                }

                result[r0 * width + column] = s0;
                result[r1 * width + column] = s1;
                result[r2 * width + column] = s2;
                result[r3 * width + column] = s3;
            }
        }
    }
}
