namespace Cluster.WPD;

/// <summary>A symmetric tensor, such as a stress.</summary>
internal readonly record struct Symmetric(double XX, double XY, double YY, double XZ, double YZ, double ZZ)
{
    public double Trace => XX + YY + ZZ;

    /// <summary>Its inverse times its determinant.</summary>
    public Symmetric Adjugate => new(
        YY * ZZ - YZ * YZ, XZ * YZ - XY * ZZ, XX * ZZ - XZ * XZ,
        XY * YZ - XZ * YY, XY * XZ - XX * YZ, XX * YY - XY * XY);

    public double Determinant => (Adjugate * new Vec3(XX, XY, XZ)).X;

    public static Symmetric operator *(double k, in Symmetric m) =>
        new(k * m.XX, k * m.XY, k * m.YY, k * m.XZ, k * m.YZ, k * m.ZZ);

    public static Vec3 operator *(in Symmetric m, Vec3 v) => new(
        m.XX * v.X + m.XY * v.Y + m.XZ * v.Z,
        m.XY * v.X + m.YY * v.Y + m.YZ * v.Z,
        m.XZ * v.X + m.YZ * v.Y + m.ZZ * v.Z);

    public static Symmetric operator +(in Symmetric m, in Symmetric n) =>
        new(m.XX + n.XX, m.XY + n.XY, m.YY + n.YY, m.XZ + n.XZ, m.YZ + n.YZ, m.ZZ + n.ZZ);

    /// <summary>The product of a vector with itself.</summary>
    public static Symmetric Outer(Vec3 v) => new(v.X * v.X, v.X * v.Y, v.Y * v.Y, v.X * v.Z, v.Y * v.Z, v.Z * v.Z);
}
