using System.Text.Json.Nodes;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The key "geometry", and what a case of each geometry may not ask for.</summary>
internal static class GeometrySection
{
    public const string Planar = "planar", Axisymmetric = "axisymmetric", Spatial = "spatial";

    private const string Needs = $"needs \"geometry\": \"{Axisymmetric}\"";

    /// <summary>What the case asks for before its mesh is read. A sphere is axisymmetric by default.</summary>
    public static Geometry Read(CaseSection root)
    {
        bool isSphere = root.Has("mesh") && root.Section("mesh").Get<string>("type") == "sphere";
        string word = root.Has("geometry") || isSphere ? root.Get("geometry", Axisymmetric) : Planar;
        if (word != Axisymmetric)
        {
            string otherwise = word == Planar ? "In the plane it is cylinder." : "A volume must come from a file.";
            return isSphere ? throw root.Section("mesh").Refusal("type", $"is sphere, which {Needs}. {otherwise}")
                : word == Planar ? Geometry.Planar
                : Geometry.Spatial;
        }

        root.Forbid("is planar, and cannot be axisymmetric.", "shock");
        return root.Section("solver").Word<Reconstruction>("reconstruction") != Reconstruction.Central6
            ? Geometry.Axisymmetric
            : throw root.Section("solver").Refusal("reconstruction",
                "is central6, which cannot be axisymmetric. Use vanAlbada.");
    }

    /// <summary>The geometry once the mesh has been read: a volume makes the flow three-dimensional.</summary>
    public static Geometry Settle(CaseSection root, int dimensions)
    {
        string word = root.Get("geometry", dimensions == 3 ? Spatial : Planar);
        if (word == Spatial != (dimensions == 3))
        {
            throw dimensions == 3 ? NotOfAVolume(root) : root.Refusal("geometry",
                $"is {Spatial}, but the mesh is planar. Leave the key out, or give a volume mesh: a box with three "
                    + "cells, or a file.");
        }

        if (dimensions == 3)
        {
            root.Forbid("is planar, and cannot be three-dimensional. Give mesh.cells two entries.", "shock");
        }

        return Read(root);
    }

    public static BadInputException NotOfAVolume(CaseSection root) => root.Refusal("geometry",
        $"is {root.Get<string>("geometry")}, but the mesh is a volume, which makes the flow three-dimensional. "
            + "Leave the key out, or give a planar mesh.");

    /// <summary>Swirl has no key, so the ways that one might ask for it are sought before the keys are read.</summary>
    public static void RefuseSwirl(JsonObject tree)
    {
        static bool Is(string? text, params string[] words) => words.Contains(text, StringComparer.OrdinalIgnoreCase);
        static IEnumerable<(string Key, string Path, JsonNode? Value)> Members(JsonNode? block, string path) =>
            (block as JsonObject ?? []).Select(pair => (pair.Key, CaseSection.Join(path, pair.Key), pair.Value));

        var top = Members(tree, "").ToArray();
        bool isRevolved = top.Any(member => Is(member.Key, "geometry") ? Is($"{member.Value}", Axisymmetric)
            : Is(member.Key, "mesh") && Members(member.Value, "").Any(key => Is($"{key.Value}", "sphere")));
        var states = top.Where(member => Is(member.Key, "boundaries")).SelectMany(all => Members(all.Value, all.Path))
            .Concat(top.Where(member => Is(member.Key, "initial")));
        var keys = states.SelectMany(state => Members(state.Value, state.Path)).Concat(top);
        foreach ((string key, string path, JsonNode? value) in keys)
        {
            bool swirls = Is(key, "swirl", "rotation") || (Is(key, "velocity") && value is JsonArray { Count: 3 });
            if (isRevolved && swirls)
            {
                throw new BadInputException($"{path} asks for swirl, which axisymmetric flow does not support. "
                    + "A velocity is [axial, radial], and nothing turns about the axis.");
            }
        }
    }

    /// <summary>Gives the boundaries on the axis their type, if the case does not.</summary>
    public static void CompleteBoundaries(CaseSection boundaries, MeshOutline mesh, Geometry geometry)
    {
        foreach (IGrouping<int, Face> faces in mesh.Faces.GroupBy(face => face.Boundary))
        {
            string name = mesh.BoundaryNames[faces.Key];
            if (geometry.IsRevolved && faces.All(Revolution.IsOnAxis) && Spelling.Find(name, boundaries.Names) is null)
            {
                boundaries.Set(name, new { type = "axis" });
            }
        }
    }

    /// <summary>The condition that a boundary with these faces has in this geometry.</summary>
    public static BoundaryCondition Checked(
        BoundaryCondition condition, CaseSection boundary, Face[] faces, Geometry geometry, Units units)
    {
        if (!geometry.IsRevolved)
        {
            return condition is Axis
                ? throw boundary.Refusal("type", $"is axis, which {Needs}. Elsewhere a mirror is symmetry.")
                : condition;
        }

        ILookup<bool, Face> onAxis = faces.ToLookup(Revolution.IsOnAxis);
        string Place(bool isOnAxis) => units.Place(onAxis[isOnAxis].First().Centre);
        return condition switch
        {
            Axis when onAxis.Contains(false) => throw boundary.Refusal("type",
                $"is axis, but its face at {Place(false)} is not on y = 0."),
            Axis or Symmetry when onAxis.Contains(true) => new Axis(),
            _ when onAxis.Contains(true) => throw boundary.Refusal("type",
                $"is {condition.Word}, but its face at {Place(true)} lies on the axis, which has no area. "
                    + "Leave the axis out of it, or give it the type axis."),
            FarField far => far with { State = far.State with { V = Radial(far.State, boundary) } },
            _ => condition,
        };
    }

    /// <summary>A uniform stream has no speed away from the axis, but for round-off.</summary>
    public static double Radial(GasState stream, CaseSection state) => Math.Abs(stream.V) <= 1e-12 * Math.Abs(stream.U)
        ? 0
        : throw state.Refusal("velocity", "is not along the axis, which is x. An axisymmetric flow has no angle of "
            + "attack: make its second entry 0.");

    /// <summary>A ring cannot repeat at another radius.</summary>
    public static Mesh WithAxialPeriods(Mesh joined, Units units)
    {
        if (joined.Faces.FirstOrDefault(face => Math.Abs(face.Shift.Y) > 1e-6 * face.Area) is { Area: > 0 } across)
        {
            throw new BadInputException($"The periodic boundary at {units.Place(across.Centre)} repeats along the "
                + "radius. In axisymmetric flow a period must be along the axis, which is x.");
        }

        return joined;
    }
}
