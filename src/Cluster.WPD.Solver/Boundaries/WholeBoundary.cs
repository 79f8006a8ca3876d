namespace Cluster.WPD.Solver;

/// <summary>A boundary of the whole mesh.</summary>
/// <param name="Condition">Its condition.</param>
/// <param name="Area">Its area.</param>
/// <param name="Width">
/// With its images in the mirrors that it ends on: its length in the plane, or else twice its area over its rim, which
/// is a slit's height and a tube's radius.
/// </param>
internal sealed record WholeBoundary(BoundaryCondition Condition, double Area, double Width)
{
    public static WholeBoundary[] Of(Problem problem)
    {
        (MeshOutline outline, Breadths breadths) = (problem.Outline, problem.Breadths);
        ILookup<int, int> faces = outline.FacesOn(_ => true).ToLookup(face => outline.Faces[face].Boundary);
        HashSet<int> onMirrors = [.. outline.FacesOn(boundary => problem.Boundaries[boundary] is Symmetry or Axis)
            .Where(face => !breadths.IsEnd(outline.Faces[face])).SelectMany(face => outline.Corners[face])];
        double[] rims = breadths.IsPlanar ? new double[problem.Boundaries.Count] : Rims(problem);
        return [.. problem.Boundaries.Select((condition, boundary) =>
        {
            Face[] own = [.. faces[boundary].Select(face => outline.Faces[face])];
            double size = own.Sum(face => face.Area);
            int images = faces[boundary].SelectMany(face => outline.Corners[face]).Any(onMirrors.Contains) ? 2 : 1;
            return new WholeBoundary(
                condition, own.Sum(face => problem.Geometry.AreaOf(face)),
                rims[boundary] > 0 ? 2 * size / rims[boundary] : images * breadths.OfArea(size));
        })];
    }

    /// <summary>The length along which each boundary meets others. Across a mirror or a period it goes on.</summary>
    private static double[] Rims(Problem problem)
    {
        MeshOutline outline = problem.Outline;
        var edges =
            from face in outline.FacesOn(boundary => problem.Boundaries[boundary] is not Symmetry)
            let corners = outline.Corners[face]
            from k in Enumerable.Range(0, corners.Length)
            let next = corners[(k + 1) % corners.Length]
            group outline.Faces[face].Boundary by (Math.Min(corners[k], next), Math.Max(corners[k], next));
        double[] rims = new double[problem.Boundaries.Count];
        foreach (IGrouping<(int From, int To), int> edge in edges.Where(edge => edge.Min() != edge.Max()))
        {
            foreach (int boundary in edge.Distinct())
            {
                rims[boundary] += (outline.Points[edge.Key.To] - outline.Points[edge.Key.From]).Length;
            }
        }

        return rims;
    }
}
