namespace Cluster.WPD.Kinetics;

/// <summary>
/// A polynomial in the peculiar velocity (x, y, z) and s = |c|^2, which multiplies a Maxwellian. These terms span the
/// collision invariants, the stress and the heat flux, and so every micro slope and Chapman-Enskog term. Planar flow
/// lacks the last four.
/// </summary>
internal readonly record struct Polynomial(
    double One, double X = 0, double Y = 0, double S = 0,
    double XX = 0, double XY = 0, double YY = 0, double XS = 0, double YS = 0,
    double Z = 0, double XZ = 0, double YZ = 0, double ZS = 0)
{
    public static Polynomial operator +(in Polynomial a, in Polynomial b) => new(
        a.One + b.One, a.X + b.X, a.Y + b.Y, a.S + b.S,
        a.XX + b.XX, a.XY + b.XY, a.YY + b.YY, a.XS + b.XS, a.YS + b.YS,
        a.Z + b.Z, a.XZ + b.XZ, a.YZ + b.YZ, a.ZS + b.ZS);

    public static Polynomial operator *(double k, in Polynomial a) => new(
        k * a.One, k * a.X, k * a.Y, k * a.S, k * a.XX, k * a.XY, k * a.YY, k * a.XS, k * a.YS,
        k * a.Z, k * a.XZ, k * a.YZ, k * a.ZS);

    /// <summary>c . (linear + cubic s).</summary>
    public static Polynomial Odd(Vec3 linear, Vec3 cubic) =>
        new(0, linear.X, linear.Y, Z: linear.Z, XS: cubic.X, YS: cubic.Y, ZS: cubic.Z);

    /// <summary>A combination of the collision invariants.</summary>
    public static Polynomial Invariants(double one, Vec3 linear, double s) =>
        new(one, linear.X, linear.Y, s, Z: linear.Z);

    /// <summary>The micro slope: dM/M for a change of the primitive values.</summary>
    public static Polynomial MicroSlope(in GasState state, Fields change)
    {
        double cold = 1 / state.Temperature;
        return Invariants(
            change.Pressure / state.Pressure - (Gas.TranslationalCv + 1) * change.Temperature * cold,
            cold * change.Velocity, 0.5 * change.Temperature * cold * cold);
    }

    /// <summary>What is left of it as a function of z, at a block of nodes.</summary>
    [MethodImpl(Inline)]
    public Cubic At(Lanes x, Lanes y)
    {
        Lanes curved = Fma(x, XS, Fma(y, YS, All(S)));
        Lanes alongX = Fma(x, curved + All(XX), Fma(y, XY, All(X))), alongY = Fma(y, curved + All(YY), All(Y));
        Lanes slope = Fma(x, Fma(x, ZS, All(XZ)), Fma(y, Fma(y, ZS, All(YZ)), All(Z)));
        return new(Fma(x, alongX, Fma(y, alongY, All(One))), slope, curved, All(ZS));
    }

    /// <summary>The collision invariants among the terms, where z is zero.</summary>
    [MethodImpl(Inline)]
    public Lanes FlatInvariants(Lanes x, Lanes y) => Fma(x, Fma(x, S, All(X)), Fma(y, Fma(y, S, All(Y)), All(One)));
}

/// <summary>A cubic in the peculiar speed along z, for each lane of a block. Its coefficients ascend.</summary>
internal readonly record struct Cubic(Lanes A, Lanes B, Lanes C, Lanes D)
{
    [MethodImpl(Inline)]
    public static Cubic operator *(Lanes k, in Cubic p) => new(k * p.A, k * p.B, k * p.C, k * p.D);

    [MethodImpl(Inline)]
    public Lanes At(double speed) => At(All(speed));

    [MethodImpl(Inline)]
    public Lanes At(Lanes z) => Fma(Fma(Fma(D, z, C), z, B), z, A);
}
