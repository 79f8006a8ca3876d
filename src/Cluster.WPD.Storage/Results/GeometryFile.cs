using System.Text.Json;

namespace Cluster.WPD.Storage;

/// <summary>mesh.json: all that drawing a result needs of its mesh.</summary>
/// <param name="X">The points' coordinates, in the user's units.</param>
/// <param name="Y">Likewise.</param>
/// <param name="Cells">For each row of cells.csv, its points, anticlockwise.</param>
/// <param name="Surface">
/// For each row of surface.csv, the points that the face runs from and to, with the gas on its left.
/// </param>
internal sealed record GeometryFile(double[] X, double[] Y, int[][] Cells, int[][] Surface)
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
    };

    public Vec3 Point(int index) => new(X[index], Y[index]);

    /// <summary>This mesh and then its mirror image in the x axis. The two share the points on that axis.</summary>
    public GeometryFile WithImage()
    {
        int[][] Mirrored(int[][] lists) =>
            [.. lists.Select(points => points.Reverse().Select(p => Y[p] == 0 ? p : p + Y.Length).ToArray())];
        return new(
            [.. X, .. X], [.. Y, .. Y.Select(y => -y)], [.. Cells, .. Mirrored(Cells)],
            [.. Surface, .. Mirrored(Surface)]);
    }

    /// <summary>From the mesh of a field file, a piece at a time.</summary>
    public static void Write(string path, GridFile fields, IEnumerable<int[]> surface)
    {
        var geometry = new
        {
            X = fields.Values("points", 0),
            Y = fields.Values("points", 1),
            Cells = fields.Cells(),
            Surface = surface,
        };
        ResultFiles.Replace(path, file => JsonSerializer.Serialize(file, geometry, Options));
    }

    public static GeometryFile Read(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return JsonSerializer.Deserialize<GeometryFile>(file, Options) is { } geometry && geometry.IsWhole()
                ? geometry
                : throw new BadInputException($"{path} is damaged: its cells do not match its points.");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{path} is damaged: it is not the JSON that a run writes.", error);
        }
    }

    private bool IsWhole() =>
        X.Length == Y.Length && Cells.Length > 0 && Cells.All(cell => cell is { Length: >= 3 })
        && Surface.All(face => face is { Length: 2 })
        && Cells.Concat(Surface).All(points => points.All(point => point >= 0 && point < X.Length));
}
