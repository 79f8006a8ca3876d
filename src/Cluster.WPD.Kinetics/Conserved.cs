namespace Cluster.WPD.Kinetics;

/// <summary>
/// Mass, momentum and the whole energy, and the part of that energy which is rotational: a conservative state, its flux
/// or its residual.
/// </summary>
internal readonly record struct Conserved(Fields Values)
{
    [MethodImpl(Inline)]
    public Conserved(double mass, double momentumX, double momentumY, double energy, double rotation = 0)
        : this(new Fields(mass, momentumX, momentumY, energy, rotation))
    {
    }

    [MethodImpl(Inline)]
    public Conserved(double mass, Vec3 momentum, double energy, double rotation = 0)
        : this(new Fields(mass, momentum, energy, rotation))
    {
    }

    public double Mass => Values[0];

    public double MomentumX => Values[1];

    public double MomentumY => Values[2];

    public double Energy => Values[3];

    public double Rotation => Values.Rotation;

    /// <summary>The moments of the distribution of mass alone.</summary>
    public Conserved Translational => new(Mass, Momentum, Energy - Rotation);

    public Vec3 Momentum => Values.Velocity;

    public double NormSquared => Values.Dot(Values);

    [MethodImpl(Inline)]
    public static Conserved operator +(Conserved a, Conserved b) => new(a.Values + b.Values);

    [MethodImpl(Inline)]
    public static Conserved operator -(Conserved a, Conserved b) => new(a.Values - b.Values);

    [MethodImpl(Inline)]
    public static Conserved operator -(Conserved a) => new(-a.Values);

    [MethodImpl(Inline)]
    public static Conserved operator *(double s, Conserved a) => new(s * a.Values);

    [MethodImpl(Inline)]
    public static Conserved OfMass(double mass) => new(mass, 0, 0, 0);

    [MethodImpl(Inline)]
    public static Conserved OfRotation(double energy) => new(0, 0, 0, energy, energy);

    /// <summary>This much energy passes from translation to rotation.</summary>
    [MethodImpl(Inline)]
    public static Conserved OfExchange(double energy) => new(0, 0, 0, 0, energy);

    [MethodImpl(Inline)]
    public GasState ToState()
    {
        double volume = 1 / Mass;
        Vec3 velocity = volume * Momentum;
        double heat = 2 * (Energy - Rotation) * volume - velocity.Dot(velocity);
        return new(Mass, velocity, heat * (0.5 / Gas.TranslationalCv), Rotation * volume);
    }

    /// <summary>The same moments seen from a frame in which this one has this velocity.</summary>
    [MethodImpl(Inline)]
    public Conserved Boosted(Vec3 velocity) => new(
        Mass,
        Momentum + Mass * velocity,
        Energy + velocity.Dot(Momentum) + 0.5 * velocity.Dot(velocity) * Mass,
        Rotation);
}
