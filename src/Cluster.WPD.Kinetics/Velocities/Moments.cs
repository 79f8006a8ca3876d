namespace Cluster.WPD.Kinetics;

/// <summary>A distribution's moments of the terms of <see cref="Polynomial"/>.</summary>
internal readonly record struct Moments(
    double One, double X, double Y, double S, double XX, double XY, double YY, double XS, double YS,
    double Z, double XZ, double YZ, double ZS)
{
    /// <summary>Those of c.</summary>
    public Vec3 Linear => new(X, Y, Z);

    /// <summary>Those of c c.</summary>
    public Symmetric Square => new(XX, XY, YY, XZ, YZ, S - XX - YY);

    /// <summary>Those of c s.</summary>
    public Vec3 Cubic => new(XS, YS, ZS);

    public Symmetric Stress => new(XX - S / 3, XY, YY - S / 3, XZ, YZ, 2 * S / 3 - XX - YY);

    /// <summary>The conserved moments, given the velocity that the terms are measured from.</summary>
    public Conserved Conserved(Vec3 velocity) => new Conserved(One, Linear, 0.5 * S).Boosted(velocity);

    /// <summary>Their flux along a normal.</summary>
    public Conserved Flux(Vec3 velocity, Vec3 n) =>
        new Conserved(n.Dot(Linear), Square * n, 0.5 * n.Dot(Cubic)).Boosted(velocity)
        + velocity.Dot(n) * Conserved(velocity);

    /// <summary>The same, with z measured from a speed w.</summary>
    public Moments About(double w)
    {
        double s = S + w * (w * One - 2 * Z);
        return new(
            One, X, Y, s, XX, XY, YY, XS + w * (w * X - 2 * XZ), YS + w * (w * Y - 2 * YZ),
            Z - w * One, XZ - w * X, YZ - w * Y, ZS + w * (w * Z - 2 * Square.ZZ - s));
    }
}

/// <summary>The quadrature over a block's layers of some values, times the powers of xi_z.</summary>
internal struct LayerSums
{
    public Lanes One, Z, Z2;

    [MethodImpl(Inline)]
    public void Add(Lanes value, in Layer layer)
    {
        One = Fma(value, layer.Weight, One);
        Z = Fma(value, layer.WeightZ, Z);
        Z2 = Fma(value, layer.WeightZ2, Z2);
    }
}

/// <summary>Accumulates <see cref="Moments"/> block by block.</summary>
internal struct MomentSums
{
    private Lanes one, x, y, s, xx, xy, yy, xs, ys, z, xz, yz, zs;

    /// <summary>Adds a block at peculiar velocity (cx, cy), given its sums and that of xi_z^3 f.</summary>
    [MethodImpl(Inline)]
    public void Add(Lanes cx, Lanes cy, in LayerSums sums, Lanes sumZ3)
    {
        Lanes alongX = cx * sums.One, alongY = cy * sums.One, square = Fma(cx, alongX, Fma(cy, alongY, sums.Z2));
        Lanes slantX = cx * sums.Z, slantY = cy * sums.Z;
        one += sums.One;
        x += alongX;
        y += alongY;
        z += sums.Z;
        s += square;
        xx = Fma(cx, alongX, xx);
        xy = Fma(cx, alongY, xy);
        yy = Fma(cy, alongY, yy);
        xz += slantX;
        yz += slantY;
        xs = Fma(cx, square, xs);
        ys = Fma(cy, square, ys);
        zs += Fma(cx, slantX, Fma(cy, slantY, sumZ3));
    }

    /// <summary>With xi_z measured from <paramref name="w"/>.</summary>
    [MethodImpl(Inline)]
    public readonly Moments Total(double w) => new Moments(
        Vector.Sum(one), Vector.Sum(x), Vector.Sum(y), Vector.Sum(s),
        Vector.Sum(xx), Vector.Sum(xy), Vector.Sum(yy), Vector.Sum(xs), Vector.Sum(ys),
        Vector.Sum(z), Vector.Sum(xz), Vector.Sum(yz), Vector.Sum(zs)).About(w);
}

/// <summary>Accumulates <see cref="Conserved"/> moments block by block.</summary>
internal struct ConservedSums
{
    private Lanes mass, momentumX, momentumY, momentumZ, twiceEnergy;

    /// <summary>Adds a block at velocity (x, y).</summary>
    [MethodImpl(Inline)]
    public void Add(Lanes x, Lanes y, in LayerSums sums)
    {
        Lanes alongX = x * sums.One, alongY = y * sums.One;
        mass += sums.One;
        momentumX += alongX;
        momentumY += alongY;
        momentumZ += sums.Z;
        twiceEnergy += Fma(x, alongX, Fma(y, alongY, sums.Z2));
    }

    [MethodImpl(Inline)]
    public readonly Conserved Total() => new(
        Vector.Sum(mass), new Vec3(Vector.Sum(momentumX), Vector.Sum(momentumY), Vector.Sum(momentumZ)),
        0.5 * Vector.Sum(twiceEnergy));
}
