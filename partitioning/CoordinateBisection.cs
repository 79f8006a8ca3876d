using Cluster.WPD.Meshes;

namespace Cluster.WPD.Partitioning;

/// <summary>Halves the cells again and again, each time along the coordinate that cuts the fewest faces.</summary>
internal sealed class CoordinateBisection
{
    private readonly CellGraph graph;
    private readonly int parts;

    /// <summary>
    /// For each coordinate, the cells in its order. Every piece stays sorted as it is split, so each is sorted once.
    /// </summary>
    private readonly int[][] orders;

    /// <summary>The first part of the piece that each cell is in, and in the end its part.</summary>
    private readonly int[] partOf;

    private readonly int[] scratch;

    private CoordinateBisection(Mesh mesh, CellGraph graph, int parts)
    {
        Vec3[] centres = mesh.Centres;
        this.graph = graph;
        this.parts = parts;
        partOf = new int[centres.Length];
        scratch = new int[centres.Length];

        // Polar coordinates follow the mesh lines round a body, which x and y would cut as staircases.
        long[] x = Quantise(centres, centre => centre.X), y = Quantise(centres, centre => centre.Y);
        long[] angle = Quantise(centres, centre => Math.Atan2(centre.Y, centre.X));
        long[] radius = Quantise(centres, centre => centre.Length);
        if (mesh.Dimensions == 2)
        {
            orders = [Order(y, x), Order(x, y), Order(angle, radius), Order(radius, angle)];
            return;
        }

        // A body may be a cylinder along z, or round about x.
        long[] z = Quantise(centres, centre => centre.Z);
        long[] fromNose = Quantise(centres, centre => Math.Atan2((centre with { X = 0 }).Length, centre.X));
        long[] roll = Quantise(centres, centre => Math.Atan2(centre.Z, centre.Y));
        orders =
        [
            Order(z, y, x), Order(y, x, z), Order(x, z, y), Order(angle, z, radius), Order(fromNose, roll, radius),
            Order(roll, fromNose, radius), Order(radius, fromNose, roll),
        ];
    }

    public static int[] Split(Mesh mesh, CellGraph graph, int parts)
    {
        var bisection = new CoordinateBisection(mesh, graph, parts);
        bisection.Bisect(0, parts);
        return bisection.partOf;
    }

    /// <summary>
    /// Rounds a coordinate to 30 bits, so that round-off does not shuffle the cells of one mesh line.
    /// </summary>
    private static long[] Quantise(Vec3[] centres, Converter<Vec3, double> coordinate)
    {
        double[] values = Array.ConvertAll(centres, coordinate);
        double min = values.Min(), range = values.Max() - min, size = Math.Max(range, 1e-3 * Math.Abs(min));
        return Array.ConvertAll(values, value => size > 0 ? (long)Math.Round((value - min) / size * (1 << 30)) : 0);
    }

    private static int[] Order(long[] first, long[] second)
    {
        int[] cells = [.. Enumerable.Range(0, first.Length)];
        Array.Sort(Array.ConvertAll(cells, cell => (first[cell] << 31) | second[cell]), cells);
        return cells;
    }

    private static int[] Order(long[] first, long[] second, long[] third) =>
        Order(first, [.. second.Zip(third, (major, minor) => (major >> 15 << 15) | (minor >> 16))]);

    private int CellsBefore(int part) => (int)((long)partOf.Length * part / parts);

    private void Bisect(int first, int end)
    {
        if (end - first == 1)
        {
            return;
        }

        int middle = (first + end) / 2;
        Range upper = CellsBefore(middle)..CellsBefore(end);
        int[] best = orders.MinBy(order => CountCut(order.AsSpan(upper), first, middle))!;
        Assign(best.AsSpan(upper), middle);
        foreach (int[] order in orders)
        {
            MoveToEnd(order.AsSpan(CellsBefore(first)..CellsBefore(end)), middle);
        }

        Bisect(first, middle);
        Bisect(middle, end);
    }

    /// <summary>The faces that would be cut if these cells left their piece.</summary>
    private int CountCut(ReadOnlySpan<int> leaving, int piece, int newPiece)
    {
        Assign(leaving, newPiece);
        int cut = 0;
        foreach (int cell in leaving)
        {
            foreach (int neighbour in graph.NeighboursOf(cell))
            {
                cut += partOf[neighbour] == piece ? 1 : 0;
            }
        }

        Assign(leaving, piece);
        return cut;
    }

    private void Assign(ReadOnlySpan<int> cells, int piece)
    {
        foreach (int cell in cells)
        {
            partOf[cell] = piece;
        }
    }

    private void MoveToEnd(Span<int> cells, int piece)
    {
        int kept = 0, moved = 0;
        foreach (int cell in cells)
        {
            if (partOf[cell] == piece)
            {
                scratch[moved++] = cell;
            }
            else
            {
                cells[kept++] = cell;
            }
        }

        scratch.AsSpan(0, moved).CopyTo(cells[kept..]);
    }
}
