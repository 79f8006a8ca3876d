namespace Cluster.WPD.Meshes;

/// <summary>Holds a file's groups against the case, so that no face lacks one and none is lost unsaid.</summary>
internal static class Groups
{
    private const string Embed = "In Gmsh, embed the curve with Curve{...} In Surface{...} or BooleanFragments, "
        + "and put every surface in a Physical Surface.";

    public static void RefuseUngrouped(Mesh mesh, MeshBuilder file)
    {
        int boundary = Array.IndexOf(mesh.BoundaryNames, MeshBuilder.Ungrouped);
        if (boundary < 0)
        {
            return;
        }

        Face[] faces = [.. mesh.Faces.Where(face => face.Boundary == boundary)];
        string groups = string.Join(", ", mesh.BoundaryNames.Where(name => name != MeshBuilder.Ungrouped));
        string advice = file.GroupHint.Length > 0 && file.DeclaredGroups.Count > 0 ? "" : " Put every boundary curve "
            + $"in a group, or give these faces a condition as the boundary '{MeshBuilder.Ungrouped}'.";
        throw new BadInputException($"The boundary face at {Plane.Describe(faces[0].Centre)} is in no group "
            + $"({faces.Length} such in all; the groups are [{groups}]).{advice}{file.GroupHint}");
    }

    /// <summary>A warning for each group that lost edges, or a refusal if the case needs one that lost all.</summary>
    public static IEnumerable<string> Losses(
        Mesh mesh, MeshBuilder file, IEnumerable<StrayFace> strays, ListedBoundaries listed)
    {
        HashSet<string> kept = new(mesh.BoundaryNames, StringComparer.OrdinalIgnoreCase);
        ILookup<string, StrayFace> lost = strays.ToLookup(edge => edge.Name, StringComparer.OrdinalIgnoreCase);
        string Said(string name, string loss) =>
            listed.Has(name) && !kept.Contains(name) ? throw new BadInputException(loss) : loss;

        foreach (string name in file.DeclaredGroups.Where(name => !kept.Contains(name) && !lost.Contains(name)))
        {
            yield return Said(name, $"The mesh's group '{name}' has no faces.{file.GroupHint}");
        }

        foreach (StrayFace[] edges in lost.SelectMany(group => group.GroupBy(e => e.IsInside, (_, e) => e.ToArray())))
        {
            (string name, Vec3 centre, bool isInside) = edges[0];
            string which = $"The mesh's group '{name}' has {edges.Length} {(edges.Length == 1 ? "edge" : "edges")}";
            string where = $"as at {Plane.Describe(centre)}";
            yield return Said(name, (isInside, listed.Has(name)) switch
            {
                (false, _) => $"{which} along no cell's side, {where}, which the gas does not feel. {Embed}",
                (true, false) => $"{which} between cells, {where}, and the case gives it no condition, so the gas "
                    + "passes through. For a plate with two sides, give it the type wall.",
                (true, true) => $"{which} between cells, {where}, where its condition cannot hold: only a wall can "
                    + "have gas on both sides. A wall with accommodation 0 is a mirror.",
            });
        }
    }

    /// <summary>Structured blocks are joined wherever their sides meet, whatever the case says.</summary>
    public static void RefuseJoinedSides(Mesh mesh, IEnumerable<StrayFace> strays, ListedBoundaries listed)
    {
        foreach (StrayFace edge in strays.DistinctBy(edge => edge.Name).Where(edge => listed.Has(edge.Name)))
        {
            if (!mesh.BoundaryNames.Contains(edge.Name))
            {
                throw new BadInputException(
                    $"The side '{edge.Name}' is no boundary: its points coincide with others, as at "
                    + $"{Plane.Describe(edge.Centre)}, so it is joined. Leave it out of the case. "
                    + "For a plate with two sides, use a Gmsh or SU2 mesh.");
            }
        }
    }
}
