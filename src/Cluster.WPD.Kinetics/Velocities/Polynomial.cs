namespace Cluster.WPD.Kinetics;

/// <summary>
/// A polynomial in the peculiar velocity (x, y) and s = |c|^2, which multiplies a Maxwellian. These nine terms span
/// the collision invariants, the stress and the heat flux, and so every micro slope and Chapman-Enskog term.
/// </summary>
internal readonly record struct Polynomial(
    double One, double X = 0, double Y = 0, double S = 0,
    double XX = 0, double XY = 0, double YY = 0, double XS = 0, double YS = 0,
    double Z = 0, double XZ = 0, double YZ = 0, double ZS = 0)
{
    /// <summary>c . (linear + cubic s).</summary>
    public static Polynomial Odd(Vec3 linear, Vec3 cubic) =>
        new(0, linear.X, linear.Y, Z: linear.Z, XS: cubic.X, YS: cubic.Y, ZS: cubic.Z);

    public static Polynomial operator +(in Polynomial a, in Polynomial b) => new(
        a.One + b.One, a.X + b.X, a.Y + b.Y, a.S + b.S,
        a.XX + b.XX, a.XY + b.XY, a.YY + b.YY, a.XS + b.XS, a.YS + b.YS);

    public static Polynomial operator *(double k, in Polynomial a) => new(
        k * a.One, k * a.X, k * a.Y, k * a.S, k * a.XX, k * a.XY, k * a.YY, k * a.XS, k * a.YS);

    /// <summary>The micro slope: dM/M for a change of (rho, u, v, T).</summary>
    public static Polynomial MicroSlope(in GasState state, Fields change)
    {
        double cold = 1 / state.Temperature;
        return new(
            change.Density / state.Density - Gas.TranslationalCv * change.Temperature * cold, change.U * cold,
            change.V * cold, 0.5 * change.Temperature * cold * cold);
    }

    /// <summary>Evaluates to <paramref name="flat"/> + <paramref name="curved"/> xi_z^2.</summary>
    [MethodImpl(Inline)]
    public void Evaluate(Lanes x, Lanes y, out Lanes flat, out Lanes curved)
    {
        curved = Fma(x, XS, Fma(y, YS, All(S)));
        Lanes alongX = Fma(x, curved + All(XX), Fma(y, XY, All(X)));
        Lanes alongY = Fma(y, curved + All(YY), All(Y));
        flat = Fma(x, alongX, Fma(y, alongY, All(One)));
    }

    /// <summary>Evaluates only the collision invariants among the terms.</summary>
    [MethodImpl(Inline)]
    public Lanes FlatInvariants(Lanes x, Lanes y) => Fma(x, Fma(x, S, All(X)), Fma(y, Fma(y, S, All(Y)), All(One)));
}
