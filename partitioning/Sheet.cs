using Cluster.WPD.Meshes;

namespace Cluster.WPD.Partitioning;

/// <summary>A cell as it is drawn.</summary>
internal readonly record struct Tile(int Cell, int[] Corners, double Area, Vec3 Centre);

/// <summary>Cells as polygons in the plane: a planar mesh, or a section of a volume.</summary>
internal sealed record Sheet(string? Caption, Vec3[] Points, List<Tile> Tiles)
{
    /// <summary>A volume is cut across each axis, near the median of its cells.</summary>
    public static IEnumerable<Sheet> Of(Mesh mesh) => mesh.Dimensions == 3
        ? CoordinatePlane.All.Select(plane => Section(mesh, plane))
        : [new(null, mesh.Points, [.. Enumerable.Range(0, mesh.CellCount).Select(cell =>
            new Tile(cell, [.. mesh.PointsOf(cell)], mesh.Volumes[cell], mesh.Centres[cell]))])];

    /// <summary>Chains edges into loops, each of which ends with its first point again.</summary>
    public static List<int[]> Loops(IEnumerable<(int From, int To)> edges)
    {
        Dictionary<int, Stack<int>> onwards = edges.GroupBy(edge => edge.From, edge => edge.To)
            .ToDictionary(group => group.Key, group => new Stack<int>(group));
        List<int[]> loops = [];
        foreach (int start in onwards.Keys.Where(point => onwards[point].Count > 0))
        {
            List<int> loop = [start];
            while (onwards[loop[^1]].TryPop(out int next))
            {
                loop.Add(next);
            }

            loops.Add([.. loop]);
        }

        return loops;
    }

    private static Sheet Section(Mesh mesh, CoordinatePlane plane)
    {
        double level = mesh.Centres.Select(plane.Height).Order().ElementAt(mesh.CellCount / 2);
        double[] heights = Array.ConvertAll(mesh.Points, point => plane.Height(point) - level);
        OrderedDictionary<(int Below, int Above), int> cuts = [];
        int Cut(int below, int above) =>
            cuts.TryAdd((below, above), cuts.Count) ? cuts.Count - 1 : cuts[(below, above)];

        List<(int Cell, int[] Corners)> polygons = [];
        List<int> rising = [], falling = [];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            for (int slot = 0; slot < mesh.FacesOf(cell).Length; slot++)
            {
                Corners face = mesh.CornersOf(cell, slot);
                for (int k = 0, last = face[face.Length - 1]; k < face.Length; last = face[k++])
                {
                    if (heights[last] > 0 != heights[face[k]] > 0)
                    {
                        (heights[last] > 0 ? falling : rising).Add(
                            heights[last] > 0 ? Cut(face[k], last) : Cut(last, face[k]));
                    }
                }
            }

            // A face's rim falls through the plane as often as it rises, and the section runs between those points.
            if (rising.Count > 0)
            {
                polygons.AddRange(Loops(rising.Zip(falling)).Select(loop => (cell, loop[1..])));
                (rising, falling) = ([], []);
            }
        }

        Vec3[] points = [.. cuts.Keys.Select(edge => plane.Project(mesh.Points[edge.Below] + heights[edge.Below]
            / (heights[edge.Below] - heights[edge.Above]) * (mesh.Points[edge.Above] - mesh.Points[edge.Below])))];
        Tile Measured((int Cell, int[] Corners) polygon) => new(
            polygon.Cell, polygon.Corners, Math.Abs(new Polygon(points, polygon.Corners).Measure().Area),
            polygon.Corners.Aggregate(default(Vec3), (sum, corner) => sum + points[corner]) / polygon.Corners.Length);
        string axes = "xyz".Remove(plane.Normal, 1);
        string caption =
            $"Across {"xyz"[plane.Normal]} at the median cell, with {axes[0]} to the right and {axes[1]} upwards";
        return new(caption, points, [.. polygons.Select(Measured)]);
    }
}
