using Cluster.WPD.Meshes;
using Cluster.WPD.Storage;
using OxyPlot;

namespace Cluster.WPD.Reports;

/// <summary>
/// Filled contours of a plane of a result, with streamlines, and its mesh. A revolved one has both halves.
/// </summary>
internal static class FieldFigures
{
    private static readonly (string Title, string Column, Dimension Dimension)[] Scalars =
    [
        ("Temperature", "temperature", Dimension.Temperature),
        ("Translational temperature", "translationalTemperature", Dimension.Temperature),
        ("Rotational temperature", "rotationalTemperature", Dimension.Temperature),
        ("Density", "density", Dimension.Density),
        ("Pressure", "pressure", Dimension.Pressure),
    ];

    /// <summary>As in "z = 0.5 m".</summary>
    public static string Where(StoredResult result, StoredPlane plane) =>
        $"{ResultFiles.Axes[plane.Normal]} = "
        + $"{SummaryTables.Show(result.Number("slices", ResultFiles.Axes[plane.Normal]))}{(result.IsSi ? " m" : "")}";

    public static IEnumerable<Figure> Of(StoredResult result, StoredPlane plane)
    {
        GeometryFile geometry = result.IsRevolved ? plane.Geometry.WithImage() : plane.Geometry;
        Vec3[][] walls = Stretches(plane.Walls);
        (Vec3 min, Vec3 max) = plane.View ?? Viewport.Of(
            new(new(geometry.X.Min(), geometry.Y.Min()), new(geometry.X.Max(), geometry.Y.Max())),
            result.Find("body") is null ? [] : walls.SelectMany(wall => wall), result.IsRevolved);
        walls = result.IsRevolved ? [.. walls, .. walls.Select(wall => Array.ConvertAll(wall, Image))] : walls;
        (int right, int up) = StoredPlane.AxesAcross(plane.Normal);
        string normal = ResultFiles.Axes[plane.Normal];
        var raster = new MeshRaster(geometry, Canvas.Around(min, max));
        Canvas canvas = raster.Canvas;
        double[] Sample(double[] cells, int parity = 1) =>
            raster.Sample(result.IsRevolved ? [.. cells, .. cells.Select(value => parity * value)] : cells);
        PlaneChart Chart(string title) => new(
            canvas, result.IsSpatial ? $"{title} at {Where(result, plane)}" : title,
            Dimension.Length.Label(ResultFiles.Axes[right], result),
            Dimension.Length.Label(ResultFiles.Axes[up], result));
        Figure Outlined(PlaneChart chart, string name)
        {
            Array.ForEach(walls, wall => chart.Line(wall, OxyColors.Black, 1.6));
            return chart.Draw(result.IsSpatial ? $"slice-{normal}-{name}" : name);
        }

        // Motion this far below the molecules' own is round-off.
        IEnumerable<double> temperatures =
            plane.Cells["pressure"].Zip(plane.Cells["density"], (p, rho) => Math.Abs(p / rho));
        double rest = 1e-9 * Math.Sqrt(temperatures.FirstOrDefault(Bands.IsDrawn));
        PlaneChart flow = Chart("Speed and streamlines");
        double[][] velocity = [.. CellColumns.Velocity(result.Dimensions)
            .Select(column => Sample(plane.Cells[column], column == "v" ? -1 : 1))];
        flow.Contours(
            StoredResult.Size(velocity), Bands.Spanning(plane.Speed, rest), Dimension.Speed.Label("speed", result));
        foreach (Vec3[] line in new Streamlines(canvas, velocity[right], velocity[up], rest).Avoiding(walls).Trace())
        {
            // The dark edge keeps a white line visible on the brightest colours.
            flow.Line(line, OxyColor.FromAColor(70, OxyColors.Black), 2);
            flow.Line(line, OxyColors.White, 0.9);
        }

        yield return Outlined(flow, "speed");

        // A field that spans decades is drawn by its logarithm, down to a floor.
        Figure Field(string name, string title, string quantity, double[] cells, double span, double floor = 0)
        {
            double[] drawn = [.. cells.Where(Bands.IsDrawn).DefaultIfEmpty()];
            bool isLogarithm = drawn.Max() > span * Math.Max(drawn.Min(), 0);
            floor = Math.Max(floor, 1e-8 * drawn.Max());
            double[] shown = isLogarithm ? Array.ConvertAll(cells, at => Math.Log10(Math.Max(at, floor))) : cells;
            PlaneChart chart = Chart(title);
            chart.Contours(Sample(shown), Bands.Spanning(shown, 0), quantity, isLogarithm);
            return Outlined(chart, name);
        }

        PlaneChart mach = Chart("Mach number");
        double[] machs = DerivedFields.Mach(result, plane);
        mach.Contours(Sample(machs), Bands.Spanning(machs, 1e-9), "Mach number");
        yield return Outlined(mach, "mach");

        foreach ((string title, string column, Dimension dimension) in Scalars
            .Where(field => !CellColumns.ModeTemperatures.Contains(field.Column) || plane.Cells.Has(field.Column)))
        {
            yield return Field(column, title, dimension.Label(title.ToLowerInvariant(), result), plane.Cells[column],
                span: dimension == Dimension.Temperature ? double.PositiveInfinity : 100);
        }

        if (DerivedFields.Knudsen(result, plane) is var knudsen && knudsen.Any(Bands.IsDrawn))
        {
            yield return Field("knudsen", "Local Knudsen number", "free path / reference length", knudsen, span: 10);
        }

        double[] steepness = plane.IsThinned ? [] : DerivedFields.GradientKnudsen(result, plane);
        if (steepness.Where(Bands.IsDrawn).DefaultIfEmpty().Max() is > 1e-9 and var steepest)
        {
            yield return Field("gradient-knudsen", "Gradient-length Knudsen number",
                $"free path × |∇Q| / Q{(result.IsSpatial ? ", within the slice" : "")}", steepness,
                span: 10, floor: 1e-3 * Math.Min(steepest, 1));
        }

        PlaneChart spin = Chart("Vorticity");
        double strongest = plane.Vorticity.Where(Bands.IsDrawn).Select(Math.Abs).DefaultIfEmpty().Max();
        double[] vorticity = [.. Sample(plane.Vorticity, -1).Select(at => Math.Clamp(at, -strongest, strongest))];
        spin.Contours(vorticity, Bands.AboutZero(vorticity, 1e3 * rest / (canvas.Max - canvas.Min).Length),
            Dimension.Vorticity.Label(result.IsSpatial ? $"vorticity along {normal}" : "vorticity", result));
        yield return Outlined(spin, "vorticity");

        PlaneChart mesh = Chart($"Mesh of {plane.CellCount} cells");
        mesh.Paint(
            [.. Enumerable.Range(0, canvas.PixelCount).Select(pixel => Edge(raster, pixel))],
            [OxyColors.White, OxyColor.FromRgb(70, 90, 120)]);
        yield return Outlined(mesh, "mesh");
    }

