namespace Cluster.WPD.Meshes;

/// <summary>
/// Refuses cells that cover the same ground. The number of cells over a point changes only at boundary faces, since
/// all cells are oriented alike. So wherever cells overlap, one that has a boundary face does so at that face.
/// </summary>
internal static class Overlaps
{
    public static void Refuse(Mesh mesh, BoundaryTree boundary)
    {
        List<int> near = [];
        SolidOverlaps? solids = mesh.Dimensions == 3 ? new(mesh, boundary) : null;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            boundary.Near(Box.Around(mesh.Points, mesh.PointsOf(cell)), near);
            foreach (int face in near)
            {
                int other = mesh.Faces[face].Left;
                if (other != cell && (solids is null ? Find(mesh, cell, other) : solids.Find(cell, face)) is { } place)
                {
                    string region = Words.Of(mesh).Region;
                    throw new BadInputException(
                        $"Cells {Math.Min(cell, other) + 1} and {Math.Max(cell, other) + 1} overlap at "
                        + $"{mesh.Describe(place)}. Cut a body out of the {region} round it and leave it unmeshed. "
                        + $"If both {region}s are gas, {Seams.Cure}");
                }
            }
        }
    }

    private static Vec3? Find(Mesh mesh, int cell, int other)
    {
        Polygon first = mesh.ShapeOf(cell), second = mesh.ShapeOf(other);
        double depth = Contact.Tolerance(mesh, cell, other) + 1e-14 * first[0].Length;
        for (int i = 0; i < first.Count - 2; i++)
        {
            for (int j = 0; j < second.Count - 2; j++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = Triangle(first, i);
                (Vec3 p, Vec3 q, Vec3 r) = Triangle(second, j);
                if (Enters([a, b, c], [p, q, r], depth) && Enters([p, q, r], [a, b, c], depth))
                {
                    return MiddleOfBoth([a, b, c], [p, q, r]);
                }
            }
        }

        return null;
    }

    /// <summary>A part of a cell. A concave quadrilateral is cut along the diagonal that lies inside it.</summary>
    private static (Vec3, Vec3, Vec3) Triangle(Polygon shape, int part)
    {
        bool isConvexAt1 = Plane.Cross(shape.Side(0), shape.Side(1)) > 0;
        int apex = shape.Count == 3 || (isConvexAt1 && Plane.Cross(shape.Side(2), shape.Side(3)) > 0) ? 0 : 1;
        return (shape[apex], shape[apex + part + 1], shape[apex + part + 2]);
    }

    /// <summary>Whether no side of the second triangle keeps the first out, to within a depth.</summary>
    private static bool Enters(ReadOnlySpan<Vec3> first, ReadOnlySpan<Vec3> second, double depth)
    {
        for (int k = 0; k < 3; k++)
        {
            Vec3 from = second[k], inwards = (second[(k + 1) % 3] - from).Turned();
            double deepest = Math.Max(inwards.Dot(first[0] - from), inwards.Dot(first[1] - from));
            if (Math.Max(deepest, inwards.Dot(first[2] - from)) <= depth * inwards.Length)
            {
                return false;
            }
        }

        return true;
    }

    private static Vec3 MiddleOfBoth(Vec3[] first, Vec3[] second)
    {
        List<Vec3> common = Clipping.Common(first, second, new(0, 0, 1)) is { Count: > 0 } both ? both : [.. first];
        return common.Aggregate((sum, corner) => sum + corner) / common.Count;
    }
}
