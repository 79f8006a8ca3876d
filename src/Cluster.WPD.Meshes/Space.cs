using System.Globalization;

namespace Cluster.WPD.Meshes;

/// <summary>Geometry in three dimensions, of which the plane is z = 0.</summary>
internal static class Space
{
    /// <summary>The coordinate along axis 0, 1 or 2.</summary>
    public static double Along(this Vec3 point, int axis) => axis switch { 0 => point.X, 1 => point.Y, _ => point.Z };

    public static (Vec3 Min, Vec3 Max) Bounds(ReadOnlySpan<Vec3> points)
    {
        Box box = Box.Empty;
        foreach (Vec3 point in points)
        {
            box = box.With(point);
        }

        return (box.Min, box.Max);
    }

    /// <summary>The mean of some of the points.</summary>
    public static Vec3 Mean(ReadOnlySpan<Vec3> points, Corners corners)
    {
        Vec3 sum = default;
        foreach (int corner in corners)
        {
            sum += points[corner];
        }

        return sum / corners.Length;
    }

    /// <summary>A position as messages give it.</summary>
    public static string Describe(Vec3 point, int dimensions = 3) => dimensions == 2
        ? Plane.Describe(point)
        : string.Create(CultureInfo.InvariantCulture, $"({point.X:G6}, {point.Y:G6}, {point.Z:G6})");
}
