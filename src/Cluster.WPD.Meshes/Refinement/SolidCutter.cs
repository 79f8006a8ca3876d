namespace Cluster.WPD.Meshes;

/// <summary>Cuts every volume cell once, into cells of its own shape. A pyramid gives tetrahedra too.</summary>
/// <param name="whole">What is cut.</param>
/// <param name="sharesOf">As for <see cref="CellCutter"/>, with the sides that <see cref="Chords"/> have.</param>
internal sealed class SolidCutter(Subdivision whole, Func<int, double[]> sharesOf)
{
    private readonly Mesh mesh = whole.Mesh;
    private readonly List<Vec3> chart = [];
    private readonly List<(int Origin, int[] Corners)> cells = [];
    private readonly List<(int Boundary, int[] Corners)> faces = [];

    // Neighbours know a node by the drawn points that it is a mean of, and by their shares if all parts were even.
    private readonly Dictionary<((int, double), (int, double), (int, double), (int, double)), int> onFaces = [];

    public Subdivision Cut()
    {
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Cut(cell);
        }

        // A generator's cells stay in rows.
        (double, double, double) Row(Vec3 at) => (Math.Round(at.Z, 9), Math.Round(at.Y, 9), at.X);
        (int Origin, int[] Corners)[] ordered =
            whole.Place is null ? [.. cells] : [.. cells.OrderBy(cell => Row(chart[cell.Corners[0]]))];
        MeshBuilder builder = new(whole.Place is null ? chart : [.. chart.Select(whole.Place)], 3);
        Array.ForEach(ordered, cell => builder.AddCell(cell.Corners));
        foreach ((int boundary, int[] corners) in faces.OrderBy(face => face.Boundary))
        {
            builder.AddBoundaryFace(mesh.BoundaryNames[boundary], corners);
        }

        // Only a plate's faces have a name and lie between cells, and only a file has plates.
        Mesh cut = builder.Build(mesh.HasLines, 1, isWall: _ => true).Mesh;
        return whole with
        {
            Mesh = cut with { Notes = mesh.Notes, Warnings = mesh.Warnings },
            Origins = [.. ordered.Select(cell => cell.Origin)],
            Chart = Array.ConvertAll(cut.CellPoints, point => whole.Place is null ? cut.Points[point] : chart[point]),
        };
    }

    private void Cut(int cell)
    {
        CellShape shape = mesh.KindOf(cell);
        Lattice lattice =
            new(shape, [.. Lattice.SlotsOf(shape).Select(slot => sharesOf(mesh.FaceStarts[cell] + slot))]);
        int[] order = OrderOf(cell);
        Dictionary<(int, int, int), Node> nodes = [];
        Node NodeAt((int, int, int) at) =>
            nodes.TryGetValue(at, out Node node) ? node : nodes[at] = Add(cell, order, lattice, at);
        foreach (Node[] piece in lattice.Pieces().Select(piece => Array.ConvertAll(piece, NodeAt)))
        {
            int[] corners = Array.ConvertAll(piece, node => node.Point);
            cells.Add((whole.Origins[cell], corners));
            foreach (Corners side in CellShape.Of(3, piece.Length).Sides)
            {
                int slots = side.Aggregate(-1, (common, corner) => common & piece[corner].Slots);
                if (slots != 0 && mesh.Faces[mesh.FacesOf(cell)[int.Log2(slots)]] is { IsBoundary: true } face)
                {
                    faces.Add((face.Boundary, [.. side.In(corners)]));
                }
            }
        }
    }

    /// <summary>
    /// The cell's corner for each of its lattice's. The pieces of a tetrahedron have one new direction of edge, between
    /// the middles of its edges 0-2 and 1-3, and that is made the shortest.
    /// </summary>
    private int[] OrderOf(int cell)
    {
        Vec3[] at = [.. whole.ChartOf(cell)];
        int[][] orders =
            at.Length == 4 ? [[0, 1, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2]] : [[.. Enumerable.Range(0, at.Length)]];
        return orders.MinBy(order => (at[order[0]] + at[order[2]] - at[order[1]] - at[order[3]]).Length)!;
    }

    private Node Add(int cell, int[] order, Lattice lattice, (int, int, int) node)
    {
        double[] even = lattice.Weights(node, isEven: true);
        int[] used = [.. Enumerable.Range(0, even.Length).Where(k => even[k] != 0)];
        int slots = lattice.Shape.Sides.Index()
            .Sum(side => used.All(k => side.Item.Contains(order[k])) ? 1 << side.Index : 0);
        if (slots != 0)
        {
            (int, double)[] key =
            [
                .. used.Select(k => (CellCutter.DrawnPoint(mesh, cell, order[k]), even[k] / even.Sum())).Order(),
                default, default, default,
            ];
            if (!onFaces.TryAdd((key[0], key[1], key[2], key[3]), chart.Count))
            {
                return new(onFaces[(key[0], key[1], key[2], key[3])], slots);
            }
        }

        // Measured from a corner, so that a face in a plane of constant x, y or z stays exactly in it.
        double[] weights = lattice.Weights(node, isEven: false);
        Vec3 At(int k) => whole.ChartOf(cell)[order[k]];
        chart.Add(used.Aggregate(At(used[0]), (sum, k) => sum + weights[k] / weights.Sum() * (At(k) - At(used[0]))));
        return new(chart.Count - 1, slots);
    }

    /// <param name="Point">In the new mesh.</param>
    /// <param name="Slots">A bit for each of the cell's faces that it lies on.</param>
    private readonly record struct Node(int Point, int Slots);
}
