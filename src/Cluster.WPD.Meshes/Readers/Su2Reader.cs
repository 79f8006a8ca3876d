using System.Text;

namespace Cluster.WPD.Meshes;

/// <summary>Reads SU2's native text format: sections NDIME, NELEM, NPOIN and NMARK, in any order.</summary>
internal sealed class Su2Reader
{
    private const byte Comment = (byte)'%';
    private const int Line = 3, Triangle = 5, Quadrilateral = 9;

    private static readonly string[] Sections = ["NDIME", "NELEM", "NPOIN", "NMARK"];

    private readonly Scanner scanner;
    private readonly List<Vec3> points = [];
    private readonly MeshBuilder builder;
    private int highestPoint = -1;

    private Su2Reader(Scanner scanner)
    {
        this.scanner = scanner;
        builder = new MeshBuilder(points);
    }

    public static bool CanStartWith(ReadOnlySpan<byte> word) =>
        word.Length >= 5 && Encoding.Latin1.GetString(word[..5]).ToUpperInvariant() is var start && (start == "NZONE" || Sections.Contains(start));

    public static MeshBuilder Read(Scanner scanner) => new Su2Reader(scanner).ReadSections();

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
            ? builder
            : throw new BadInputException($"An element uses point {highestPoint}, but there are {points.Count} points, numbered from 0.");
    }

    private void ReadSection(string keyword)
    {
        switch (keyword)
        {
            case "NZONE" when scanner.Integer("the number of zones") != 1:
                throw scanner.Fault("The file has several zones. Save the one to solve in a file of its own.");
            case "NDIME" when scanner.Integer("the number of dimensions") is var dimensions and not 2:
                throw scanner.Fault(dimensions == 3 ? "The mesh is three-dimensional. Only planar meshes can be solved." : $"NDIME is {dimensions}; it must be 2.");
            case "NELEM":
                ReadRows("elements", ReadCell);
                break;
            case "NPOIN":
                ReadRows("points", () => points.Add(new Vec3(scanner.Real("a point's x"), OnLine("a point's y").Real("a point's y"))));
                break;
            case "NMARK":
                ReadRows("markers", ReadMarker);
                break;
        }

        scanner.RestOfLine();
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
        Span<int> corners = stackalloc int[type == Triangle ? 3 : 4];
        if (type is not (Triangle or Quadrilateral))
        {
            throw scanner.Fault(type is >= 10 and <= 14
                ? "The mesh is three-dimensional. Only planar meshes can be solved."
                : $"Element type {type} is not a triangle (5) or a quadrilateral (9).");
        }

        foreach (ref int corner in corners)
        {
            corner = ReadPointIndex();
        }

        builder.AddCell(corners);
    }

    private void ReadMarker()
    {
        Expect("MARKER_TAG");
        string name = Scanner.Decode(scanner.RestOfLine()).Split((char)Comment)[0].Trim();
        if (name.Length == 0)
        {
            throw scanner.Fault("MARKER_TAG has no name.");
        }

        Expect("MARKER_ELEMS");
        ReadRows("boundary elements", () =>
        {
            if (scanner.Integer("a boundary element's type") is var type and not Line)
            {
                throw scanner.Fault($"Boundary element type {type} is not a line (3).");
            }

            builder.AddBoundaryEdge(name, ReadPointIndex(), ReadPointIndex());
        });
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

    private Scanner OnLine(string what) => !scanner.AtLineEnd ? scanner : throw scanner.Unexpected(what, "the line's end"u8);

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
        return keyword.IsEmpty ? throw scanner.Unexpected(expected, scanner.RestOfLine()) : Scanner.Decode(keyword).ToUpperInvariant();
    }
}
