using Cluster.WPD.Meshes;

namespace Cluster.WPD.Storage;

/// <summary>A plane of a result with the values in it: a planar mesh, or a slice across an axis.</summary>
/// <param name="Normal">That axis, from 0.</param>
/// <param name="Geometry">Its cells, in the coordinates of <see cref="AxesAcross"/>.</param>
/// <param name="Cells">Their values.</param>
/// <param name="Vorticity">Along the normal.</param>
/// <param name="Walls">The ends of each piece of wall, in the same coordinates.</param>
internal sealed record StoredPlane(
    int Normal, GeometryFile Geometry, CsvTable Cells, double[] Vorticity, (Vec3 From, Vec3 To)[] Walls)
{
    /// <summary>The datasets that a slice's file has besides its grid.</summary>
    public const string WallsName = "walls", ViewName = "view", CountName = "cellsCut";

    /// <summary>The rectangle that a slice was made to show.</summary>
    public Box? View { get; init; }

    /// <summary>The cells that lie in the plane. Of very many, a slice keeps those that a picture shows.</summary>
    public int CellCount { get; init; } = Geometry.Cells.Length;

    public bool IsThinned => CellCount > Geometry.Cells.Length;

    public double[] Speed => field ??= StoredResult.Size(
        [.. CellColumns.Velocity(3).Where(Cells.Has).Select(column => Cells[column])]);

    /// <summary>The axes that run to the right and upwards in a picture.</summary>
    public static (int Right, int Up) AxesAcross(int normal) => (normal == 0 ? 2 : 0, normal == 1 ? 2 : 1);

    public static Vec3 Projected(Vec3 point, int normal) =>
        new(point.Along(AxesAcross(normal).Right), point.Along(AxesAcross(normal).Up));

    public static StoredPlane Read(string path, int normal, int dimensions) => GridFile.Read(path, file =>
    {
        Vec3[] Flat(string name) => Array.ConvertAll(file.Vectors(name), point => Projected(point, normal));
        Vec3[] points = Flat("points"), walls = Flat(WallsName);
        int[][] cells = [.. file.Cells()];
        double[] Column(string name) => file.Column(name).ToArray() is var values && values.Length == cells.Length
            ? values
            : throw new IOException($"its {name} does not match its cells");

        string[] drawn =
            ["density", .. CellColumns.Velocity(3), "temperature", "pressure", .. CellColumns.ModeTemperatures];
        return cells.Length == 0 || Flat(ViewName) is not [Vec3 min, Vec3 max]
            ? throw new IOException("it holds no slice")
            : new StoredPlane(
                normal, new([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], cells, []),
                new(path, [], drawn.Where(file.Has).ToDictionary(name => name, Column)),
                Column(CellColumns.Vorticity(dimensions)[dimensions == 2 ? 0 : normal]),
                [.. walls.Where((_, end) => end % 2 == 0).Zip(walls.Where((_, end) => end % 2 == 1))])
            {
                View = new(min, max),
                CellCount = (int)file.Values(CountName).Sum(),
            };
    });
}
