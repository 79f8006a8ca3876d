namespace Cluster.WPD.Meshes;

/// <summary>The nodes (i, j, k) of a volume cell that is cut, and the pieces between them.</summary>
/// <param name="Shape">The cell's.</param>
/// <param name="Shares">
/// How far along i, j and k the nodes lie, from 0 to 1. Directions that span a triangle have the same, even parts.
/// </param>
internal sealed record Lattice(CellShape Shape, double[][] Shares)
{
    private static readonly int[][] Turns = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

    private int N => Shares[0].Length - 1;

    /// <summary>The slots from which a shape's i, j and k lead away, or else slots of the same chords.</summary>
    public static int[] SlotsOf(CellShape shape) => shape == CellShape.Prism ? [2, 2, 0] : [0, 1, 2];

    /// <summary>Each piece's corners, either way round.</summary>
    public IEnumerable<(int I, int J, int K)[]> Pieces() =>
        from k in Enumerable.Range(0, Shares[2].Length - 1)
        from j in Enumerable.Range(0, Shares[1].Length - 1)
        from i in Enumerable.Range(0, N)
        from piece in PiecesAt(i, j, k)
        where piece.All(Holds)
        select piece;

    /// <summary>A node as a mean of the cell's corners, of weights that do not add up to 1.</summary>
    /// <param name="node">Its indices.</param>
    /// <param name="isEven">Whether to take the parts as even, which makes the weights whole numbers.</param>
    public double[] Weights((int I, int J, int K) node, bool isEven)
    {
        (int i, int j, int k) = node;
        double[] Line(int axis, int at) =>
            isEven ? [Shares[axis].Length - 1 - at, at] : [1 - Shares[axis][at], Shares[axis][at]];
        static double[] Square(double[] u, double[] v) => [u[0] * v[0], u[1] * v[0], u[1] * v[1], u[0] * v[1]];
        double[] Stacked(double[] bottom) => [.. from layer in Line(2, k) from weight in bottom select layer * weight];
        return Shape.CornerCount switch
        {
            4 => [N - i, i - j, j - k, k],
            5 => [.. Square([N - k - i, i], [N - k - j, j]), k * Math.Max(N - k, 1)],
            6 => Stacked([N - i, i - j, j]),
            _ => Stacked(Square(Line(0, i), Line(1, j))),
        };
    }

    private bool Holds((int I, int J, int K) node) => Shape.CornerCount switch
    {
        4 => node.I >= node.J && node.J >= node.K,
        5 => Math.Max(node.I, node.J) + node.K <= N,
        6 => node.I >= node.J,
        _ => true,
    };

    /// <summary>What fills one cube of the lattice, of which the cell may hold only some.</summary>
    private IEnumerable<(int, int, int)[]> PiecesAt(int i, int j, int k)
    {
        (int, int)[] square = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
        (int, int, int)[] At(int layer, params (int I, int J)[] ring) => [.. ring.Select(at => (at.I, at.J, layer))];
        (int, int, int)[] Stacked(params (int, int)[] ring) => [.. At(k, ring), .. At(k + 1, ring)];

        // Freudenthal's tetrahedra: the ways from one corner of the cube to the opposite one, an axis at a time.
        (int, int, int)[] Way(int[] axes) => [.. Enumerable.Range(0, 4).Select(steps =>
            (i + (axes[0] < steps ? 1 : 0), j + (axes[1] < steps ? 1 : 0), k + (axes[2] < steps ? 1 : 0)))];
        return Shape.CornerCount switch
        {
            4 => Turns.Select(Way),
            5 =>
            [
                [.. At(k, square), (i, j, k + 1)], [.. At(k + 1, square), (i + 1, j + 1, k)],
                [.. At(k, square[1], square[2]), .. At(k + 1, square[0], square[1])],
                [.. At(k, square[3], square[2]), .. At(k + 1, square[0], square[3])],
            ],
            6 => [Stacked(square[..3]), Stacked(square[0], square[2], square[3])],
            _ => [Stacked(square)],
        };
    }
}
