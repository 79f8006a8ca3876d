namespace Cluster.WPD.Meshes;

/// <summary>What one rank holds of a mesh. A whole mesh is the one part of one rank.</summary>
internal sealed record MeshPart
{
    /// <summary>
    /// The rank's own cells, and then some layers of others' cells round them. Both runs of cells, the faces and the
    /// points keep the whole mesh's order. Where the last layer ends, a face has no right cell and no boundary either.
    /// </summary>
    public required Mesh Mesh { get; init; }

    public required MeshOutline Outline { get; init; }

    /// <summary>How many of the cells are the rank's own.</summary>
    public required int Owned { get; init; }

    /// <summary>The whole mesh's number of each cell.</summary>
    public required int[] Cells { get; init; }

    /// <summary>The same of each face.</summary>
    public required int[] Faces { get; init; }

    /// <summary>The same of each point.</summary>
    public required int[] Points { get; init; }

    /// <summary>The rank that owns each cell.</summary>
    public required int[] Owners { get; init; }

    /// <summary>Which of the outline's regions each of the rank's own cells is in.</summary>
    public required int[] Regions { get; init; }

    public bool IsWhole => Owned == Outline.CellCount;

    /// <summary>The boundary faces of the rank's own cells.</summary>
    public IEnumerable<int> BoundaryFaces => Enumerable.Range(0, Mesh.Faces.Length)
        .Where(face => Mesh.Faces[face].IsBoundary && Mesh.Faces[face].Left < Owned);

    public static MeshPart Whole(Mesh mesh)
    {
        int[] regions = RegionsOf(mesh);
        return new()
        {
            Mesh = mesh,
            Outline = MeshOutline.Of(mesh, regions),
            Owned = mesh.CellCount,
            Cells = [.. Enumerable.Range(0, mesh.CellCount)],
            Faces = [.. Enumerable.Range(0, mesh.Faces.Length)],
            Points = [.. Enumerable.Range(0, mesh.Points.Length)],
            Owners = new int[mesh.CellCount],
            Regions = regions,
        };
    }

    /// <summary>Where a cell of the whole mesh is among the rank's own; negative if it is another's.</summary>
    public int OwnCell(int cell) => Array.BinarySearch(Cells, 0, Owned, cell);

    // Numbered in the order of their first cells.
    private static int[] RegionsOf(Mesh mesh)
    {
        DisjointSets sets = DisjointSets.OfCells(mesh);
        int[] regions = new int[mesh.CellCount];
        for (int cell = 0, count = 0; cell < regions.Length; cell++)
        {
            regions[cell] = sets.Find(cell) == cell ? count++ : regions[sets.Find(cell)];
        }

        return regions;
    }
}
