using System.Text;

namespace Cluster.WPD.Meshes;

/// <summary>Reads SU2's native text format: sections NDIME, NELEM, NPOIN and NMARK, in any order.</summary>
internal sealed class Su2Reader
{
    private const byte Comment = (byte)'%';

    private static readonly string[] Sections = ["NDIME", "NELEM", "NPOIN", "NMARK"];

    private readonly Scanner scanner;
    private readonly List<Vec3> points = [];
    private readonly List<NamedFace> marked = [];
    private readonly List<string> markers = [];
    private MeshBuilder? builder;
    private int highestPoint = -1;
    private bool hasZ;

    private Su2Reader(Scanner scanner) => this.scanner = scanner;

    public static bool CanStartWith(ReadOnlySpan<byte> word) =>
        word.Length >= 5 && Encoding.Latin1.GetString(word[..5]).ToUpperInvariant() is var start
        && (start == "NZONE" || Sections.Contains(start));

    public static MeshBuilder Read(Scanner scanner) => new Su2Reader(scanner).ReadSections();

    /// <summary>The types are VTK's.</summary>
    private static (int Dimensions, int Corners) ShapeOf(long type) => type switch
    {
        3 => (1, 2),
        5 => (2, 3),
        9 => (2, 4),
        10 => (3, 4),
        12 => (3, 8),
        13 => (3, 6),
        14 => (3, 5),
        _ => default,
    };

    private MeshBuilder ReadSections()
    {
        // What follows the four sections, such as deformation boxes, is not about the cells.
        List<string> missing = [.. Sections];
        while (missing.Count > 0)
        {
            string keyword = NextKeyword(missing[0]);
            if (Sections.Contains(keyword) && !missing.Remove(keyword))
            {
                throw scanner.Fault($"{keyword} appears twice.");
            }

            ReadSection(keyword);
        }

        return highestPoint < points.Count
            ? Finish(builder ?? new(points))
            : throw new BadInputException(
                $"An element uses point {highestPoint}, but there are {points.Count} points, numbered from 0.");
    }

    private MeshBuilder Finish(MeshBuilder cells)
    {
        if (cells.Dimensions == 3 && !hasZ)
        {
            throw new BadInputException("The elements are three-dimensional, but NDIME is 2.");
        }

        cells.DeclaredGroups.AddRange(markers);
        foreach ((string name, Corners corners) in cells.CellCount > 0 ? marked : [])
        {
            cells.AddBoundaryFace(name, (corners.Length == 2) == (cells.Dimensions == 2) ? [.. corners]
                : throw new BadInputException(cells.Dimensions == 2
                    ? $"The marker '{name}' holds faces of a three-dimensional mesh, but there are no volume cells."
                    : $"The marker '{name}' holds lines, but the cells are three-dimensional."));
        }

        return cells;
    }

    private void ReadSection(string keyword)
    {
        switch (keyword)
        {
            case "NZONE" when scanner.Integer("the number of zones") != 1:
                throw scanner.Fault("The file has several zones. Save the one to solve in a file of its own.");
            case "NDIME":
                ReadDimensions();
                break;
            case "NELEM":
                ReadRows("elements", ReadCell);
                break;
            case "NPOIN":
                ReadRows("points", ReadPoint);
                break;
            case "NMARK":
                ReadRows("markers", ReadMarker);
                break;
        }

        scanner.RestOfLine();
    }

    private void ReadDimensions()
    {
        long dimensions = scanner.Integer("the number of dimensions");
        hasZ = dimensions == 3;
        if (dimensions is not (2 or 3) || (hasZ && points.Count > 0))
        {
            throw scanner.Fault(
                hasZ ? "NDIME= 3 must come before NPOIN." : $"NDIME is {dimensions}; it must be 2 or 3.");
        }
    }

    private void ReadPoint()
    {
        double Next(string what) => OnLine(what).Real(what);
        points.Add(new(scanner.Real("a point's x"), Next("a point's y"), hasZ ? Next("a point's z") : 0));
    }

    private void ReadRows(string items, Action readRow)
    {
        int count = scanner.CheckCount(scanner.Integer($"the number of {items}"), items, leastBytesEach: 4);
        for (int row = 0; row < count; row++)
        {
            // A row may end with its own index.
            scanner.RestOfLine();
            scanner.SkipComments(Comment);
            readRow();
        }
    }

    private void ReadCell()
    {
        long type = scanner.Integer("an element's type");
        (int dimensions, int count) = ShapeOf(type);
        if (dimensions < 2)
        {
            throw scanner.Fault($"Element type {type} is not a triangle (5), quadrilateral (9), tetrahedron (10), "
                + "hexahedron (12), prism (13) or pyramid (14).");
        }

        builder ??= new(points, dimensions);
        builder.AddCell(dimensions == builder.Dimensions
            ? ReadPointIndices(stackalloc int[count])
            : throw scanner.Fault("NELEM mixes planar and three-dimensional elements."));
    }

    private void ReadMarker()
    {
        Expect("MARKER_TAG");
        string name = Scanner.Decode(scanner.RestOfLine()).Split((char)Comment)[0].Trim();
        if (name.Length == 0)
        {
            throw scanner.Fault("MARKER_TAG has no name.");
        }

        markers.Add(name);
        Expect("MARKER_ELEMS");
        ReadRows("boundary elements", () =>
        {
            long type = scanner.Integer("a boundary element's type");
            marked.Add(ShapeOf(type) is (1 or 2, int count)
                ? new(name, Corners.Of(ReadPointIndices(stackalloc int[count])))
                : throw scanner.Fault(
                    $"Boundary element type {type} is not a line (3), triangle (5) or quadrilateral (9)."));
        });
    }

    private Span<int> ReadPointIndices(Span<int> corners)
    {
        foreach (ref int corner in corners)
        {
            corner = ReadPointIndex();
        }

        return corners;
    }

    private int ReadPointIndex()
    {
        long index = OnLine("an element's point").Integer("an element's point");
        if (index is < 0 or > Scanner.MaxCount)
        {
            throw scanner.Fault($"An element uses point {index}, which does not exist.");
        }

        highestPoint = Math.Max(highestPoint, (int)index);
        return (int)index;
    }

    private Scanner OnLine(string what) =>
        !scanner.AtLineEnd ? scanner : throw scanner.Unexpected(what, "the line's end"u8);

    private void Expect(string keyword)
    {
        if (NextKeyword(keyword) is var found && found != keyword)
        {
            throw scanner.Unexpected(keyword, Encoding.UTF8.GetBytes(found));
        }
    }

    private string NextKeyword(string expected)
    {
        scanner.SkipComments(Comment);
        ReadOnlySpan<byte> keyword = scanner.Keyword();
        return keyword.IsEmpty
            ? throw scanner.Unexpected(expected, scanner.RestOfLine())
            : Scanner.Decode(keyword).ToUpperInvariant();
    }
}
