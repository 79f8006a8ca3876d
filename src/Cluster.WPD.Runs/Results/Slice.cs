using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Reports;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>The polygons that a plane cuts from the cells, each with its cell's values.</summary>
internal static class Slice
{
    /// <summary>
    /// Collective. Each rank cuts its own cells, and rank 0 gets the slice unless it misses the gas. Of more than
    /// <paramref name="mostCells"/> it keeps those under a picture's pixels, so its size is bounded.
    /// </summary>
    public static GridShare? Cut(
        SlicePlane plane, Case flow, Solution solution, int mostCells = ResultFiles.MostListedCells)
    {
        (MeshPart part, ICommunicator ranks, double length) = (flow.Problem.Part, solution.Ranks, flow.Units.Length);
        Vec3 Flat(Vec3 point) => StoredPlane.Projected(point, plane.Axis);
        IEnumerable<Corner[]> polygons = Enumerable.Range(0, part.Owned).Select(cell => Polygon(plane, part, cell))
            .Where(polygon => polygon.Length >= 3);
        double count = ranks.Sum(polygons.Count());
        Canvas canvas = Canvas.Around(Flat(plane.View.Min), Flat(plane.View.Max));
        Corner[][] own =
            [.. polygons.Where(polygon => count <= mostCells || canvas.Shows([.. polygon.Select(c => Flat(c.Point))]))];

        Corner[] corners = [.. ranks.GatherAll(own.SelectMany(polygon => polygon)).OrderBy(corner => corner.Cell)];
        CellResult[] cells = [.. ranks
            .GatherAll(own.Select(polygon => solution.Placed(part, part.OwnCell(polygon[0].Cell))))
            .OrderBy(cell => cell.Number).Select(cell => cell.Result)];
        Corner[] points = [.. corners.DistinctBy(corner => corner.Edge)];
        Dictionary<(int, int), int> numbers = points.Index().ToDictionary(at => at.Item.Edge, at => at.Index);
        void Store(Hdf5File file, string name, IEnumerable<Vec3> places) =>
            file.Write<double>(name, [.. places.SelectMany(at => new[] { at.X, at.Y, at.Z }, (_, x) => length * x)], 3);

        return cells.Length == 0 ? null : GridShare.Whole(
            flow.Name, 2, Array.ConvertAll(points, corner => length * corner.Point),
            [.. corners.GroupBy(corner => corner.Cell, corner => numbers[corner.Edge]).Select(ring => ring.ToArray())],
            FieldFiles.Columns(flow.Problem, cells)) with
        {
            Annotate = file =>
            {
                Store(file, StoredPlane.WallsName, WallEnds(plane.Knife, flow.Problem));
                Store(file, StoredPlane.ViewName, [plane.View.Min, plane.View.Max]);
                file.Write<double>(StoredPlane.CountName, [count]);
            },
        };
    }

    /// <summary>Anticlockwise in the picture, and empty if the plane misses the cell.</summary>
    private static Corner[] Polygon(SlicePlane plane, MeshPart part, int cell)
    {
        (Mesh mesh, CuttingPlane knife) = (part.Mesh, plane.Knife);
        Corner At(int point) => new(part.Cells[cell], (part.Points[point], -1), mesh.Points[point]);
        if (mesh.Dimensions == 2)
        {
            return Array.ConvertAll(mesh.PointsOf(cell).ToArray(), At);
        }

        if (knife.Heights(mesh, cell) is not ( < 0, >= 0))
        {
            return [];
        }

        // Each edge comes once in each direction.
        Corner[] found =
        [
            .. Enumerable.Range(0, mesh.FacesOf(cell).Length).SelectMany(slot => Edges(mesh.CornersOf(cell, slot)))
                .Where(edge => knife.IsBehind(mesh.Points[edge.From]) && !knife.IsBehind(mesh.Points[edge.To]))
                .Select(edge => knife.Height(mesh.Points[edge.To]) == 0 ? At(edge.To) : new(
                    part.Cells[cell], (part.Points[edge.From], part.Points[edge.To]),
                    knife.Crossing(mesh.Points[edge.From], mesh.Points[edge.To])))
                .Distinct(),
        ];
        Vec3 middle = found.Aggregate(default(Vec3), (sum, corner) => sum + corner.Point) / found.Length;
        return [.. found.OrderBy(corner =>
            StoredPlane.Projected(corner.Point - middle, plane.Axis) is var arm ? Math.Atan2(arm.Y, arm.X) : 0)];
    }

    /// <summary>The two ends of each line in which the plane meets a wall. Neighbours run the same way.</summary>
    private static IEnumerable<Vec3> WallEnds(CuttingPlane knife, Problem problem)
    {
        MeshOutline outline = problem.Outline;
        return outline.FacesOn(boundary => problem.Boundaries[boundary] is Wall).SelectMany(face =>
        {
            (Vec3 From, Vec3 To)[] edges =
                [.. Edges(outline.Corners[face]).Select(edge => (outline.Points[edge.From], outline.Points[edge.To]))];
            IEnumerable<Vec3> Crossings(bool leaving) => edges
                .Where(edge => knife.IsBehind(edge.From) == leaving && knife.IsBehind(edge.To) != leaving)
                .Select(edge => knife.Crossing(edge.From, edge.To));
            return (outline.Dimensions == 2 ? edges[..1] : Crossings(true).Zip(Crossings(false)))
                .Where(line => line.Item1 != line.Item2).SelectMany(line => new[] { line.Item1, line.Item2 });
        });
    }

    private static IEnumerable<(int From, int To)> Edges(Corners face) =>
        face.Select((point, k) => (point, face[(k + 1) % face.Length]));

    /// <summary>A polygon's corner, known by the whole mesh's numbers of its edge's ends, or of its point.</summary>
    private readonly record struct Corner(int Cell, (int, int) Edge, Vec3 Point);
}
