using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cluster.WPD.Storage;

/// <summary>A result folder, read back from its files alone. A table is read when it is first asked for.</summary>
internal sealed class StoredResult
{
    private (Vec3[] Points, int[][] Faces)? surfaceShape;

    private StoredResult(string folder, JsonObject summary)
    {
        Folder = folder;
        Summary = summary;
    }

    public string Folder { get; }

    public JsonObject Summary { get; }

    public bool IsSi => Text("units") == "si";

    public bool IsRevolved => Text("geometry") == "axisymmetric";

    public bool IsSpatial => Text("geometry") == "spatial";

    /// <summary>Whether its loads and flows are per unit depth.</summary>
    public bool IsPerDepth => !IsRevolved && !IsSpatial;

    public int Dimensions => IsSpatial ? 3 : 2;

    public bool IsConverged => Text("status") == "converged";

    /// <summary>The ratio of specific heats. Results that do not give it are of a monatomic gas.</summary>
    public double Gamma => Number("flow", "gamma") is > 1 and var gamma ? gamma : 5.0 / 3;

    public IEnumerable<string> Boundaries => Names("boundaries");

    /// <summary>Null unless wpd refine made this result.</summary>
    public StoredRefinement? Refinement => field ??= StoredRefinement.Read(Folder);

    public CsvTable Cells => field ??= CsvTable.Read(Required(ResultFiles.Cells));

    /// <summary>The names of the cells' quantities, without the vorticity.</summary>
    public IReadOnlyCollection<string> Columns => IsSpatial
        ? [.. CellColumns.Place(3), .. CellColumns.Moments(3, Find("flow", "rotationalDegrees") is not null)]
        : Cells.Columns;

    public double[] Vorticity =>
        field ??= Matching(
            CsvTable.Read(Required(ResultFiles.Vorticity))["vorticity"], Cells.RowCount, ResultFiles.Vorticity);

    public double[] Speed => Size([.. CellColumns.Velocity(Dimensions).Select(Column)]);

    public CsvTable Surface => field ??= CsvTable.Read(Required(ResultFiles.Surface), hasLabels: true);

    public CsvTable History => field ??= CsvTable.Read(Required(ResultFiles.History));

    public CsvTable? Lines => field ??= Optional(ResultFiles.Lines);

    public CsvTable? DistributionsX => field ??= Optional(ResultFiles.DistributionsX);

    public CsvTable? DistributionsXY => field ??= Optional(ResultFiles.DistributionsXY);

    public GeometryFile Geometry => field ??= ReadGeometry();

    /// <summary>The points of the boundary, and those of each row of surface.csv.</summary>
    public (Vec3[] Points, int[][] Faces) SurfaceShape => surfaceShape ??= ReadSurfaceShape();

    /// <summary>The slices, or else the planar mesh itself.</summary>
    public IEnumerable<StoredPlane> Planes => Find("slices") is null
        ? [new(2, Geometry, Cells, Vorticity, [.. Geometry.Surface.Where((_, row) => IsWall(Surface.Labels[row]))
            .Select(ends => (Geometry.Point(ends[0]), Geometry.Point(ends[1])))])]
        : Enumerable.Range(0, 3).Reverse().Where(axis => Find("slices", ResultFiles.Axes[axis]) is not null)
            .Select(axis => StoredPlane.Read(Required(ResultFiles.Slice(axis)), axis, Dimensions));

    /// <summary>The sizes of vectors that are given by their components.</summary>
    public static double[] Size(double[][] components) =>
        components.Aggregate((sizes, next) => [.. sizes.Zip(next, double.Hypot)]);

