namespace Cluster.WPD.Solver;

/// <summary>A boundary of the whole mesh.</summary>
/// <param name="Condition">Its condition.</param>
/// <param name="Area">Its area.</param>
/// <param name="Width">Its length in the plane, with its image in a mirror that it ends on.</param>
internal sealed record WholeBoundary(BoundaryCondition Condition, double Area, double Width)
{
    public static WholeBoundary[] Of(Mesh mesh, Geometry geometry, IReadOnlyList<BoundaryCondition> conditions)
    {
        ILookup<int, int> faces = Enumerable.Range(0, mesh.Faces.Length)
            .Where(face => mesh.Faces[face].IsBoundary).ToLookup(face => mesh.Faces[face].Boundary);
        HashSet<int> onMirrors = [.. faces.Where(some => conditions[some.Key] is Symmetry or Axis)
            .SelectMany(some => some.SelectMany(mesh.EndsOf))];
        return [.. conditions.Select((condition, boundary) =>
        {
            Face[] own = [.. faces[boundary].Select(face => mesh.Faces[face])];
            int images = faces[boundary].SelectMany(mesh.EndsOf).Any(onMirrors.Contains) ? 2 : 1;
            return new WholeBoundary(condition, own.Sum(face => geometry.AreaOf(face)), images * own.Sum(f => f.Area));
        })];
    }
}
