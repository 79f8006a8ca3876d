using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys under "reference", and their defaults from the geometry.</summary>
internal static class ReferenceSection
{
    /// <summary>A body is slender if its thickness is below this share of its chord, as aerofoils' are.</summary>
    private const double Slender = 0.25;

    private static readonly Vec3[] Axes = [new(1, 0), new(0, 1), new(0, 0, 1)];

    /// <summary>The reference length in the user's units. In SI it is also the solver's unit of length.</summary>
    public static double Length(
        CaseSection root, MeshOutline mesh, Geometry geometry, CaseSection[] boundaries, Molecule? molecule,
        GasState state)
    {
        CaseSection reference = root.Section("reference");
        if (reference.Has("length") || molecule is null)
        {
            return reference.Get("length", 1.0);
        }

        if (root.Has("shock"))
        {
            return molecule.MeanFreePath(state.Density, state.Temperature);
        }

        if (root.Section("mesh").Has("radius"))
        {
            return root.Section("mesh").Number("radius");
        }

        string[] types = [.. boundaries.Select(boundary => boundary.Get<string>("type"))];
        int[] FacesOf(string type) => mesh.FacesOn(boundary => types[boundary] == type);
        Vec3 depth = new Breadths(mesh, boundary => types[boundary] == "symmetry").Depth;
        Vec3[] axes = [.. Axes[..mesh.Dimensions].Where(axis => Math.Abs(depth.Dot(axis)) <= 0.9 * depth.Length)];
        Vec3[] walls = mesh.PointsOf(FacesOf("wall"));
        if (types.Contains("farfield") && walls.Length > 0)
        {
            return axes.Max(axis => Width(Whole(walls, geometry), axis));
        }

        // A passage round the axis: its least radius.
        if (geometry.IsRevolved && types.Any(type => type is "reservoir" or "pressure" or "massFlow")
            && mesh.Faces.Any(Revolution.IsOnAxis) && walls.Length > 0
            && walls.Min(point => point.Y) is > 0 and double throat)
        {
            return throat;
        }

        // An inner flow: its narrowest gap, leaving out a direction in which it repeats, as it does round a wedge.
        int[] periodic = FacesOf("periodic");
        Vec3[] mirrors = [.. FacesOf("symmetry").Select(face => mesh.Faces[face].Normal)];
        bool CrossesWedge(Vec3 axis) => mirrors.Length > 0
            && (mirrors.MaxBy(axis.Dot), mirrors.MinBy(axis.Dot)) is (var one, var other)
            && Math.Min(one.Dot(axis), -other.Dot(axis)) > 0.7 && !MeshOutline.IsAcross(one, other);
        return axes.Where(axis => !periodic.Any(face => Math.Abs(mesh.Faces[face].Normal.Dot(axis)) > 0.9))
            .Where(axis => !CrossesWedge(axis))
            .DefaultIfEmpty(axes[0])
            .Min(axis => Width([mesh.Min, mesh.Max], axis));
    }

    public static FlowScales Scales(CaseSection reference, Problem problem, Units units, double length)
    {
        GasState state = problem.Upstream();
        double speed = state.Velocity.Length;
        int[] walls = problem.Outline.FacesOn(boundary => problem.Boundaries[boundary] is Wall);
        (double Meshed, double Whole)? area = null;
        if (problem.Boundaries.Any(boundary => boundary is FarField) && speed > 0 && walls.Length > 0)
        {
            // A given area is the true body's, however much of it is meshed.
            area = reference.Has("area") && reference.Number("area") / units.Area(problem.Geometry) is var given
                ? (given, given)
                : DefaultArea(problem, walls, state.Velocity / speed);
        }

        double wallSpeed = problem.WallVelocities().Select(velocity => velocity.Length).DefaultIfEmpty().Max();
        return new(problem.Gas, state, speed > 0 ? speed : wallSpeed, length / units.Length, area?.Meshed)
        {
            WholeArea = area?.Whole,
            Centre = reference.Has("centre") ? reference.Vector("centre") / units.Length : default,
        };
    }

    private static (double Meshed, double Whole) DefaultArea(Problem problem, int[] walls, Vec3 stream)
    {
        (MeshOutline outline, Vec3 depth) = (problem.Outline, problem.Breadths.Depth);
        Vec3[] body = outline.PointsOf(walls);
        if (problem.Geometry.IsRevolved)
        {
            double disc = Math.PI * Math.Pow(body.Max(point => point.Y), 2);
            return (disc, disc);
        }

        Mirrors? mirrors = Mirrors.Of(problem) is { CutsWalls: true } cutting ? cutting : null;
        if (!problem.Geometry.IsSpatial || (Math.Abs(depth.Z) > 0.999 * depth.Length && stream.Z == 0))
        {
            (double meshed, double whole) = Span([.. body.Select(point => point with { Z = 0 })], stream, mirrors);
            return problem.Geometry.IsSpatial ? (depth.Length * meshed, depth.Length * whole) : (meshed, whole);
        }

        // A plate that lies along the stream shows it nothing, and takes the area of one side.
        double frontal = Silhouette.Area(outline, walls, stream), wetted = walls.Sum(face => outline.Faces[face].Area);
        double area = frontal > 1e-6 * wetted ? frontal : wetted / 2;
        return (area, area * Math.Pow(2, mirrors?.Planes.Count ?? 0));
    }

    /// <summary>A slender body's chord, or a blunt one's width across the stream. Its shape alone says which.</summary>
    private static (double Meshed, double Whole) Span(Vec3[] body, Vec3 stream, Mirrors? mirrors)
    {
        Vec3[] whole = mirrors?.Halving is { } line ? [.. body, .. body.Select(line.ImageOfPoint)] : body;
        Vec3 thinnest = ConvexHull.ThinnestDirection(whole), chord = thinnest.Turned();
        Vec3 across = Width(whole, thinnest) < Slender * Width(whole, chord) ? chord : stream.Turned();
        return (Width(body, across), Width(whole, across));
    }

    private static Vec3[] Whole(Vec3[] points, Geometry geometry) =>
        geometry.IsRevolved ? [.. points, .. points.Select(point => point with { Y = -point.Y })] : points;

    private static double Width(Vec3[] points, Vec3 direction) => points.Max(direction.Dot) - points.Min(direction.Dot);
}
