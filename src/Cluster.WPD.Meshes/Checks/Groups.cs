namespace Cluster.WPD.Meshes;

/// <summary>Holds a file's groups against the case, so that no face lacks one and none is lost unsaid.</summary>
internal static class Groups
{
    public static void RefuseUngrouped(Mesh mesh, MeshBuilder file)
    {
        int boundary = Array.IndexOf(mesh.BoundaryNames, MeshBuilder.Ungrouped);
        if (boundary < 0)
        {
            return;
        }

        Face[] faces = [.. mesh.Faces.Where(face => face.Boundary == boundary)];
        string groups = string.Join(", ", mesh.BoundaryNames.Where(name => name != MeshBuilder.Ungrouped));
        string advice = file.GroupHint.Length > 0 && file.DeclaredGroups.Count > 0 ? ""
            : (mesh.Dimensions == 2 ? "" : " The named surfaces are open there, or a cell is missing.")
                + $" Put every boundary {Words.Of(mesh).Border} in a group, or give these faces a condition as the "
                + $"boundary '{MeshBuilder.Ungrouped}'.";
        throw new BadInputException($"The boundary face at {mesh.Describe(faces[0].Centre)} is in no group "
            + $"({faces.Length} such in all; the groups are [{groups}]).{advice}{file.GroupHint}");
    }

    /// <summary>A warning for each group that lost faces, or a refusal if the case needs one that lost all.</summary>
    public static IEnumerable<string> Losses(
        Mesh mesh, MeshBuilder file, IEnumerable<StrayFace> strays, ListedBoundaries listed)
    {
        Words words = Words.Of(mesh);
        HashSet<string> kept = new(mesh.BoundaryNames, StringComparer.OrdinalIgnoreCase);
        ILookup<string, StrayFace> lost = strays.ToLookup(face => face.Name, StringComparer.OrdinalIgnoreCase);
        string Said(string name, string loss) =>
            listed.Has(name) && !kept.Contains(name) ? throw new BadInputException(loss) : loss;

        foreach (string name in file.DeclaredGroups.Where(name => !kept.Contains(name) && !lost.Contains(name)))
        {
            yield return Said(name, $"The mesh's group '{name}' has no faces.{file.GroupHint}");
        }

        foreach (StrayFace[] faces in lost.SelectMany(group => group.GroupBy(e => e.IsInside, (_, e) => e.ToArray())))
        {
            (string name, Vec3 centre, bool isInside) = faces[0];
            string which = $"The mesh's group '{name}' has {faces.Length} {words.Face}{(faces.Length == 1 ? "" : "s")}";
            string where = $"as at {mesh.Describe(centre)}";
            yield return Said(name, (isInside, listed.Has(name)) switch
            {
                (false, _) => $"{which} along no cell's side, {where}, which the gas does not feel. {words.Embed}",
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
        foreach (StrayFace face in strays.DistinctBy(face => face.Name).Where(face => listed.Has(face.Name)))
        {
            if (!mesh.BoundaryNames.Contains(face.Name))
            {
                throw new BadInputException(
                    $"The side '{face.Name}' is no boundary: its points coincide with others, as at "
                    + $"{mesh.Describe(face.Centre)}, so it is joined. Leave it out of the case. "
                    + "For a plate with two sides, use a Gmsh or SU2 mesh.");
            }
        }
    }
}
