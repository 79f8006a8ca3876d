namespace Cluster.WPD.Meshes;

/// <summary>A planar or volume mesh as cells and faces. Generators and readers all give this type.</summary>
internal sealed record Mesh
{
    /// <summary>2 in the plane z = 0, or 3.</summary>
    public required int Dimensions { get; init; }

    public required Vec3[] Points { get; init; }

    /// <summary>Where each cell starts in <see cref="CellPoints"/>, and then its length.</summary>
    public required int[] CellStarts { get; init; }

    public required int[] CellPoints { get; init; }

    /// <summary>The same for <see cref="CellFaces"/>. In the plane it equals <see cref="CellStarts"/>.</summary>
    public required int[] FaceStarts { get; init; }

    public required int[] CellFaces { get; init; }

    public required Vec3[] Centres { get; init; }

    public required double[] Volumes { get; init; }

    public required Face[] Faces { get; init; }

    /// <summary>Every boundary, also those joined as periodic pairs, which no face refers to.</summary>
    public required string[] BoundaryNames { get; init; }

    /// <summary>Whether the cells form smooth mesh lines, as a generator's do. Slopes then follow the lines.</summary>
    public bool HasLines { get; init; }

    public Plates Plates { get; init; } = Plates.None;

    /// <summary>How the mesh's file was understood, where that is not plain.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the file holds that the mesh does not, and what may not be as its author meant.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int CellCount => Volumes.Length;

    /// <summary>A cell's corners: anticlockwise in the plane, or else in VTK's order with a positive volume.</summary>
    public ReadOnlySpan<int> PointsOf(int cell) => CellPoints.AsSpan(CellStarts[cell]..CellStarts[cell + 1]);

    /// <summary>
    /// A cell's faces, in the slots of its <see cref="CellShape"/>. A cell that is its own periodic neighbour lists
    /// that face twice.
    /// </summary>
    public ReadOnlySpan<int> FacesOf(int cell) => CellFaces.AsSpan(FaceStarts[cell]..FaceStarts[cell + 1]);

    public CellShape KindOf(int cell) => CellShape.Of(Dimensions, CellStarts[cell + 1] - CellStarts[cell]);

    /// <summary>A face's points in its left cell, as <see cref="CornersOf(int, int)"/> gives them.</summary>
    public Corners CornersOf(int face) => CornersOf(Faces[face].Left, FacesOf(Faces[face].Left).IndexOf(face));

    /// <summary>
    /// The points of one of a cell's faces, anticlockwise about the normal out of the cell. In the plane they are the
    /// two ends, with the cell on the left.
    /// </summary>
    public Corners CornersOf(int cell, int slot) => KindOf(cell).Sides[slot].In(PointsOf(cell));

    /// <summary>The slot across a quadrilateral or hexahedron.</summary>
    public int OppositeSlot(int slot) => (slot + Dimensions) % (2 * Dimensions);

    /// <summary>A face's length in the plane, or else the side of a square of its area.</summary>
    public double WidthOf(in Face face) => Dimensions == 2 ? face.Area : Math.Sqrt(face.Area);

    /// <summary>A cell's longest edge.</summary>
    public double LengthOf(int cell) =>
        (Dimensions == 2 ? ShapeOf(cell).SideRange() : SolidOf(cell).SideRange()).Longest;

    /// <summary>A cell's volume over its largest face.</summary>
    public double HeightOf(int cell)
    {
        double largest = 0;
        foreach (int face in FacesOf(cell))
        {
            largest = Math.Max(largest, Faces[face].Area);
        }

        return Volumes[cell] / largest;
    }

    /// <summary>The points that a planar face runs from and to, with its left cell on the left.</summary>
    public int[] EndsOf(int face) => [.. CornersOf(face)];

    /// <summary>A cell of a planar mesh.</summary>
    public Polygon ShapeOf(int cell) => new(Points, PointsOf(cell));

    /// <summary>A cell of a volume mesh.</summary>
    public Polyhedron SolidOf(int cell) => new(Points, PointsOf(cell));

    /// <summary>Whether a point is in a cell, or on one of its faces to within round-off.</summary>
    public bool Contains(int cell, Vec3 point) =>
        Dimensions == 2 ? ShapeOf(cell).Contains(point with { Z = 0 }) : SolidOf(cell).Contains(point);

    /// <summary>The first cell that <see cref="Contains"/> a point, or -1. One call searches the whole mesh.</summary>
    public int Locate(Vec3 point)
    {
        for (int cell = 0; cell < CellCount; cell++)
        {
            if (Contains(cell, point))
            {
                return cell;
            }
        }

        return -1;
    }

    /// <summary>A position as messages give it.</summary>
    public string Describe(Vec3 point) => Space.Describe(point, Dimensions);

    /// <summary>The same mesh with every length multiplied.</summary>
    public Mesh Scaled(double factor)
    {
        double area = Dimensions == 2 ? factor : factor * factor;
        return factor == 1 ? this : this with
        {
            Points = Array.ConvertAll(Points, point => factor * point),
            Centres = Array.ConvertAll(Centres, centre => factor * centre),
            Volumes = Array.ConvertAll(Volumes, volume => factor * area * volume),
            Faces = Array.ConvertAll(Faces, face =>
                face with { Centre = factor * face.Centre, Area = area * face.Area, Shift = factor * face.Shift }),
        };
    }

    /// <summary>A hash by which a checkpoint knows its mesh. Outer boundaries and round-off do not affect it.</summary>
    public string Identity() => MeshIdentity.Of(this);

    /// <summary>Whether an identity is that of these cells, whichever plates lay between them.</summary>
    public bool HasCellsOf(string identity) => MeshIdentity.CellsIn(identity) == MeshIdentity.CellsIn(Identity());
}
