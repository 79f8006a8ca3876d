namespace Cluster.WPD.Meshes;

/// <summary>A kind of cell, with its corners numbered as VTK 9.6 numbers them.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Plural">The same of several.</param>
/// <param name="Sides">The corners of the face in each slot, anticlockwise when seen from outside.</param>
/// <param name="Mirrored">The order of the corners that turns the cell inside out.</param>
/// <param name="RegularHeight">The volume over the largest face, if every edge has unit length.</param>
internal sealed record CellShape(string Name, string Plural, Corners[] Sides, int[] Mirrored, double RegularHeight)
{
    public static readonly CellShape Triangle =
        new("triangle", "triangles", [new(0, 1), new(1, 2), new(2, 0)], [0, 2, 1], Math.Sqrt(3) / 4);

    public static readonly CellShape Quadrilateral =
        new("quadrilateral", "quadrilaterals", [new(0, 1), new(1, 2), new(2, 3), new(3, 0)], [0, 3, 2, 1], 1);

    public static readonly CellShape Tetrahedron = new(
        "tetrahedron", "tetrahedra", [new(0, 2, 1), new(0, 1, 3), new(1, 2, 3), new(2, 0, 3)], [0, 2, 1, 3],
        Math.Sqrt(6) / 9);

    public static readonly CellShape Pyramid = new(
        "pyramid", "pyramids", [new(0, 3, 2, 1), new(0, 1, 4), new(1, 2, 4), new(2, 3, 4), new(3, 0, 4)],
        [0, 3, 2, 1, 4], Math.Sqrt(2) / 6);

    /// <summary>Alone among the shapes, its first corners run anticlockwise when seen from outside.</summary>
    public static readonly CellShape Prism = new(
        "prism", "prisms", [new(0, 1, 2), new(3, 5, 4), new(0, 3, 4, 1), new(1, 4, 5, 2), new(2, 5, 3, 0)],
        [0, 2, 1, 3, 5, 4], Math.Sqrt(3) / 4);

    /// <summary>Its slots face towards lesser i, j and k, and then towards greater.</summary>
    public static readonly CellShape Hexahedron = new(
        "hexahedron", "hexahedra",
        [new(0, 4, 7, 3), new(0, 1, 5, 4), new(0, 3, 2, 1), new(1, 2, 6, 5), new(3, 7, 6, 2), new(4, 5, 6, 7)],
        [0, 3, 2, 1, 4, 7, 6, 5], 1);

    public int CornerCount => Mirrored.Length;

    /// <summary>For each slot, the edges that lead away from its face, each from its corner on the face.</summary>
    public (int From, int To)[][] Leaving { get; } = [.. Sides.Select(face => Sides
        .SelectMany(side => side.Zip([.. side.Skip(1), side[0]]))
        .Where(edge => face.Contains(edge.First) && !face.Contains(edge.Second)).ToArray())];

    /// <summary>Whether the edges that leave a face end at a face like it, so that the cell is one layer.</summary>
    public bool IsLayerOn(int slot) => CornerCount == 2 * Sides[slot].Length;

    public static CellShape Of(int dimensions, int corners) => (dimensions, corners) switch
    {
        (2, 3) => Triangle,
        (2, 4) => Quadrilateral,
        (3, 4) => Tetrahedron,
        (3, 5) => Pyramid,
        (3, 6) => Prism,
        (3, 8) => Hexahedron,
        _ => throw new ArgumentOutOfRangeException(nameof(corners)),
    };

    public void Mirror(Span<int> corners)
    {
        Span<int> before = stackalloc int[corners.Length];
        corners.CopyTo(before);
        for (int k = 0; k < corners.Length; k++)
        {
            corners[k] = before[Mirrored[k]];
        }
    }
}
