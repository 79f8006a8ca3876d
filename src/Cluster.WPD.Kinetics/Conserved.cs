namespace Cluster.WPD.Kinetics;

/// <summary>Moments of the collision invariants: a conservative state, its flux or its residual.</summary>
internal readonly record struct Conserved(Vec4 Values)
{
    [MethodImpl(Inline)]
    public Conserved(double mass, double momentumX, double momentumY, double energy)
        : this(Vector256.Create(mass, momentumX, momentumY, energy))
    {
    }

    public double Mass => Values[0];

    public double MomentumX => Values[1];

    public double MomentumY => Values[2];

    public double Energy => Values[3];

    public Vec3 Momentum => new(MomentumX, MomentumY);

    public double NormSquared => Vector256.Dot(Values, Values);

    public static Conserved operator +(Conserved a, Conserved b) => new(a.Values + b.Values);

    public static Conserved operator -(Conserved a, Conserved b) => new(a.Values - b.Values);

    public static Conserved operator -(Conserved a) => new(-a.Values);

    public static Conserved operator *(double s, Conserved a) => new(s * a.Values);

    [MethodImpl(Inline)]
    public GasState ToState()
    {
        double volume = 1 / Mass, u = MomentumX * volume, v = MomentumY * volume;
        return new(Mass, u, v, (2 * Energy * volume - u * u - v * v) * (1.0 / 3));
    }

    /// <summary>The same moments seen from a frame in which this one moves at (u, v).</summary>
    [MethodImpl(Inline)]
    public Conserved Boosted(double u, double v) => new(
        Mass, MomentumX + u * Mass, MomentumY + v * Mass, Energy + u * MomentumX + v * MomentumY + 0.5 * (u * u + v * v) * Mass);
}
