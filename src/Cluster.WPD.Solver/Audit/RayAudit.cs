namespace Cluster.WPD.Solver;

/// <summary>
/// Finds a source that is too small for the velocity nodes. Its molecules fly only along the nodes' directions. From
/// where it looks narrower than the angle between those, they arrive in rays with gaps between.
/// </summary>
internal static class RayAudit
{
    // The rays count where they are at least this share of the gas.
    private const double Direct = 0.5;

    public static string? Warning(Problem problem, BoundaryFlow source, BoundaryFlow[] all)
    {
        if (problem.Solver.Scheme == Scheme.Ns || source.MassFlow >= 0
            || source.Condition.Outside is not { U: 0, V: 0, W: 0, Temperature: var temperature })
        {
            return null;
        }

        // A denser source is a jet, which collisions widen and smooth.
        double width = Width(problem, source), area = source.Total(_ => 1);
        if (source.Mean(face => problem.Gas.FreePath(face.Gas)) < width)
        {
            return null;
        }

        Vec3 Mean(Func<Face, Vec3> of) =>
            source.Faces.Aggregate(default(Vec3), (sum, f) => sum + f.Face.Area * of(f.Face))
            / source.Faces.Sum(f => f.Face.Area);
        Vec3 centre = Mean(face => face.Centre), inward = -Mean(face => face.Normal);
        double density = -source.MassFlow / area / Math.Sqrt(temperature / Math.Tau);

        // The share of all directions that the source fills: as a slit, or from further off as a hole.
        double Seen(Vec3 way) => way.Dot(inward) / way.Length * Math.Min(
            width / (Math.Tau * way.Length),
            source.Breadths.IsPlanar && !problem.Geometry.IsRevolved ? double.PositiveInfinity
                : (problem.Geometry.IsRevolved ? area : width * width) / (2 * Math.Tau * way.Dot(way)));
        FaceFlow[] reached = [.. all.SelectMany(boundary => boundary.Faces)
            .Where(f => density * Seen(f.Face.Centre - centre) > Direct * Math.Abs(f.Gas.Density))];
        if (reached.Length == 0)
        {
            return null;
        }

        Vec3 farthest = reached.MaxBy(f => (f.Face.Centre - centre).Length).Face.Centre;
        double distance = (farthest - centre).Length, reach = width / NodeAngle(problem, inward, temperature);
        Units units = problem.Units;
        return distance > reach
            ? $"The source '{source.Name}' is {units.LengthText(width)} wide, too small for the velocity nodes beyond "
                + $"{units.LengthText(reach)} from it. Its molecules arrive in rays there, so fields and loads are "
                + $"wrong from point to point, as at {units.Place(farthest)}. Their totals suffer less. Make "
                + $"velocity.refinement {Math.Ceiling(10 * distance / reach) / 10} times as large, or the domain "
                + "smaller."
            : null;
    }

    // With its image in a mirror or the axis that it ends on.
    private static double Width(Problem problem, BoundaryFlow source)
    {
        MeshOutline outline = problem.Outline;
        HashSet<int> corners = [.. source.Faces.SelectMany(face => outline.Corners[face.InOutline])];
        bool isHalf = outline.FacesOn(boundary => problem.Boundaries[boundary] is Symmetry or Axis)
            .Any(face => !source.Breadths.IsEnd(outline.Faces[face]) && outline.Corners[face].Any(corners.Contains));
        return isHalf ? 2 * source.Length : source.Length;
    }

    // Between neighbouring nodes round the source's normal, at the speed of most molecules that effuse.
    private static double NodeAngle(Problem problem, Vec3 inward, double temperature)
    {
        double speed = Math.Sqrt(3 * temperature);
        Vec3 normal = inward / inward.Length;
        (AxisCells x, AxisCells y, AxisCells z) = problem.Velocity.Cells;
        AxisCells[] axes = problem.LacksDepth() ? [x, y] : [x, y, z];
        return axes.Select((axis, i) => axis.SpacingAt(speed * normal.Along(i))
            * Math.Sqrt(Math.Max(1 - normal.Along(i) * normal.Along(i), 0))).Max() / speed;
    }
}
