namespace Cluster.WPD.Solver;

/// <summary>
/// The lengths that stand for the sizes of a domain, its cells and its faces. A volume mesh that is one cell thick
/// between mirrors, or across a period, holds a planar flow: it gets the lengths of its plane, whatever its depth.
/// </summary>
internal sealed class Breadths
{
    // Two mirrors of one cell whose normals are more opposed than this cosine enclose a wedge, or a layer.
    private const double Facing = -0.6;

    private readonly int dimensions;
    private readonly Func<int, bool> isMirror;

    public Breadths(MeshOutline outline, Func<int, bool> isMirror)
    {
        dimensions = outline.Dimensions;
        this.isMirror = isMirror;
        Depth = outline.Thicknesses
            .Where(way => outline.Faces.All(face => isMirror(face.Boundary) || !MeshOutline.IsAcross(face.Normal, way)))
            .OrderBy(way => (Math.Round(Math.Abs(way.Z) / way.Length, 3), Math.Abs(way.Y) / way.Length))
            .LastOrDefault();

        // A sector of a volume has the width of the whole, however thin it is.
        bool isSector = !IsPlanar && outline.Faces.Any(face => !isMirror(face.Boundary));
        double surface = outline.Faces.Where(face => !IsEnd(face) && !(isSector && isMirror(face.Boundary)))
            .Sum(face => face.Area);
        Domain = surface > 0 ? 2 * outline.Volume / surface
            : IsPlanar ? Math.Sqrt(OfArea(outline.Volume))
            : Math.Cbrt(outline.Volume);
    }

    /// <summary>How far the gas typically is from crossing to a boundary: a channel's height.</summary>
    public double Domain { get; }

    /// <summary>The way across a planar flow's volume mesh, and zero for any other.</summary>
    public Vec3 Depth { get; }

    public bool IsPlanar => dimensions == 2 || Depth != default;

    /// <summary>Whether a face is at the front or back of a planar flow's volume mesh.</summary>
    public bool IsEnd(in Face face) => Depth != default && MeshOutline.IsAcross(face.Normal, Depth);

    /// <summary>A surface's length in a planar flow, or else the side of a square as large.</summary>
    public double OfArea(double area) =>
        dimensions == 2 ? area : Depth == default ? Math.Sqrt(area) : area / Depth.Length;

    /// <summary>Delta_i, a cell's volume over its largest face.</summary>
    public double OfCell(Mesh mesh, int cell) => mesh.Volumes[cell] / Sides(mesh, cell).Max(face => face.Area);

    /// <summary>A cell's least extent: that of a brick is Delta_i, and that of a tetrahedron three times it.</summary>
    public double LeastExtent(Mesh mesh, int cell) => Sides(mesh, cell).Min(face => Extent(mesh, cell, face.Normal));

    /// <summary>Half of a cell's surface over its volume: how often a molecule of unit speed leaves it.</summary>
    public double Crossings(Mesh mesh, int cell) =>
        Sides(mesh, cell).Sum(face => face.Area) / (2 * mesh.Volumes[cell]);

    public static double Extent(Mesh mesh, int cell, Vec3 direction)
    {
        double least = double.MaxValue, most = double.MinValue;
        foreach (int point in mesh.PointsOf(cell))
        {
            double along = mesh.Points[point].Dot(direction);
            (least, most) = (Math.Min(least, along), Math.Max(most, along));
        }

        return most - least;
    }

    // Nothing varies across a cell that fills the gap between two mirrors, so those faces give it no length.
    private Face[] Sides(Mesh mesh, int cell)
    {
        Face[] faces = Array.ConvertAll(mesh.FacesOf(cell).ToArray(), face => mesh.Faces[face]);
        bool IsMirror(Face face) => dimensions == 3 && face.Boundary >= 0 && isMirror(face.Boundary);
        bool Encloses(Face face) =>
            IsMirror(face) && faces.Any(other => IsMirror(other) && other.Normal.Dot(face.Normal) < Facing);
        return Array.FindAll(faces, face => !IsEnd(face) && (IsPlanar || !Encloses(face)));
    }
}
