using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Cluster.WPD.Meshes;

namespace Cluster.WPD.Partitioning;

/// <summary>
/// Draws a partition as SVG: the whole mesh and, if its cells crowd together, a close-up of them. A volume gets a row
/// of these for each of three sections.
/// </summary>
internal static class PartitionPicture
{
    private const double PanelSize = 720, Margin = 16, TitleHeight = 40;

    /// <summary>With more cells than this their sides would only blacken the picture.</summary>
    private const int MostCellsDrawn = 30_000;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement Draw(Mesh mesh, int[] partOf, string title)
    {
        List<XElement> panels = [];
        double width = 0, top = TitleHeight;
        foreach (Sheet sheet in Sheet.Of(mesh).Where(sheet => sheet.Tiles.Count > 0))
        {
            if (sheet.Caption is { } caption)
            {
                panels.Add(Element("text", [("x", Margin), ("y", top + 8), ("font-size", 14)], caption));
                top += Margin;
            }

            View[] views = Views(sheet);
            panels.AddRange(Row(sheet, views, partOf, top));
            width = Math.Max(width, views.Length * (PanelSize + Margin) + Margin);
            top += views.Max(view => view.Height) + Margin;
        }

        return Element("svg",
            [("width", width), ("height", top), ("font-family", "sans-serif"), ("stroke-linejoin", "round")],
            Element("rect", [("width", "100%"), ("height", "100%"), ("fill", "white")]),
            Element("text", [("x", Margin), ("y", 26), ("font-size", 16)], title),
            panels);
    }

    private static IEnumerable<XElement> Row(Sheet sheet, View[] views, int[] partOf, double top)
    {
        ILookup<int, Tile> tilesOf = sheet.Tiles.ToLookup(tile => partOf[tile.Cell]);
        Dictionary<int, List<int[]>> outlines = tilesOf.ToDictionary(part => part.Key, Outline);
        Dictionary<int, int> sizes = partOf.CountBy(part => part).ToDictionary();
        return views.Select((view, index) =>
            Element("svg",
                [
                    ("x", Margin + index * (PanelSize + Margin)), ("y", top), ("width", PanelSize),
                    ("height", view.Height),
                ],
                outlines.Keys.Order().Select(part => Part(Path(sheet, view, outlines[part]), part, sizes[part])),
                sheet.Tiles.Count <= MostCellsDrawn ? CellSides(sheet, view) : null,
                tilesOf.Count <= 64 ? tilesOf.Select(part => Label(view, part)) : null));
    }

    private static View[] Views(Sheet sheet)
    {
        (Vec3 min, Vec3 max) = Space.Bounds(sheet.Points);
        var whole = new View(min, max);

        // A square about the median centre that holds half the cells.
        double Median(Func<Vec3, double> value) =>
            sheet.Tiles.Select(tile => value(tile.Centre)).Order().ElementAt(sheet.Tiles.Count / 2);
        var middle = new Vec3(Median(centre => centre.X), Median(centre => centre.Y));
        double half = Median(centre => Math.Max(Math.Abs(centre.X - middle.X), Math.Abs(centre.Y - middle.Y)));
        var closeUp = new View(middle - new Vec3(half, half), middle + new Vec3(half, half));
        return sheet.Tiles.Count >= 100 && closeUp.Scale > 4 * whole.Scale ? [whole, closeUp] : [whole];
    }

    /// <summary>
    /// The closed loops of points round a part. They keep the part on one side, so holes stay unfilled.
    /// </summary>
    private static List<int[]> Outline(IEnumerable<Tile> tiles)
    {
        HashSet<(int From, int To)> rim = [];
        foreach (int[] corners in tiles.Select(tile => tile.Corners))
        {
            for (int k = 0; k < corners.Length; k++)
            {
                int from = corners[k], to = corners[(k + 1) % corners.Length];
                _ = rim.Remove((to, from)) || rim.Add((from, to));
            }
        }

        return Sheet.Loops(rim);
    }

    // The golden angle keeps the hues of any few ranks apart.
    private static XElement Part(string outline, int part, int cells) =>
        Element("path",
            [
                ("d", outline),
                ("fill", $"hsl({(210 + part * 1375L / 10) % 360}, 65%, 78%)"),
                ("stroke", "#222"),
                ("stroke-width", 1.2),
            ],
            Element("title", [], $"Rank {part}: {cells} cells"));

    private static XElement CellSides(Sheet sheet, View view) => Element(
        "path",
        [
            ("d", Path(sheet, view, sheet.Tiles.Select(tile => tile.Corners))),
            ("fill", "none"), ("stroke", "#0005"), ("stroke-width", 0.4), ("pointer-events", "none"),
        ]);

    /// <summary>
    /// The rank, on the part's cell nearest its centroid, which may itself lie outside. None if the part is too small
    /// to hold it.
    /// </summary>
    private static XElement? Label(View view, IGrouping<int, Tile> part)
    {
        Tile[] shown = [.. part.Where(tile => view.Shows(tile.Centre))];
        double area = shown.Sum(tile => tile.Area);
        if (area * view.Scale * view.Scale < 900)
        {
            return null;
        }

        Vec3 centroid = shown.Aggregate(default(Vec3), (sum, tile) => sum + tile.Area * tile.Centre) / area;
        Vec3 at = view.Place(shown.Select(tile => tile.Centre).MinBy(centre => (centre - centroid).Length));
        return Element("text",
            [("x", at.X), ("y", at.Y + 5), ("font-size", 14), ("font-weight", "bold"), ("text-anchor", "middle")],
            part.Key);
    }

    private static string Path(Sheet sheet, View view, IEnumerable<int[]> loops)
    {
        var path = new StringBuilder();
        foreach (int[] loop in loops)
        {
            path.Append('M');
            foreach (Vec3 at in loop.Select(point => view.Place(sheet.Points[point])))
            {
                path.Append(CultureInfo.InvariantCulture, $"{at.X},{at.Y} ");
            }

            path.Append('Z');
        }

        return path.ToString();
    }

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object?[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    /// <summary>A rectangle of the plane, fitted to a panel with room for the outline's stroke.</summary>
    private sealed record View(Vec3 Min, Vec3 Max)
    {
        public double Scale { get; } = (PanelSize - 2) / Math.Max(Max.X - Min.X, Max.Y - Min.Y);

        public double Height => Math.Ceiling(Scale * (Max.Y - Min.Y)) + 2;

        public bool Shows(Vec3 point) => point.X > Min.X && point.X < Max.X && point.Y > Min.Y && point.Y < Max.Y;

        public Vec3 Place(Vec3 point) =>
            new(Math.Round(1 + Scale * (point.X - Min.X), 2), Math.Round(1 + Scale * (Max.Y - point.Y), 2));
    }
}
