using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Reports;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Where a slice is taken for the report, in the solver's units.</summary>
/// <param name="Axis">The one that it lies across, from 0.</param>
/// <param name="Knife">Its plane, with gas behind it.</param>
/// <param name="View">What its pictures show.</param>
internal sealed record SlicePlane(int Axis, CuttingPlane Knife, Box View)
{
    public double Position => Knife.Point.Along(Axis);

    /// <summary>
    /// A volume is cut across each axis: along a plane of symmetry, or else through the middle of the body or the
    /// mesh. A plane is its own slice, and needs one only if it has too many cells to draw.
    /// </summary>
    public static SlicePlane[] Of(Case flow)
    {
        (Problem problem, MeshOutline outline) = (flow.Problem, flow.Problem.Outline);
        Box whole = new(outline.Min, outline.Max);
        Vec3[] body =
            flow.Scales.Area is null ? [] : outline.PointsOf(outline.FacesOn(b => problem.Boundaries[b] is Wall));
        Box view = Viewport.Of(whole, body, problem.Geometry.IsRevolved);
        (Vec3 low, Vec3 high) = body.Length > 0 ? Space.Bounds(body) : (whole.Min, whole.Max);

        SlicePlane Across(int axis)
        {
            Vec3 normal = new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

            // A mesh file's few digits leave a flat boundary this rough.
            double tolerance = 1e-6 * whole.Size.Along(axis);
            bool IsAt(Vec3 end, Vec3 point) => Math.Abs((point - end).Along(axis)) <= tolerance;
            Vec3[] mirrors = [.. new[] { whole.Min, whole.Max }.Where(end =>
                outline.Faces.Any(face => problem.Boundaries[face.Boundary] is Symmetry && IsAt(end, face.Centre)))];
            Vec3 point = mirrors is [Vec3 only] ? only : (low + high) / 2;
            return new(axis, new(point, IsAt(whole.Min, point) ? -normal : normal, tolerance), view);
        }

        return outline.Dimensions == 3 ? [Across(0), Across(1), Across(2)]
            : outline.CellCount > ResultFiles.MostListedCells ? [Across(2)]
            : [];
    }
}
