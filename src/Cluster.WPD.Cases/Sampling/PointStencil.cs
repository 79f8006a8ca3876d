using Cluster.WPD.Meshes;

namespace Cluster.WPD.Cases;

/// <summary>Takes a cell field to a point, on the least-squares plane of the cell that holds it.</summary>
internal sealed class PointStencil : IPointValue
{
    private readonly int cell;
    private readonly (int Cell, double Weight)[] weights;
    private readonly int[] surrounding;
    private readonly bool isNearBoundary;

    public PointStencil(Mesh mesh, int cell, Vec3 point)
    {
        Face[] FacesOf(int owner) => [.. mesh.FacesOf(owner).ToArray().Select(face => mesh.Faces[face])];
        (int Cell, Vec3 Offset)[] neighbours = [.. FacesOf(cell).Where(face => !face.IsBoundary).Select(face =>
        {
            Vec3 across = mesh.Centres[face.Right] + face.Shift - mesh.Centres[face.Left];
            return face.Left == cell ? (face.Right, across) : (face.Left, -across);
        })];

        // Neighbours beyond the point count the most, which on a box is interpolation between centres, with no jump at
        // a face.
        Vec3 r = point - mesh.Centres[cell];
        double Weight(Vec3 d) => (d.Dot(r) > 0 ? 1 : 1e-3) / d.Dot(d);

        Vec3 solved = PlaneFit.Solve(neighbours.Select(near => (near.Offset, Weight(near.Offset))), r);
        weights =
        [
            .. neighbours.Select(neighbour =>
                (neighbour.Cell, Weight(neighbour.Offset) * solved.Dot(neighbour.Offset))),
        ];

        // It takes two rings of neighbours to enclose a triangle's corners.
        Face[] nearFaces = [.. neighbours.Select(neighbour => neighbour.Cell).Append(cell).SelectMany(FacesOf)];
        surrounding =
        [
            .. nearFaces.SelectMany(face => new[] { face.Left, face.Right }).Where(other => other >= 0).Distinct(),
        ];
        isNearBoundary = nearFaces.Any(face => face.IsBoundary);
        this.cell = cell;
    }

    public IEnumerable<int> Cells => surrounding;

    /// <summary>
    /// Makes no new extreme at a shock. Towards a boundary no cell bounds the value, so only a positive sign is kept.
    /// </summary>
    public double Value(Func<int, double> field, bool isPositive)
    {
        double value = field(cell) + weights.Sum(neighbour => neighbour.Weight * (field(neighbour.Cell) - field(cell)));
        double least = surrounding.Min(field), most = surrounding.Max(field);
        return !isNearBoundary ? Math.Min(Math.Max(value, least), most)
            : isPositive ? Math.Max(value, least / 2)
            : value;
    }
}