    public static StoredResult Open(string folder)
    {
        string path = Path.Combine(folder, ResultFiles.Summary);
        if (!File.Exists(path))
        {
            throw new BadInputException(
                Directory.Exists(folder)
                    ? $"{folder} holds no result: it has no {ResultFiles.Summary}."
                    : $"There is no result folder {folder}.");
        }

        try
        {
            var summary =
                JsonNode.Parse(File.ReadAllText(path), documentOptions: new() { AllowDuplicateProperties = false })
                as JsonObject;
            var result = new StoredResult(folder, summary ?? []);
            return result.Number("formatVersion") switch
            {
                > ResultFiles.FormatVersion and var newer => throw new BadInputException(
                    $"{path} has format {newer}, and this release reads up to {ResultFiles.FormatVersion}. "
                        + "Use a newer wpd."),
                >= 1 => result,
                _ => throw new BadInputException($"{path} is not the summary of a wpd run."),
            };
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{path} is damaged: it is not valid JSON.", error);
        }
    }

    /// <summary>A number, or with an <paramref name="axis"/> a vector's component; NaN where there is none.</summary>
    public static double NumberIn(JsonNode? node, int? axis = null) =>
        (axis is int at ? (node as JsonArray)?.ElementAtOrDefault(at) : node) is JsonValue value
        && value.TryGetValue(out double number)
            ? number
            : double.NaN;

    /// <summary>A value of the summary by its keys, or null.</summary>
    public JsonNode? Find(params string[] keys) =>
        keys.Aggregate<string, JsonNode?>(Summary, (node, key) => (node as JsonObject)?[key]);

    /// <summary>NaN where the summary has no number.</summary>
    public double Number(params string[] keys) => NumberIn(Find(keys));

    /// <summary>Likewise.</summary>
    public Vec3 Vector(params string[] keys) =>
        new(NumberIn(Find(keys), 0), NumberIn(Find(keys), 1), IsSpatial ? NumberIn(Find(keys), 2) : 0);

    /// <summary>Likewise. In the plane a moment is one number, about z.</summary>
    public Vec3 Moment(params string[] keys) => IsSpatial ? Vector(keys) : new(0, 0, Number(keys));

    /// <summary>A value for each cell. A volume may have no cells.csv, so each of its columns is read anew.</summary>
    public double[] Column(string name) =>
        IsSpatial ? Matching(
            GridFile.Read(Required(ResultFiles.Fields), file => file.Column(name).ToArray()), (int)Number("cells"),
            ResultFiles.Fields)
        : name == "vorticity" ? Vorticity
        : Cells[name];

    /// <summary>The keys of an object.</summary>
    public IEnumerable<string> Names(params string[] keys) =>
        (Find(keys) as JsonObject ?? []).Select(member => member.Key);

    /// <summary>The texts of a list.</summary>
    public string[] Texts(params string[] keys) => [.. (Find(keys) as JsonArray ?? []).Select(text => $"{text}")];

    public string? Text(params string[] keys) =>
        Find(keys) is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public bool IsWall(string boundary) => Text("boundaries", boundary, "type") == "wall";

    private GeometryFile ReadGeometry()
    {
        GeometryFile geometry = GeometryFile.Read(Required(ResultFiles.Geometry));
        Matching(geometry.Cells, Cells.RowCount, ResultFiles.Geometry);
        Matching(geometry.Surface, Surface.RowCount, ResultFiles.Geometry);
        return geometry;
    }

    private (Vec3[] Points, int[][] Faces) ReadSurfaceShape() =>
        Surface.RowCount == 0 ? ([], [])
        : Find("slices") is null ? ([.. Geometry.X.Select((_, point) => Geometry.Point(point))], Geometry.Surface)
        : GridFile.Read(Required(ResultFiles.SurfaceFields), file =>
            (file.Vectors("points"), Matching([.. file.Cells()], Surface.RowCount, ResultFiles.SurfaceFields)));

    private T[] Matching<T>(T[] rows, int count, string file) =>
        rows.Length == count
            ? rows
            : throw new BadInputException(
                $"{Path.Combine(Folder, file)} does not match the folder's other files: "
                    + $"{rows.Length} rows against {count}.");

    private string Required(string file) =>
        Path.Combine(Folder, file) is var path && File.Exists(path)
            ? path
            : throw new BadInputException($"{path} is missing from the result.");

    private CsvTable? Optional(string file) =>
        Path.Combine(Folder, file) is var path && File.Exists(path) ? CsvTable.Read(path, hasLabels: true) : null;
}
