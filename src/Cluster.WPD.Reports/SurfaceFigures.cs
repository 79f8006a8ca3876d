using Cluster.WPD.Meshes;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>Shaded views of the loads on a volume's walls, from two sides.</summary>
internal static class SurfaceFigures
{
    /// <summary>One in each octant, those from above and in front first.</summary>
    private static readonly Vec3[] Eyes =
    [
        .. from y in new[] { 0.5, -0.5 }
           from z in new[] { 0.8, -0.8 }
           from x in new[] { -0.65, 0.65 }
           select new Vec3(x, y, z),
    ];

    public static IEnumerable<Figure> Of(StoredResult result)
    {
        CsvTable surface = result.Surface;
        int[] rows = [.. surface.Groups().Where(each => result.IsWall(each.Label)).SelectMany(wall => wall.Rows)];
        if (!result.IsSpatial || rows.Length == 0)
        {
            return [];
        }

        Vec3[] points = result.SurfaceShape.Points;
        int[][] faces = Array.ConvertAll(rows, row => result.SurfaceShape.Faces[row]);
        if (!Array.TrueForAll(faces, face => face.Length >= 3))
        {
            throw new BadInputException(
                $"{Path.Combine(result.Folder, ResultFiles.SurfaceFields)} is damaged: a face has no area.");
        }

        Vec3 stream = result.Find("body") is null ? default : result.Vector("body", "direction");
        (Vec3 Eye, SurfaceRaster Raster)[] views =
        [
            .. BestEyes(Array.ConvertAll(faces, face => SurfaceRaster.IntoGas(points, face)), stream)
                .Select(eye => (eye, new SurfaceRaster(points, faces, eye))),
        ];
        return
            from load in CurveFigures.SurfaceCharts.Where(load => surface.Has(load.Column))
            let values = Array.ConvertAll(rows, row => surface[load.Column][row])
            from view in views.Index()
            select Draw(view.Item.Raster, values, stream, $"Wall {load.Name}, from {Side(view.Item.Eye)}",
                load.Dimension.Label(load.Name, result), $"wall {load.Name}{(view.Index > 0 ? " back" : "")}");
    }

    /// <summary>The view that shows the most, from upstream in a stream, and the one that adds the most.</summary>
    private static Vec3[] BestEyes(Vec3[] areas, Vec3 stream)
    {
        // Rounded, so that the order of the eyes decides between views that are alike.
        double total = areas.Sum(area => area.Length);
        double Shown(Vec3 eye, IEnumerable<Vec3> of) => Math.Round(of.Sum(a => Math.Max(a.Dot(eye), 0)) / total, 2);
        Vec3 first = Eyes.Where(eye => !(eye.Dot(stream) > 0)).MaxBy(eye => Shown(eye, areas));
        Vec3[] hidden = [.. areas.Where(area => area.Dot(first) < 0.1 * area.Length)];
        Vec3 second = Eyes.MaxBy(eye => Shown(eye, hidden));
        return Shown(second, hidden) > 0 ? [first, second] : [first];
    }

    private static string Side(Vec3 eye) =>
        string.Join(" ", ResultFiles.Axes.Select((name, axis) => (eye.Along(axis) < 0 ? "−" : "+") + name));

    private static Figure Draw(
        SurfaceRaster raster, double[] values, Vec3 stream, string title, string quantity, string name)
    {
        PlaneChart chart = new(raster.Canvas, title);
        chart.Contours(raster.Sample(values), Bands.Spanning(values, 0), quantity);
        chart.Shade(raster.Shading, SurfaceRaster.Shades);
        chart.Add(new(
            [("x", raster.Seen(new(1, 0))), ("y", raster.Seen(new(0, 1))), ("z", raster.Seen(new(0, 0, 1)))],
            raster.Seen(stream)));
        return chart.Draw(name);
    }
}
