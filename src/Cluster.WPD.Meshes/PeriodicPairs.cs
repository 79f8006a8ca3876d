namespace Cluster.WPD.Meshes;

/// <summary>Joins boundaries that are translations of each other, so that their faces lie between cells.</summary>
internal static class PeriodicPairs
{
    /// <summary>How far, in face widths, a face may lie from its partner's image.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>
    /// Pairs each named boundary with the nearest one that matches it. One boundary may also hold both sides.
    /// </summary>
    public static Mesh Join(Mesh mesh, IReadOnlyCollection<string> names)
    {
        var pairs = new List<(int, int)>();
        List<int> waiting = [.. names.Select(name => IndexOf(mesh, name)).Distinct().Order()];
        Dictionary<int, int[]> sides = waiting.ToDictionary(boundary => boundary, boundary => FacesOn(mesh, boundary));
        while (waiting.Count > 0)
        {
            int first = waiting[0];
            waiting.RemoveAt(0);
            (int partner, Match? match) = waiting
                .Select(other => (Boundary: other, Match: TryMatch(mesh, sides[first], sides[other])))
                .Where(candidate => candidate.Match is not null)
                .DefaultIfEmpty((Boundary: -1, Match: null))
                .MinBy(candidate => candidate.Match?.Translation.Length ?? 0);
            match ??= TryMatchHalves(mesh, sides[first])
                ?? throw new BadInputException(
                    $"The periodic boundary '{mesh.BoundaryNames[first]}' has no partner: "
                        + $"no other periodic boundary is a translation of its {sides[first].Length} faces.");
            waiting.Remove(partner);
            pairs.AddRange(match.Pairs);
        }

        return pairs.Count == 0 ? mesh : Merge(mesh, pairs);
    }

    private static int IndexOf(Mesh mesh, string name)
    {
        int index = Array.FindIndex(mesh.BoundaryNames, known =>
            known.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw new BadInputException(
            $"The mesh has no boundary '{name}'. It has {string.Join(", ", mesh.BoundaryNames)}.");
    }

    private static int[] FacesOn(Mesh mesh, int boundary) =>
        [.. Enumerable.Range(0, mesh.Faces.Length).Where(face => mesh.Faces[face].Boundary == boundary)];

    private static Match? TryMatchHalves(Mesh mesh, int[] both)
    {
        Face[] faces = mesh.Faces;
        ILookup<bool, int> halves = both.ToLookup(face => faces[face].Normal.Dot(faces[both[0]].Normal) > 0);
        return TryMatch(mesh, [.. halves[true]], [.. halves[false]]);
    }

    private static Match? TryMatch(Mesh mesh, int[] side, int[] other)
    {
        Face[] faces = mesh.Faces;
        if (side.Length != other.Length || side.Length == 0)
        {
            return null;
        }

        Vec3 translation = MeanCentre(faces, other) - MeanCentre(faces, side);
        var finder = new PointFinder(Array.ConvertAll(other, face => faces[face].Centre));
        var pairs = new List<(int, int)>();
        foreach (int face in side)
        {
            int twin = finder.Near(faces[face].Centre + translation, Tolerance * mesh.WidthOf(faces[face]))
                .Select(k => other[k])
                .FirstOrDefault(candidate => AreOpposite(faces[face], faces[candidate]), -1);
            if (twin < 0)
            {
                return null;
            }

            pairs.Add((face, twin));
        }

        return new Match(translation, pairs);
    }

    private static bool AreOpposite(Face a, Face b) =>
        (a.Area * a.Normal + b.Area * b.Normal).Length <= 2 * Tolerance * a.Area;

    private static Vec3 MeanCentre(Face[] faces, int[] side) =>
        side.Aggregate(default(Vec3), (sum, face) => sum + faces[face].Centre) / side.Length;

    /// <summary>Keeps the earlier face of each pair, so that faces stay ordered by their lowest cell.</summary>
    private static Mesh Merge(Mesh mesh, List<(int, int)> pairs)
    {
        int[] twins = [.. Enumerable.Range(0, mesh.Faces.Length)];
        foreach ((int a, int b) in pairs)
        {
            twins[a] = b;
            twins[b] = a;
        }

        var faces = new List<Face>(mesh.Faces.Length - pairs.Count);
        var renumbered = new int[mesh.Faces.Length];
        for (int index = 0; index < twins.Length; index++)
        {
            if (twins[index] < index)
            {
                renumbered[index] = renumbered[twins[index]];
                continue;
            }

            Face face = mesh.Faces[index], twin = mesh.Faces[twins[index]];
            renumbered[index] = faces.Count;
            faces.Add(
                twins[index] == index
                    ? face
                    : face with { Right = twin.Left, Boundary = -1, Shift = face.Centre - twin.Centre });
        }

        return mesh with { CellFaces = Array.ConvertAll(mesh.CellFaces, face => renumbered[face]), Faces = [.. faces] };
    }

    private sealed record Match(Vec3 Translation, List<(int, int)> Pairs);
}
