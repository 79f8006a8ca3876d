namespace Cluster.WPD.Storage;

/// <summary>A number or a vector in each cell of a grid.</summary>
/// <param name="Name">Its dataset.</param>
/// <param name="Width">1 or 3.</param>
/// <param name="Read">Of a rank's own cells, counted from 0.</param>
internal sealed record GridColumn(string Name, int Width, CellReader Read)
{
    /// <summary>Whether ParaView lists it among the fields.</summary>
    public bool IsShown { get; init; } = true;

    public static GridColumn Scalar(string name, Func<int, double> of) => new(name, 1, (cell, to) => to[0] = of(cell));

    public static GridColumn Vector(string name, Func<int, Vec3> of) =>
        new(name, 3, (cell, to) => (to[0], to[1], to[2]) = of(cell));
}

/// <summary>What one rank holds of a grid with values in its cells: a mesh, its surface, or a slice.</summary>
/// <param name="Name">The grid's.</param>
/// <param name="Dimensions">Of its cells: 1 for lines, 2 for polygons, 3 for solids.</param>
/// <param name="Points">The points that this rank gives.</param>
/// <param name="PointAt">Where each of those is.</param>
/// <param name="Cells">The cells that it gives.</param>
/// <param name="CornersOf">The grid's numbers of the points of each of those.</param>
/// <param name="Columns">Their values.</param>
internal sealed record GridShare(
    string Name, int Dimensions, Blocks Points, Func<int, Vec3> PointAt, Blocks Cells, Func<int, int[]> CornersOf,
    GridColumn[] Columns)
{
    /// <summary>Rank 0 adds what else the file is to hold.</summary>
    public Action<Hdf5File>? Annotate { get; init; }

    /// <summary>A grid that one rank holds whole.</summary>
    public static GridShare Whole(string name, int dimensions, Vec3[] points, int[][] cells, GridColumn[] columns)
    {
        static Blocks All(int rows) => new(rows, [.. Enumerable.Range(0, rows)], new Parallel.SerialCommunicator());
        return new(name, dimensions, All(points.Length), p => points[p], All(cells.Length), c => cells[c], columns);
    }
}
