namespace Cluster.WPD.Kinetics;

/// <summary>
/// How fast the discrete Boltzmann operator relaxes a small stress and heat flux, over p/mu and (2/3) p/mu.
/// </summary>
internal readonly record struct RelaxationRates(double Stress, double HeatFlux)
{
    /// <summary>Of the two directions in the plane, each rate is the one further from exact.</summary>
    public static RelaxationRates Measure(Gas gas, VelocityBox box, ICollisionKernel kernel, GasState state)
    {
        const double Amplitude = 1e-5;
        using Arena arena = new();
        VelocityGrid grid = new(box, arena);
        ICollisionOperator collide = kernel.Operator(grid, arena);
        Relaxation[] cell = Relaxation.Allocate(grid, new RateProfile(gas, CollisionModel.Boltzmann), 1, arena);
        Table<Lanes> scratch = arena.Table<Lanes>(3, grid.Length);

        // Modes of different parity in x and y do not mix, so two evaluations give four rates.
        (Moments Departure, Moments Change) Disturb(Polynomial shape)
        {
            cell[0].Maxwellian.Fit(state);
            Polynomial departure = Amplitude * cell[0].Maxwellian.Corrected(shape);
            cell[0].Maxwellian.WriteTo(departure + new Polynomial(1), scratch[0]);
            cell[0].Fit(scratch[0], state, scratch[1]);
            collide.Evaluate(scratch[0], cell[0], scratch[2]);
            return (cell[0].Maxwellian.MomentsOf(departure), grid.MomentsOf(scratch[2], state.Velocity));
        }

        static double Worse(double a, double b) => Math.Abs(a - 1) > Math.Abs(b - 1) ? a : b;

        double t = state.Temperature, heat = Math.Pow(t, -1.5), tau = gas.RelaxationTime(state.Density, t);
        (Moments g, Moments q) = Disturb(new(0, XY: 1 / t, XS: heat));
        double shear = -tau * q.XY / g.XY;
        double heatX = -tau / Gas.MonatomicPrandtl * q.XS / g.XS;
        (g, q) = Disturb(new(0, XX: 1 / t, YY: -1 / t, YS: heat));
        double normal = -tau * (q.XX - q.YY) / (g.XX - g.YY);
        double heatY = -tau / Gas.MonatomicPrandtl * q.YS / g.YS;
        return new(Worse(shear, normal), Worse(heatX, heatY));
    }
}
