using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>The order of the rows of surface.csv.</summary>
internal static class SurfaceOrder
{
    /// <summary>
    /// The faces by boundary. In the plane they follow a walk along each, so that a column plots as a curve.
    /// </summary>
    public static FaceFlow[] AlongBoundaries(MeshOutline outline, BoundaryFlow[] boundaries) =>
        [.. boundaries.SelectMany(each => outline.Dimensions == 2 ? Walk(outline, each.Faces) : each.Faces)];

    private static IEnumerable<FaceFlow> Walk(MeshOutline outline, FaceFlow[] faces)
    {
        Corners[] ends = Array.ConvertAll(faces, face => outline.Corners[face.InOutline]);
        ILookup<int, int> leaving = Enumerable.Range(0, faces.Length).ToLookup(i => ends[i][0]);
        HashSet<int> reached = [.. ends.Select(pair => pair[1])];
        bool[] done = new bool[faces.Length];

        // Open stretches start at their free end, closed loops at their leftmost point.
        foreach (int start in Enumerable.Range(0, faces.Length)
            .OrderBy(i => reached.Contains(ends[i][0]))
            .ThenBy(i => outline.Points[ends[i][0]].X))
        {
            for (int i = start; i >= 0 && !done[i]; i = leaving[ends[i][1]].FirstOrDefault(next => !done[next], -1))
            {
                done[i] = true;
                yield return faces[i];
            }
        }
    }
}
