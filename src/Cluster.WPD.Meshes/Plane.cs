using System.Globalization;

namespace Cluster.WPD.Meshes;

/// <summary>Geometry in the x-y plane.</summary>
internal static class Plane
{
    /// <summary>Positive when <paramref name="b"/> lies anticlockwise of <paramref name="a"/>.</summary>
    public static double Cross(Vec3 a, Vec3 b) => a.X * b.Y - a.Y * b.X;

    public static Vec3 Direction(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    public static (Vec3 Min, Vec3 Max) Bounds(ReadOnlySpan<Vec3> points)
    {
        (Vec3 min, Vec3 max) = Space.Bounds(points);
        return (min with { Z = 0 }, max with { Z = 0 });
    }

    /// <summary>A position as messages give it.</summary>
    public static string Describe(Vec3 point) =>
        string.Create(CultureInfo.InvariantCulture, $"({point.X:G6}, {point.Y:G6})");
}
