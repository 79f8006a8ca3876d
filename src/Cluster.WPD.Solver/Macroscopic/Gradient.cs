namespace Cluster.WPD.Solver;

/// <summary>
/// The derivatives of the <see cref="GasState.Primitive"/> values along x, y and z, and what the Chapman-Enskog
/// expansion makes of them. In axisymmetric flow z is the circumference, along which only w changes.
/// </summary>
internal readonly record struct Gradient(Fields X, Fields Y, Fields Z = default)
{
    public double Divergence => X.U + Y.V + Z.W;

    public Vec3 Vorticity => new(Y.W - Z.V, Z.U - X.W, X.V - Y.U);

    public Vec3 OfPressure => new(X.Pressure, Y.Pressure, Z.Pressure);

    public Vec3 OfTemperature => new(X.Temperature, Y.Temperature, Z.Temperature);

    public Vec3 OfRotation => new(X.Rotation, Y.Rotation, Z.Rotation);

    /// <summary>Twice the rates of shear in the planes across x, y and z.</summary>
    private Vec3 Shear => new(Y.W + Z.V, Z.U + X.W, Y.U + X.V);

    [MethodImpl(Inline)]
    public static Gradient operator +(in Gradient a, in Gradient b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)]
    public static Gradient operator *(double k, in Gradient a) => new(k * a.X, k * a.Y, k * a.Z);

    /// <summary>The gradient that changes by <paramref name="slope"/> along <paramref name="direction"/>.</summary>
    [MethodImpl(Inline)]
    public static Gradient Of(Fields slope, Vec3 direction) =>
        new(direction.X * slope, direction.Y * slope, direction.Z * slope);

    [MethodImpl(Inline)]
    public Fields Along(Vec3 direction) => direction.X * X + direction.Y * Y + direction.Z * Z;

    /// <summary>That of the velocity's part along a fixed direction.</summary>
    [MethodImpl(Inline)]
    public Vec3 OfSpeedAlong(Vec3 direction) =>
        new(X.Velocity.Dot(direction), Y.Velocity.Dot(direction), Z.Velocity.Dot(direction));

    /// <summary>The Euler time derivative of the state: the paper's compatibility condition (43).</summary>
    [MethodImpl(Inline)]
    public Fields TimeDerivative(in GasState s)
    {
        double cooling = Divergence / Gas.TranslationalCv;
        Fields forcing = new(s.Pressure * (Divergence + cooling), OfPressure / s.Density, s.Temperature * cooling);
        return -(Along(s.Velocity) + forcing);
    }

    /// <summary>
    /// The material derivative of the Maxwellian, over the Maxwellian, with its heat flux divided by
    /// <paramref name="prandtl"/>.
    /// </summary>
    public Polynomial MaterialDerivative(in GasState s, double prandtl = 1)
    {
        const double Enthalpy = Gas.TranslationalCv + 1;
        double cold = 1 / s.Temperature;
        Vec3 heat = cold / prandtl * OfTemperature, shear = cold * Shear;
        return Polynomial.Odd(-Enthalpy * heat, 0.5 * cold * heat) with
        {
            S = (3 * Z.W - Divergence) * cold / 3,
            XX = (X.U - Z.W) * cold,
            YY = (Y.V - Z.W) * cold,
            YZ = shear.X,
            XZ = shear.Y,
            XY = shear.Z,
        };
    }

    /// <summary>What that gains for the Maxwellian of rotational energy.</summary>
    public Polynomial RotationalDerivative(in GasState s) => Polynomial.Odd(OfRotation / s.Rotation, default);

    /// <summary>
    /// About the square of the stress over the pressure, heat flux included. The expansion holds while this is small.
    /// </summary>
    [MethodImpl(Inline)]
    public double Departure(in GasState s, double tau)
    {
        double strain = X.U * X.U + Y.V * Y.V + Z.W * Z.W + Shear.Dot(Shear);
        return tau * tau * (strain + 4 * OfTemperature.Dot(OfTemperature) / s.Temperature);
    }

    /// <summary>Newton's stress, the paper's (10).</summary>
    [MethodImpl(Inline)]
    public Symmetric Stress(double viscosity)
    {
        double bulk = 2.0 / 3 * Divergence;
        Vec3 shear = -viscosity * Shear;
        return new(
            viscosity * (bulk - 2 * X.U), shear.Z, viscosity * (bulk - 2 * Y.V),
            shear.Y, shear.X, viscosity * (bulk - 2 * Z.W));
    }

    /// <summary>The paper's (11).</summary>
    [MethodImpl(Inline)]
    public Vec3 TranslationalHeatFlux(double viscosity, HeatRates rates) =>
        -(Gas.TranslationalCv + 1) * viscosity / rates.Translation * OfTemperature;

    [MethodImpl(Inline)]
    public Vec3 RotationalHeatFlux(double viscosity, HeatRates rates) => -viscosity / rates.Rotation * OfRotation;

    /// <summary>The relaxation flux F_R along a normal, the paper's (47).</summary>
    [MethodImpl(Inline)]
    public Conserved ViscousFlux(in GasState s, Vec3 n, double viscosity, HeatRates rates)
    {
        Vec3 traction = Stress(viscosity) * n;
        double rotation = RotationalHeatFlux(viscosity, rates).Dot(n);
        double energy = traction.Dot(s.Velocity) + TranslationalHeatFlux(viscosity, rates).Dot(n) + rotation;
        return new(0, traction, energy, rotation);
    }
}
