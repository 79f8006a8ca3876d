namespace Cluster.WPD.Solver;

/// <summary>
/// The gradient of the walls' given temperatures along their surface, which drives thermal creep. One from the cells
/// would be rough on triangles, and make gas creep along a wall at one temperature.
/// </summary>
internal static class SurfaceGradients
{
    // Faces whose normals are more opposed than this cosine are the two sides of a plate, and not one surface.
    private const double Opposed = -0.5;

    /// <summary>
    /// For each of a rank's boundary faces, or null where no temperature is given. A corner has the mean of the walls
    /// that meet in it, so a step between two walls counts too.
    /// </summary>
    public static Vec3?[] Of(MeshOutline outline, IReadOnlyList<BoundaryCondition> conditions, LocalMesh mesh)
    {
        Wall? WallOf(int face) => conditions[outline.Faces[face].Boundary] is Wall { Heat: null } wall ? wall : null;
        ILookup<int, int> facesAt = outline.FacesOn(boundary => conditions[boundary] is Wall { Heat: null })
            .SelectMany(face => outline.Corners[face], (face, corner) => (face, corner))
            .ToLookup(pair => pair.corner, pair => pair.face);

        Vec3? Gradient(int index)
        {
            if (WallOf(index) is not { } wall)
            {
                return null;
            }

            Face face = outline.Faces[index];
            double centre = wall.Temperature(face.Centre);
            (Vec3 Point, double Rise)[] corners = [.. outline.Corners[index].Select(corner => (
                outline.Points[corner],
                facesAt[corner].Where(other => outline.Faces[other].Normal.Dot(face.Normal) > Opposed)
                    .Average(other => WallOf(other)!.Temperature(outline.Points[corner]) - centre)))];
            if (corners is [var from, var to])
            {
                return (to.Rise - from.Rise) / (face.Area * face.Area) * (to.Point - from.Point);
            }

            // Green and Gauss's sum round the rim, which may run either way.
            Vec3 sum = default;
            double area = 0;
            for (int k = 0; k < corners.Length; k++)
            {
                (Vec3 Point, double Rise) start = corners[k], end = corners[(k + 1) % corners.Length];
                Vec3 outward = (end.Point - start.Point).Cross(face.Normal);
                sum += (start.Rise + end.Rise) / 2 * outward;
                area += (start.Point - face.Centre).Dot(outward) / 2;
            }

            return sum / area;
        }

        return
        [
            .. mesh.Faces.Skip(mesh.InteriorFaces)
                .Select(face => Gradient(Array.BinarySearch(outline.FaceNumbers, face.Index))),
        ];
    }
}