    private static Vec3 Image(Vec3 point) => point with { Y = -point.Y };

    private static byte Edge(MeshRaster raster, int pixel)
    {
        int cell = raster.CellAt(pixel), width = raster.Canvas.Width;
        bool isEdge =
            (pixel % width > 0 && raster.CellAt(pixel - 1) != cell)
            || (pixel >= width && raster.CellAt(pixel - width) != cell);
        return (byte)(isEdge ? 2 : cell < 0 ? 0 : 1);
    }

    /// <summary>Joins pieces of wall that follow each other into lines.</summary>
    private static Vec3[][] Stretches((Vec3 From, Vec3 To)[] pieces)
    {
        ILookup<Vec3, int> leaving = pieces.Index().ToLookup(piece => piece.Item.From, piece => piece.Index);
        bool[] done = new bool[pieces.Length];
        List<Vec3[]> stretches = [];
        foreach (int start in Enumerable.Range(0, pieces.Length).Where(piece => !done[piece]))
        {
            List<Vec3> line = [pieces[start].From];
            for (int at = start; at >= 0; at = leaving[line[^1]].FirstOrDefault(next => !done[next], -1))
            {
                done[at] = true;
                line.Add(pieces[at].To);
            }

            stretches.Add([.. line]);
        }

        return [.. stretches];
    }
}
