namespace Cluster.WPD.Kinetics;

/// <summary>A distribution's moments of the nine terms of <see cref="Polynomial"/>.</summary>
internal readonly record struct Moments(
    double One, double X, double Y, double S, double XX, double XY, double YY, double XS, double YS)
{
    public double StressXX => XX - S / 3;

    public double StressYY => YY - S / 3;

    /// <summary>The conserved moments, given the velocity (u, v) that the terms are measured from.</summary>
    public Conserved Conserved(double u, double v) => new Conserved(One, X, Y, 0.5 * S).Boosted(new(u, v));

    /// <summary>Their flux along a normal.</summary>
    public Conserved Flux(double u, double v, Vec3 n)
    {
        Conserved peculiar = new(
            n.X * X + n.Y * Y, n.X * XX + n.Y * XY, n.X * XY + n.Y * YY, 0.5 * (n.X * XS + n.Y * YS));
        return peculiar.Boosted(new(u, v)) + (u * n.X + v * n.Y) * Conserved(u, v);
    }
}

/// <summary>Accumulates <see cref="Moments"/> block by block.</summary>
internal struct MomentSums
{
    private Lanes one, x, y, s, xx, xy, yy, xs, ys;

    /// <summary>
    /// Adds a block at peculiar velocity (cx, cy), given its sums over the layers of f and of xi_z^2 f.
    /// </summary>
    [MethodImpl(Inline)]
    public void Add(Lanes cx, Lanes cy, Lanes sum, Lanes sumZ2)
    {
        Lanes alongX = cx * sum, alongY = cy * sum, square = Fma(cx, alongX, Fma(cy, alongY, sumZ2));
        one += sum;
        x += alongX;
        y += alongY;
        s += square;
        xx = Fma(cx, alongX, xx);
        xy = Fma(cx, alongY, xy);
        yy = Fma(cy, alongY, yy);
        xs = Fma(cx, square, xs);
        ys = Fma(cy, square, ys);
    }

    [MethodImpl(Inline)]
    public readonly Moments Total() => new(
        Vector.Sum(one), Vector.Sum(x), Vector.Sum(y), Vector.Sum(s),
        Vector.Sum(xx), Vector.Sum(xy), Vector.Sum(yy), Vector.Sum(xs), Vector.Sum(ys));
}

/// <summary>Accumulates <see cref="Conserved"/> moments block by block.</summary>
internal struct ConservedSums
{
    private Lanes mass, momentumX, momentumY, twiceEnergy;

    /// <summary>Adds a block at velocity (x, y), given its sums over the layers of f and of xi_z^2 f.</summary>
    [MethodImpl(Inline)]
    public void Add(Lanes x, Lanes y, Lanes sum, Lanes sumZ2)
    {
        Lanes alongX = x * sum, alongY = y * sum;
        mass += sum;
        momentumX += alongX;
        momentumY += alongY;
        twiceEnergy += Fma(x, alongX, Fma(y, alongY, sumZ2));
    }

    [MethodImpl(Inline)]
    public readonly Conserved Total() =>
        new(Vector.Sum(mass), Vector.Sum(momentumX), Vector.Sum(momentumY), 0.5 * Vector.Sum(twiceEnergy));
}
