using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>A plane that a case is symmetric about. A planar mesh sees it as a line.</summary>
internal readonly record struct MirrorPlane(Vec3 Point, Vec3 Normal)
{
    /// <summary>The angle by which a mesh file's few digits may turn a face.</summary>
    public const double Tilt = 1e-2;

    public Vec3 ImageOfPoint(Vec3 point) => Point + ImageOfVector(point - Point);

    public Vec3 ImageOfVector(Vec3 vector) => vector - 2 * vector.Dot(Normal) * Normal;

    /// <summary>To within what a mesh file's few digits leave of a plane.</summary>
    public bool Holds(Face face, double width) => Normal.Cross(face.Normal).Length < Tilt
        && Math.Abs((face.Centre - Point).Dot(Normal)) < 1e-2 * width + 1e-3 * (face.Centre - Point).Length
        && Normal.Dot(face.Normal) > 0;
}

/// <summary>What a case's symmetry boundaries leave out of its mesh, and so of its loads.</summary>
/// <param name="Names">The symmetry boundaries.</param>
/// <param name="CutsWalls">Whether a wall ends on one of them.</param>
/// <param name="Halving">The one plane that the walls end on, or else that all these boundaries lie in.</param>
internal sealed record Mirrors(string[] Names, bool CutsWalls, MirrorPlane? Halving)
{
    /// <summary>Every plane that a wall ends on, or else all of them.</summary>
    public IReadOnlyList<MirrorPlane> Planes { get; init; } = [];

    public string Note =>
        $"Forces, heat and mass flows are those of the {(Halving is null ? "part" : "half")} that is meshed, "
        + $"without its mirror image in {Spelling.List([.. Names.Select(name => $"'{name}'")], "and")}.";

    /// <summary>The part of a force that its images do not cancel: along every plane.</summary>
    public Vec3 Uncancelled(Vec3 force)
    {
        List<Vec3> normals = [];
        Vec3 Along(Vec3 vector) => normals.Aggregate(vector, (rest, normal) => rest.Across(normal));
        foreach (Vec3 fresh in Planes.Select(plane => Along(plane.Normal)).Where(n => n.Length > MirrorPlane.Tilt))
        {
            normals.Add(fresh / fresh.Length);
        }

        return Along(force);
    }

    /// <summary>Null if no symmetry boundary leaves anything out.</summary>
    public static Mirrors? Of(Problem problem)
    {
        (MeshOutline outline, Breadths breadths) = (problem.Outline, problem.Breadths);
        int[] FacesOf<T>() => outline.FacesOn(boundary => problem.Boundaries[boundary] is T);

        // Those at the front and back of a planar flow leave nothing out. Round an axis only a disc is a plane: any
        // other face is a tube or a cone along which the gas slips.
        bool HasImage(Face face) =>
            !breadths.IsEnd(face) && (!problem.Geometry.IsRevolved || Math.Abs(face.Normal.Y) < MirrorPlane.Tilt);
        int[] all = [.. FacesOf<Symmetry>().Where(face => HasImage(outline.Faces[face]))];
        if (all.Length == 0)
        {
            return null;
        }

        HashSet<int> wallPoints = [.. FacesOf<Wall>().SelectMany(face => outline.Corners[face])];
        int[] cutting = [.. all.Where(face => outline.Corners[face].Any(wallPoints.Contains))];
        List<MirrorPlane> planes = [];
        foreach (Face face in (cutting.Length > 0 ? cutting : all).Select(face => outline.Faces[face])
            .OrderByDescending(face => face.Area))
        {
            if (!planes.Exists(plane => plane.Holds(face, breadths.OfArea(face.Area))))
            {
                planes.Add(new(face.Centre, face.Normal));
            }
        }

        string[] names = [.. all.Select(face => outline.Faces[face].Boundary).Distinct().Order()
            .Select(boundary => outline.BoundaryNames[boundary])];
        return new(names, cutting.Length > 0, planes is [var only] ? only : null) { Planes = planes };
    }
}
