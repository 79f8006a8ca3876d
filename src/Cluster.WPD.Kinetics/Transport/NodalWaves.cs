namespace Cluster.WPD.Kinetics;

/// <summary>A cell's wave, the paper's (44): W = M (A_0 - Lagging).</summary>
internal struct CellWave
{
    public DiscreteMaxwellian Maxwellian;
    public double Share;

    /// <summary>A_1 tau DM/M, with no conserved moments on the grid.</summary>
    public Polynomial Lagging;

    public readonly Polynomial Whole => new Polynomial(Share) + -1 * Lagging;
}

/// <summary>A face's wave flux at the nodes, the paper's (45) and (49): g (xi_n Carried + Lift).</summary>
internal struct FaceWave
{
    public DiscreteMaxwellian Maxwellian;
    public Polynomial Carried;

    /// <summary>The collision invariants that give the nodal flux the analytic flux's moments.</summary>
    public Polynomial Lift;

    /// <summary>A block's flux, per unit of each layer's factor.</summary>
    /// <param name="xiX">The block's.</param>
    /// <param name="xiY">Likewise.</param>
    /// <param name="normal">The face's.</param>
    /// <param name="plane">The Maxwellian's other two factors.</param>
    [MethodImpl(Inline)]
    public readonly Quartic At(Lanes xiX, Lanes xiY, in Vec3 normal, Lanes plane)
    {
        GasState s = Maxwellian.State;
        Lanes x = xiX - All(s.U), y = xiY - All(s.V);
        Lanes speed = plane * Fma(xiX, normal.X, Fma(xiY, normal.Y, All(s.W * normal.Z))), tilt = plane * normal.Z;
        Cubic p = Carried.At(x, y);
        return new(
            Fma(speed, p.A, plane * Lift.FlatInvariants(x, y)), Fma(speed, p.B, Fma(tilt, p.A, plane * Lift.Z)),
            Fma(speed, p.C, Fma(tilt, p.B, plane * Lift.S)), Fma(speed, p.D, tilt * p.C), tilt * p.D);
    }

    /// <summary>Adds a multiple of the flux to a distribution. <paramref name="plane"/> is scratch.</summary>
    public readonly void AddFlux(VelocityGrid grid, Vec3 normal, double weight, Span<Lanes> plane, Span<Lanes> result)
    {
        Maxwellian.Plane(grid.Blocks, plane);
        for (int b = 0; b < grid.Blocks.End; b++)
        {
            ReadOnlySpan<Layer> layers = grid.LayersOf(b);
            ReadOnlySpan<double> factors = Maxwellian.ZOf(b);
            Quartic flux = At(grid.X[b], grid.Y[b], normal, plane[b] * weight);
            Span<Lanes> column = result.Slice(b * layers.Length, layers.Length);
            for (int z = 0; z < layers.Length; z++)
            {
                column[z] = Fma(flux.At(All(layers[z].Z - Maxwellian.State.W)), factors[z], column[z]);
            }
        }
    }
}

/// <summary>A <see cref="Cubic"/> times the speed along a normal.</summary>
internal readonly record struct Quartic(Lanes A, Lanes B, Lanes C, Lanes D, Lanes E)
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes z) => Fma(Fma(Fma(Fma(E, z, D), z, C), z, B), z, A);
}
