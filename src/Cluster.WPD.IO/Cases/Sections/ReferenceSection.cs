using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.IO;

/// <summary>The keys under "reference", and their defaults from the geometry.</summary>
internal static class ReferenceSection
{
    private static readonly Vec3[] Axes = [new(1, 0), new(0, 1)];

    /// <summary>The reference length in the user's units. In SI it is also the solver's unit of length.</summary>
    public static double Length(CaseSection root, Mesh mesh, CaseSection[] boundaries, Molecule? molecule, GasState state)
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
        Face[] FacesOf(string type) => [.. mesh.Faces.Where(face => face.IsBoundary && types[face.Boundary] == type)];
        if (types.Contains("farfield") && FacesOf("wall") is { Length: > 0 } body)
        {
            return Axes.Max(axis => Width(Ends(body), axis));
        }

        // An inner flow: its narrowest gap, leaving out a direction in which it repeats.
        Face[] periodic = FacesOf("periodic");
        return Axes.Where(axis => !periodic.Any(face => Math.Abs(face.Normal.Dot(axis)) > 0.9)).DefaultIfEmpty(Axes[0]).Min(axis => Width(mesh.Points, axis));
    }

    public static FlowScales Scales(CaseSection reference, Problem problem, Units units, double length)
    {
        GasState[] farFields = [.. problem.Boundaries.OfType<FarField>().Select(farField => farField.State)];
        GasState state = farFields.DefaultIfEmpty(problem.Initial).MaxBy(candidate => candidate.Velocity.Length);
        double speed = state.Velocity.Length;
        Face[] walls = [.. problem.Mesh.Faces.Where(face => face.IsBoundary && problem.Boundaries[face.Boundary] is Wall)];
        double? area = null;
        if (farFields.Length > 0 && speed > 0 && walls.Length > 0)
        {
            // A plate along the stream has no width across it, and takes its length.
            double across = Width(Ends(walls), state.Velocity.Turned() / speed), along = Width(Ends(walls), state.Velocity / speed);
            area = reference.Has("area") ? reference.Number("area") / units.Length : across > 1e-9 * along ? across : along;
        }

        double wallSpeed = problem.Boundaries.OfType<Wall>().Select(wall => wall.Velocity.Length).DefaultIfEmpty().Max();
        return new(problem.Gas, state, speed > 0 ? speed : wallSpeed, length / units.Length, area);
    }

    private static Vec3[] Ends(Face[] faces) =>
        [.. faces.SelectMany(face => new[] { face.Centre - face.Area / 2 * face.Normal.Turned(), face.Centre + face.Area / 2 * face.Normal.Turned() })];

    private static double Width(Vec3[] points, Vec3 direction) => points.Max(direction.Dot) - points.Min(direction.Dot);
}
