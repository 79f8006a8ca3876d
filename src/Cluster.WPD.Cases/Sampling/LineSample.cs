using Cluster.WPD.Meshes;

namespace Cluster.WPD.Cases;

/// <summary>A point of a line that lies in the gas, and how a cell field is taken to it.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Stencils">One for each cell that holds it, in the whole mesh's numbers. Their mean counts.</param>
internal sealed record LineSample(Vec3 Point, IPointValue[] Stencils)
{
    /// <summary>Oblique, so that no ordinary plate lies along it.</summary>
    private static readonly Vec3 Upwards = new(1, Math.E, Math.E * Math.PI);

    public static LineSample[] Along(SampleLine line, Mesh mesh) =>
    [
        .. from sample in CellFinder.Along(line, mesh).Index()
           where sample.Item.Count > 0
           let point = line[sample.Index]
           select new LineSample(
               point, [.. OnOneSide(mesh, sample.Item, line, point).Select(cell => Stencil(mesh, cell, point))]),
    ];

    private static IPointValue Stencil(Mesh mesh, int cell, Vec3 point) =>
        mesh.PointsOf(cell).Length == mesh.Dimensions + 1
            ? new CornerStencil(mesh, cell, point)
            : new PointStencil(mesh, cell, point);

    /// <summary>
    /// On a plate the gas has two values, and their mean is neither. The line's left side is taken, or in a volume
    /// the plate's upper one.
    /// </summary>
    private static IEnumerable<int> OnOneSide(Mesh mesh, List<int> cells, SampleLine line, Vec3 point)
    {
        DisjointSets sides = new(cells.Count);
        foreach ((int index, int cell) in cells.Index())
        {
            foreach (int face in mesh.FacesOf(cell))
            {
                if (mesh.Faces[face].Left == cell && cells.IndexOf(mesh.Faces[face].Right) is >= 0 and var across)
                {
                    sides.Join(index, across);
                }
            }
        }

        double Preference(int cell) => mesh.Dimensions == 2
            ? (line.To - line.From).Turned().Dot(mesh.Centres[cell])
            : mesh.FacesOf(cell).ToArray().Select(face => mesh.Faces[face])
                .Where(f => f.IsBoundary && Math.Abs((point - f.Centre).Dot(f.Normal)) < 1e-6 * mesh.WidthOf(f))
                .Sum(face => -face.Normal.Dot(Upwards));
        return cells.Index().GroupBy(cell => sides.Find(cell.Index), cell => cell.Item)
            .MaxBy(side => side.Average(Preference))!;
    }
}
