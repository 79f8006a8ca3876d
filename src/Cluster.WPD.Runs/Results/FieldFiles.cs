using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>The mesh and its cells' values, in the user's units and the mesh's order.</summary>
internal static class FieldFiles
{
    /// <summary>Collective. Each rank gives its own cells to fields.h5.</summary>
    public static void Write(string folder, Case flow, Solution solution)
    {
        (Problem problem, MeshPart part, double length) = (flow.Problem, flow.Problem.Part, flow.Units.Length);
        Mesh mesh = part.Mesh;
        int[] points = [.. mesh.CellPoints.Take(mesh.CellStarts[part.Owned]).Distinct().Order()];
        GridShare grid = new(
            flow.Name, mesh.Dimensions,
            new(part.Outline.PointCount, Array.ConvertAll(points, point => part.Points[point]), solution.Ranks),
            point => length * mesh.Points[points[point]],
            new(part.Outline.CellCount, part.Cells[..part.Owned], solution.Ranks),
            cell => Array.ConvertAll(mesh.PointsOf(cell).ToArray(), point => part.Points[point]),
            [
                GridColumn.Vector("centres", cell => length * mesh.Centres[cell]) with { IsShown = false },
                GridColumn.Scalar("volume", problem.VolumeForUser) with { IsShown = false },
                .. Columns(problem, solution.Cells),
            ])
        {
            Annotate = file => file.WriteText("case", flow.Json),
        };
        GridWriter.Write(Path.Combine(folder, ResultFiles.Fields), grid, solution.Ranks);
    }

    /// <summary>Every cell quantity, and the vectors again as such, for streamlines and arrows.</summary>
    public static GridColumn[] Columns(Problem problem, CellResult[] cells)
    {
        GridColumn Vector(string name, Func<CellResult, Vec3> of, double unit) =>
            GridColumn.Vector(name, cell => unit * of(cells[cell]));
        Units units = problem.Units;
        return
        [
            .. CellQuantity.All(problem)
                .Select(quantity => GridColumn.Scalar(quantity.Name, cell => quantity.InUserUnits(cells[cell]))),
            Vector("velocity", cell => cell.State.Velocity, units.Speed),
            Vector("heatFlux", cell => cell.HeatFlux, units.HeatFlux),
            .. problem.Geometry.IsSpatial ? [Vector("vorticity", c => c.Vorticity, units.Vorticity)] : (GridColumn[])[],
        ];
    }

    /// <summary>Collective. Gives rank 0 the whole mesh's numbers of the ends of a plane's boundary faces.</summary>
    public static Dictionary<int, Corners> BoundaryEnds(MeshPart part, Solution solution) =>
        part.Mesh.Dimensions == 3 ? [] : solution.Ranks.GatherAll(
            part.BoundaryFaces.Select(face => (part.Faces[face], part.Mesh.CornersOf(face).In(part.Points))))
        .ToDictionary();

    /// <summary>Call on one rank. Copies fields.h5 into the text files, a slab at a time.</summary>
    public static void WriteText(string folder, Problem problem, IEnumerable<int[]> surfaceEnds)
    {
        int dimensions = problem.Outline.Dimensions;
        if (dimensions == 3 && problem.Outline.CellCount > ResultFiles.MostListedCells)
        {
            return;
        }

        using GridFile fields = GridFile.Open(Path.Combine(folder, ResultFiles.Fields));
        void Table(string file, string[] quantities)
        {
            string[] columns = [.. CellColumns.Place(dimensions), .. quantities];
            CsvTable.Write(Path.Combine(folder, file), columns, fields.Rows(columns));
        }

        Table(ResultFiles.Cells, CellColumns.Moments(dimensions, problem.Gas.Rotor is not null));
        Table(ResultFiles.Vorticity, CellColumns.Vorticity(dimensions));
        if (dimensions == 2)
        {
            GeometryFile.Write(Path.Combine(folder, ResultFiles.Geometry), fields, surfaceEnds);
        }
    }
}
