namespace Cluster.WPD.Meshes;

/// <summary>Judges boundary faces that lie back to back: a plate's two sides, or regions left unjoined.</summary>
internal static class Seams
{
    public const string Cure =
        "join them: in Gmsh with Coherence, or with BooleanFragments in the OpenCASCADE kernel.";

    /// <summary>Refuses what cannot be meant, and gives the mesh a warning or a note for the rest.</summary>
    public static Mesh Judge(Mesh mesh, BoundaryTree boundary, bool acceptUngrouped)
    {
        List<Seam> seams = Find(mesh, boundary);
        if (seams.Count == 0)
        {
            return mesh;
        }

        string NameOf(int face) => mesh.BoundaryNames[mesh.Faces[face].Boundary];
        HashSet<int> cut = [.. mesh.Plates.Sides.Select(side => mesh.CellFaces[side])];
        DisjointSets regions = DisjointSets.OfCells(mesh);
        Words words = Words.Of(mesh);
        string? warning = null;
        foreach ((int face, int other, Vec3 place, _) in seams.Where(seam => !cut.Contains(seam.Face)))
        {
            bool isUngrouped = NameOf(face) == MeshBuilder.Ungrouped || NameOf(other) == MeshBuilder.Ungrouped;
            bool areApart = regions.Find(mesh.Faces[face].Left) != regions.Find(mesh.Faces[other].Left);
            string Touch() => $"Two {words.Region}s touch at {mesh.Describe(place)} without shared nodes";
            if (isUngrouped && (areApart || !acceptUngrouped))
            {
                throw new BadInputException(
                    $"{Touch()}, so no gas could cross. Put the {words.Border} in a group if it is a wall. "
                    + $"Otherwise {Cure}");
            }

            if (isUngrouped || areApart)
            {
                warning ??= $"{Touch()}, so the boundary '{NameOf(face)}' parts them. If gas should cross, {Cure}";
            }
        }

        IEnumerable<string> notes = seams.GroupBy(seam => NameOf(seam.Face)).Select(plate =>
            $"'{plate.Key}' has gas on both sides over {words.Extent} of {plate.Sum(seam => seam.Area):G4}.");
        return mesh with
        {
            Notes = [.. mesh.Notes, .. notes],
            Warnings = warning is null ? mesh.Warnings : [.. mesh.Warnings, warning],
        };
    }

    private static List<Seam> Find(Mesh mesh, BoundaryTree boundary)
    {
        List<Seam> seams = [];
        List<int> near = [];
        foreach (int face in boundary.Faces)
        {
            boundary.Near(Box.Around(mesh.Points, [.. mesh.CornersOf(face)]), near);
            foreach (int other in near)
            {
                if (other > face && mesh.Faces[face].Normal.Dot(mesh.Faces[other].Normal) <= -0.99
                    && Between(mesh, face, other) is { } seam)
                {
                    seams.Add(seam);
                }
            }
        }

        return seams;
    }

    private static Seam? Between(Mesh mesh, int first, int second)
    {
        Face face = mesh.Faces[first], other = mesh.Faces[second];
        (List<Vec3> common, double area) =
            mesh.Dimensions == 2 ? CommonLine(face, other) : CommonPolygon(mesh, first, second);

        // Triangles that do not match cover each other in smaller shares than edges do.
        double least = (mesh.Dimensions == 2 ? 0.1 : 0.01) * Math.Min(face.Area, other.Area);
        return area > least && common.Max(point => Math.Abs(other.Normal.Dot(point - other.Centre)))
            <= Contact.Tolerance(mesh, face.Left, other.Left)
            ? new(first, second, common.Aggregate((sum, point) => sum + point) / common.Count, area)
            : null;
    }

    /// <summary>The part of a face that another lies over.</summary>
    private static (List<Vec3> Ends, double Length) CommonLine(Face face, Face other)
    {
        Vec3 along = face.Normal.Turned();
        double start = Math.Max(-face.Area / 2, along.Dot(other.To - face.Centre));
        double end = Math.Min(face.Area / 2, along.Dot(other.From - face.Centre));
        return ([face.Centre + start * along, face.Centre + end * along], end - start);
    }

    /// <summary>The same in the face's mean plane.</summary>
    private static (List<Vec3> Corners, double Area) CommonPolygon(Mesh mesh, int first, int second)
    {
        Face face = mesh.Faces[first];
        Vec3[] Flat(int index) => [.. mesh.CornersOf(index).Select(corner => mesh.Points[corner])
            .Select(point => point - face.Normal.Dot(point - face.Centre) * face.Normal)];
        List<Vec3> common = Clipping.Common(Flat(first), Flat(second), -face.Normal);
        return (common, common.Skip(1).Zip(common.Skip(2))
            .Sum(side => (side.First - common[0]).Cross(side.Second - common[0]).Dot(face.Normal) / 2));
    }

    private readonly record struct Seam(int Face, int Other, Vec3 Place, double Area);
}
