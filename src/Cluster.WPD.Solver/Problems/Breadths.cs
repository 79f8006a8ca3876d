namespace Cluster.WPD.Solver;

/// <summary>
/// The lengths that stand for the sizes of a domain, its cells and its faces. A volume mesh that is one cell thick
/// between mirrors, or across a period, holds a planar flow: it gets the lengths of its plane, whatever its depth.
/// </summary>
internal sealed class Breadths
{
    private readonly int dimensions;

    public Breadths(MeshOutline outline, Func<int, bool> isMirror)
    {
        dimensions = outline.Dimensions;
        Depth = outline.Thicknesses
            .Where(way => outline.Faces.All(face => isMirror(face.Boundary) || !MeshOutline.IsAcross(face.Normal, way)))
            .OrderBy(way => (Math.Round(Math.Abs(way.Z) / way.Length, 3), Math.Abs(way.Y) / way.Length))
            .LastOrDefault();
        double surface = outline.Faces.Where(face => !IsEnd(face)).Sum(face => face.Area);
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

    /// <summary>Delta_i, a cell's least width.</summary>
    public double OfCell(Mesh mesh, int cell) => mesh.Volumes[cell] / Sides(mesh, cell).Largest;

    /// <summary>Half of a cell's surface over its volume: how often a molecule of unit speed leaves it.</summary>
    public double Crossings(Mesh mesh, int cell) => Sides(mesh, cell).Sum / (2 * mesh.Volumes[cell]);

    private (double Largest, double Sum) Sides(Mesh mesh, int cell)
    {
        double largest = 0, sum = 0;
        foreach (int face in mesh.FacesOf(cell))
        {
            double area = IsEnd(mesh.Faces[face]) ? 0 : mesh.Faces[face].Area;
            (largest, sum) = (Math.Max(largest, area), sum + area);
        }

        return (largest, sum);
    }
}
