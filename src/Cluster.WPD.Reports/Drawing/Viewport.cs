using Cluster.WPD.Meshes;

namespace Cluster.WPD.Reports;

/// <summary>What the pictures of a flow show.</summary>
internal static class Viewport
{
    /// <summary>The whole mesh, or in a stream the part within two body lengths of the body.</summary>
    /// <param name="mesh">Its bounds.</param>
    /// <param name="body">The points of the walls that a stream meets, if any.</param>
    /// <param name="isRevolved">Whether both have an image in the x axis.</param>
    public static Box Of(Box mesh, IEnumerable<Vec3> body, bool isRevolved)
    {
        Box Whole(Box box) => isRevolved ? box.With(box.Max with { Y = -box.Max.Y }) : box;
        mesh = Whole(mesh);
        Box walls = body.Aggregate(Box.Empty, (box, point) => box.With(point));
        if (walls == Box.Empty)
        {
            return mesh;
        }

        walls = Whole(walls);
        (Vec3 low, Vec3 high) = walls.Grown(2 * walls.Size.Along(walls.LongestAxis));
        return new(
            new(Math.Max(mesh.Min.X, low.X), Math.Max(mesh.Min.Y, low.Y), Math.Max(mesh.Min.Z, low.Z)),
            new(Math.Min(mesh.Max.X, high.X), Math.Min(mesh.Max.Y, high.Y), Math.Min(mesh.Max.Z, high.Z)));
    }
}
