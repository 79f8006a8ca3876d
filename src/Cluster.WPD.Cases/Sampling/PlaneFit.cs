namespace Cluster.WPD.Cases;

/// <summary>The normal equations of a least-squares slope.</summary>
internal static class PlaneFit
{
    /// <summary>
    /// Solves (sum of w d d) s = <paramref name="right"/> by elimination. An axis that the offsets d do not reach
    /// along gets no slope.
    /// </summary>
    public static Vec3 Solve(IEnumerable<(Vec3 Offset, double Weight)> terms, Vec3 right)
    {
        Vec3 x = default, y = default, z = default;
        foreach ((Vec3 d, double weight) in terms)
        {
            (x, y, z) = (x + weight * d.X * d, y + weight * d.Y * d, z + weight * d.Z * d);
        }

        double least = 1e-12 * (x.X + y.Y + z.Z);
        double Over(double value, double pivot) => pivot > least ? value / pivot : 0;
        double yx = Over(y.X, x.X), zx = Over(z.X, x.X);
        (y, z) = (y - yx * x, z - zx * x);
        double zy = Over(z.Y, y.Y), second = right.Y - yx * right.X;
        double alongZ = Over(right.Z - zx * right.X - zy * second, z.Z - zy * y.Z);
        double alongY = Over(second - y.Z * alongZ, y.Y);
        return new(Over(right.X - x.Y * alongY - x.Z * alongZ, x.X), alongY, alongZ);
    }
}
