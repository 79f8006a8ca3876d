namespace Cluster.WPD.Solver;

/// <summary>The derivatives of (rho, u, v, T) along x and y, and what the Chapman-Enskog expansion makes of them.</summary>
internal readonly record struct Gradient(Vec4 X, Vec4 Y)
{
    public double Divergence => X[1] + Y[2];

    public double Shear => Y[1] + X[2];

    public double Vorticity => X[2] - Y[1];

    public static Gradient operator +(in Gradient a, in Gradient b) => new(a.X + b.X, a.Y + b.Y);

    public static Gradient operator *(double k, in Gradient a) => new(k * a.X, k * a.Y);

    /// <summary>The gradient that changes by <paramref name="slope"/> along <paramref name="direction"/>.</summary>
    [MethodImpl(Inline)]
    public static Gradient Of(Vec4 slope, Vec3 direction) => new(direction.X * slope, direction.Y * slope);

    [MethodImpl(Inline)]
    public Vec4 Along(Vec3 direction) => direction.X * X + direction.Y * Y;

    /// <summary>The Euler time derivative of (rho, u, v, T): the paper's compatibility condition.</summary>
    [MethodImpl(Inline)]
    public Vec4 TimeDerivative(in GasState s)
    {
        double perDensity = s.Temperature / s.Density;
        return -(s.U * X + s.V * Y + Vector256.Create(
            s.Density * Divergence, X[3] + perDensity * X[0], Y[3] + perDensity * Y[0], 2.0 / 3 * s.Temperature * Divergence));
    }

    /// <summary>The material derivative of the Maxwellian, over the Maxwellian, with its heat flux divided by <paramref name="prandtl"/>.</summary>
    public Polynomial MaterialDerivative(in GasState s, double prandtl = 1)
    {
        double cold = 1 / s.Temperature, heatX = X[3] * cold / prandtl, heatY = Y[3] * cold / prandtl;
        return new(0, -2.5 * heatX, -2.5 * heatY, -Divergence * cold / 3, X[1] * cold, Shear * cold, Y[2] * cold, 0.5 * heatX * cold, 0.5 * heatY * cold);
    }

    /// <summary>About the square of the stress over the pressure, heat flux included. The expansion holds while this is small.</summary>
    [MethodImpl(Inline)]
    public double Departure(in GasState s, double tau) =>
        tau * tau * (X[1] * X[1] + Y[2] * Y[2] + Shear * Shear + 4 * (X[3] * X[3] + Y[3] * Y[3]) / s.Temperature);

    /// <summary>Newton's stress and Fourier's heat flux.</summary>
    [MethodImpl(Inline)]
    public (double XX, double XY, double YY, double HeatX, double HeatY) Transport(double viscosity, double prandtl)
    {
        double bulk = 2.0 / 3 * Divergence, conductivity = 2.5 * viscosity / prandtl;
        return (viscosity * (bulk - 2 * X[1]), -viscosity * Shear, viscosity * (bulk - 2 * Y[2]), -conductivity * X[3], -conductivity * Y[3]);
    }

    /// <summary>The relaxation flux F_R along a normal.</summary>
    [MethodImpl(Inline)]
    public Conserved ViscousFlux(in GasState s, Vec3 n, double viscosity, double prandtl)
    {
        (double xx, double xy, double yy, double heatX, double heatY) = Transport(viscosity, prandtl);
        double x = xx * n.X + xy * n.Y, y = xy * n.X + yy * n.Y;
        return new(0, x, y, x * s.U + y * s.V + heatX * n.X + heatY * n.Y);
    }
}
