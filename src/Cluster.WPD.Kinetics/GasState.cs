namespace Cluster.WPD.Kinetics;

/// <summary>Density, velocity, translational temperature, and rotational energy per unit of mass.</summary>
internal readonly record struct GasState(
    double Density, double U, double V, double Temperature, double Rotation = 0, double W = 0)
{
    [MethodImpl(Inline)]
    public GasState(double density, Vec3 velocity, double temperature, double rotation = 0)
        : this(density, velocity.X, velocity.Y, temperature, rotation, velocity.Z)
    {
    }

    public double Pressure => Density * Temperature;

    public Vec3 Velocity => new(U, V, W);

    public bool IsPhysical =>
        Density > 0 && Temperature > 0 && double.IsFinite(Density + U + V + W + Temperature + Rotation);

    /// <summary>The values as a vector, for slopes and increments.</summary>
    public Fields Values
    {
        [MethodImpl(Inline)]
        get => new(Density, U, V, Temperature, Rotation, W);
    }

    /// <summary>The same with the pressure in place of the density. Between cells these are interpolated.</summary>
    public Fields Primitive
    {
        [MethodImpl(Inline)]
        get => new(Pressure, U, V, Temperature, Rotation, W);
    }

    /// <summary>The natural size of each <see cref="Primitive"/> value.</summary>
    public Fields Scale => new(Pressure, Math.Sqrt(Temperature) * new Vec3(1, 1, 1), Temperature, RotationScale);

    /// <summary>The squares of the natural sizes of its <see cref="Values"/>.</summary>
    public Fields ScaleSquared => new(
        Density * Density, Temperature * new Vec3(1, 1, 1), Temperature * Temperature, RotationScale * RotationScale);

    public double Energy => Density * EnergyPerMass;

    public Conserved Conserved => new(Density, Density * Velocity, Energy, Density * Rotation);

    /// <summary>That of sound too quick for rotation to follow, which is the fastest.</summary>
    public double FrozenSoundSpeed => Math.Sqrt((Gas.TranslationalCv + 1) / Gas.TranslationalCv * Temperature);

    /// <summary>|u| + a.</summary>
    public double SignalSpeed => Velocity.Length + FrozenSoundSpeed;

    private double EnergyPerMass
    {
        [MethodImpl(Inline)]
        get => 0.5 * Velocity.Dot(Velocity) + Gas.TranslationalCv * Temperature + Rotation;
    }

    private double RotationScale => Rotation > 0 ? Rotation : Temperature;

    [MethodImpl(Inline)]
    public static GasState From(Fields values) =>
        new(values.Density, values.Velocity, values.Temperature, values.Rotation);

    [MethodImpl(Inline)]
    public static GasState FromPrimitive(Fields values) =>
        new(values.Pressure / values.Temperature, values.Velocity, values.Temperature, values.Rotation);

    /// <summary>The state after a change of its <see cref="Primitive"/> values.</summary>
    [MethodImpl(Inline)]
    public GasState After(Fields change) => FromPrimitive(Primitive + change);

    /// <summary>What a small change of the <see cref="Primitive"/> values makes of the density.</summary>
    [MethodImpl(Inline)]
    public double DensityChange(Fields change) => (change.Pressure - Density * change.Temperature) / Temperature;

    // The generated text would print the conserved state, and that one's parts, without end.
    public override string ToString() => $"rho {Density}, u {Velocity}, T {Temperature}, e {Rotation}";

    /// <summary>The same gas at another velocity.</summary>
    public GasState Moving(Vec3 velocity) => new(Density, velocity, Temperature, Rotation);

    [MethodImpl(Inline)]
    public double SpeedAlong(Vec3 direction) => Velocity.Dot(direction);

    /// <summary>The paper's (35).</summary>
    [MethodImpl(Inline)]
    public Conserved EulerFlux(Vec3 normal)
    {
        double speed = SpeedAlong(normal), mass = Density * speed;
        return new(mass, mass * Velocity + Pressure * normal, (Energy + Pressure) * speed, mass * Rotation);
    }

    /// <summary>The change of the conserved state for a small one of the <see cref="Primitive"/> values.</summary>
    [MethodImpl(Inline)]
    public Conserved ConservedChange(Fields change)
    {
        double mass = DensityChange(change), rotation = mass * Rotation + Density * change.Rotation;
        Vec3 momentum = Density * change.Velocity, carried = mass * Velocity;
        return new(
            mass, carried + momentum,
            Gas.TranslationalCv * change.Pressure + Velocity.Dot(momentum + 0.5 * carried) + rotation, rotation);
    }

    /// <summary>The inverse of <see cref="ConservedChange"/>.</summary>
    public Fields PrimitiveChange(Conserved change)
    {
        Conserved own = change.Boosted(-Velocity);
        double pressure = (own.Energy - own.Rotation) / Gas.TranslationalCv;
        double rotation = own.Rotation - Rotation * own.Mass;
        return new Fields(Density * pressure, own.Momentum, pressure - Temperature * own.Mass, rotation) / Density;
    }
}
