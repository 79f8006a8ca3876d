namespace Cluster.WPD.Solver;

/// <summary>A boundary of the whole mesh.</summary>
/// <param name="Condition">Its condition.</param>
/// <param name="Area">Its area.</param>
/// <param name="Width">
/// With its images in the mirrors that it ends on: its length in the plane, or else twice the greatest distance from
/// its rim. Either is a slit's height and a tube's diameter.
/// </param>
internal sealed record WholeBoundary(BoundaryCondition Condition, double Area, double Width)
{
    // The greatest distance is sought among about so many points of a large boundary.
    private const int MostPoints = 2000;

    public static WholeBoundary[] Of(Problem problem)
    {
        (MeshOutline outline, Breadths breadths) = (problem.Outline, problem.Breadths);
        ILookup<int, int> faces = outline.FacesOn(_ => true).ToLookup(face => outline.Faces[face].Boundary);
        HashSet<int> onMirrors = [.. outline.FacesOn(boundary => problem.Boundaries[boundary] is Symmetry or Axis)
            .Where(face => !breadths.IsEnd(outline.Faces[face])).SelectMany(face => outline.Corners[face])];
        ILookup<int, (Vec3 From, Vec3 To)>? rims = breadths.IsPlanar ? null : Rims(problem);
        return [.. problem.Boundaries.Select((condition, boundary) =>
        {
            Face[] own = [.. faces[boundary].Select(face => outline.Faces[face])];
            int images = faces[boundary].SelectMany(face => outline.Corners[face]).Any(onMirrors.Contains) ? 2 : 1;
            double width = rims is not null && rims.Contains(boundary)
                ? 2 * Furthest(
                    [.. own.Select(face => face.Centre), .. outline.PointsOf(faces[boundary])], rims[boundary])
                : images * breadths.OfArea(own.Sum(face => face.Area));
            return new WholeBoundary(condition, own.Sum(face => problem.Geometry.AreaOf(face)), width);
        })];
    }

    /// <summary>The edges along which each boundary meets others. Across a mirror or a period it goes on.</summary>
    private static ILookup<int, (Vec3 From, Vec3 To)> Rims(Problem problem)
    {
        MeshOutline outline = problem.Outline;
        var edges =
            from face in outline.FacesOn(boundary => problem.Boundaries[boundary] is not Symmetry)
            let corners = outline.Corners[face]
            from k in Enumerable.Range(0, corners.Length)
            let next = corners[(k + 1) % corners.Length]
            group outline.Faces[face].Boundary by (From: Math.Min(corners[k], next), To: Math.Max(corners[k], next));
        return edges.Where(edge => edge.Min() != edge.Max())
            .SelectMany(edge => edge.Distinct(), (edge, boundary) => (edge.Key, boundary))
            .ToLookup(rim => rim.boundary, rim => (outline.Points[rim.Key.From], outline.Points[rim.Key.To]));
    }

    private static double Furthest(Vec3[] points, IEnumerable<(Vec3 From, Vec3 To)> rim)
    {
        static double Distance(Vec3 point, Vec3 edge) =>
            (point - Math.Clamp(point.Dot(edge) / edge.Dot(edge), 0, 1) * edge).Length;
        return points.Where((_, i) => i % (1 + points.Length / MostPoints) == 0)
            .Max(point => rim.Min(edge => Distance(point - edge.From, edge.To - edge.From)));
    }
}
