namespace Cluster.WPD;

/// <summary>A point or direction. Planar flow leaves <see cref="Z"/> at zero.</summary>
internal readonly record struct Vec3(double X, double Y, double Z = 0)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    public static Vec3 operator *(double s, Vec3 a) => new(s * a.X, s * a.Y, s * a.Z);

    public static Vec3 operator /(Vec3 a, double s) => new(a.X / s, a.Y / s, a.Z / s);

    public double Dot(Vec3 b) => X * b.X + Y * b.Y + Z * b.Z;

    public Vec3 Cross(Vec3 b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    /// <summary>What is left of this vector without its part along a unit normal.</summary>
    public Vec3 Across(Vec3 normal) => this - Dot(normal) * normal;

    /// <summary>Its image in a mirror with this unit normal.</summary>
    public Vec3 Reflected(Vec3 normal) => this - 2 * Dot(normal) * normal;

    /// <summary>Two that make a right-handed frame with this unit vector. In the plane the second is z.</summary>
    public (Vec3 First, Vec3 Second) Tangents()
    {
        if (Z == 0)
        {
            return (Turned(), new(0, 0, 1));
        }

        Vec3 across = Math.Abs(Z) < 0.9 ? new(-Y, X) : new(Z, 0, -X), first = across / across.Length;
        return (first, Cross(first));
    }

    /// <summary>This vector turned a quarter turn anticlockwise about z.</summary>
    public Vec3 Turned() => new(-Y, X, Z);
}
