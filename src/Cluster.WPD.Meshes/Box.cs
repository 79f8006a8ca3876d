namespace Cluster.WPD.Meshes;

/// <summary>A box along the axes.</summary>
internal readonly record struct Box(Vec3 Min, Vec3 Max)
{
    public static readonly Box Empty = new(
        new(double.MaxValue, double.MaxValue, double.MaxValue), new(double.MinValue, double.MinValue, double.MinValue));

    public Vec3 Size => Max - Min;

    /// <summary>0, 1 or 2 for x, y or z.</summary>
    public int LongestAxis => Size.Z > Math.Max(Size.X, Size.Y) ? 2 : Size.X > Size.Y ? 0 : 1;

    public static Box Around(ReadOnlySpan<Vec3> points, ReadOnlySpan<int> corners)
    {
        Box box = Empty;
        foreach (int corner in corners)
        {
            box = box.With(points[corner]);
        }

        return box;
    }

    public bool Meets(in Box other) =>
        Min.X <= other.Max.X && other.Min.X <= Max.X && Min.Y <= other.Max.Y && other.Min.Y <= Max.Y
        && Min.Z <= other.Max.Z && other.Min.Z <= Max.Z;

    public Box With(Vec3 point) => With(new Box(point, point));

    public Box With(in Box other) => new(
        new(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y), Math.Min(Min.Z, other.Min.Z)),
        new(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y), Math.Max(Max.Z, other.Max.Z)));

    public Box Grown(double margin) =>
        new(Min - new Vec3(margin, margin, margin), Max + new Vec3(margin, margin, margin));
}
