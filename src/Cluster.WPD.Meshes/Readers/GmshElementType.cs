namespace Cluster.WPD.Meshes;

/// <summary>A kind of Gmsh element. Its corners come first among its nodes, at any order.</summary>
/// <param name="Dimension">0 for a point, 1 for a line, 2 for a surface and 3 for a volume.</param>
internal readonly record struct GmshElementType(int Dimension, int Corners, int Nodes)
{
    /// <summary>For each shape, the numbers of its types of order 1 to 5, and how many nodes each has.</summary>
    private static readonly (int Dimension, int[] Numbers, int[] Nodes)[] Shapes =
    [
        (0, [15], [1]),
        (1, [1, 8, 26, 27, 28], [2, 3, 4, 5, 6]),
        (2, [2, 9, 20, 21, 22, 23, 24, 25], [3, 6, 9, 10, 12, 15, 15, 21]),
        (2, [3, 16, 10, 39, 36, 40, 41, 37, 38], [4, 8, 9, 12, 16, 16, 20, 25, 36]),
        (3, [4, 11, 137, 29, 32, 33, 30, 31], [4, 10, 16, 20, 22, 28, 35, 56]),
        (3, [7, 19, 14, 125, 126, 118, 127, 119, 120], [5, 13, 14, 21, 29, 30, 37, 55, 91]),
        (3, [6, 18, 13, 111, 112, 90, 113, 91, 106], [6, 15, 18, 24, 33, 40, 42, 75, 126]),
        (3, [5, 17, 12, 99, 100, 101, 92, 93, 94], [8, 20, 27, 32, 44, 56, 64, 125, 216]),
    ];

    private static readonly Dictionary<long, GmshElementType> ByNumber = Shapes
        .SelectMany(shape => shape.Numbers.Zip(shape.Nodes, (number, nodes) =>
            ((long)number, new GmshElementType(shape.Dimension, shape.Nodes[0], nodes))))
        .ToDictionary();

    public static GmshElementType Of(long number, Scanner scanner) => ByNumber.TryGetValue(number, out var type)
        ? type
        : throw scanner.Fault($"Element type {number} is not a line, triangle, quadrilateral, tetrahedron, pyramid, "
            + "prism or hexahedron of order 1 to 5.");
}
