namespace Cluster.WPD.Solver;

/// <summary>
/// The part of M (share - lag DM/M), the wave's first-order form (44), that moves along a normal. In the face's frame
/// the Maxwellian is a product of a half Gaussian and two whole ones.
/// </summary>
internal readonly struct ArrivingWave
{
    private readonly PowerSums powers;
    private readonly Polynomial form;
    private readonly GasState local;

    public ArrivingWave(in GasState s, in Gradient gradient, Vec3 n, in Horizon horizon, HeatRates rates)
    {
        (Vec3 along, Vec3 aside) = n.Tangents();
        Fields Turn(Fields q) =>
            new(q.Density, q.Velocity.Dot(n), q.Velocity.Dot(along), q.Temperature, q.Rotation, q.Velocity.Dot(aside));
        local = GasState.From(Turn(s.Values));
        double t = s.Temperature;
        powers = default;
        (powers.X[0], double edge) = HalfRange.Integrals(local.U, t);
        powers.X[1] = edge;
        powers.Y[0] = s.Density;
        powers.Z[0] = 1;
        for (int k = 2; k <= 6; k++)
        {
            edge *= -local.U;
            powers.X[k] = edge + (k - 1) * t * powers.X[k - 2];
            powers.Y[k] = (k - 1) * t * powers.Y[k - 2];
            powers.Z[k] = (k - 1) * t * powers.Z[k - 2];
        }

        Gradient turned = new(Turn(gradient.Along(n)), Turn(gradient.Along(along)), Turn(gradient.Along(aside)));
        form = new Polynomial(horizon.Wave) + -horizon.Lag * turned.MaterialDerivative(local, rates.Translation);
        Conserved flux = powers.Of(form).Flux(local.Velocity, new(1, 0));
        Vec3 momentum = flux.MomentumX * n + flux.MomentumY * along + flux.Momentum.Z * aside;
        double crossing = s.Density * (powers.X[2] + local.U * powers.X[1]);
        double rotation = s.Rotation * flux.Mass - horizon.Lag / rates.Rotation * turned.X.Rotation * crossing;
        Flux = new(flux.Mass, momentum, flux.Energy + rotation, rotation);
    }

    public Conserved Flux { get; }

    /// <summary>What Cercignani and Lampis's wall returns of it, beyond what Maxwell's would.</summary>
    public Conserved BeyondMaxwell(in Emission emission, Vec3 normal)
    {
        // The mass flux of xi_n^2 times the wave, which needs no power above the fourth.
        PowerSums weighted = powers;
        for (int k = 0; k <= 4; k++)
        {
            weighted.X[k] = powers.X[k + 2] + local.U * (2 * powers.X[k + 1] + local.U * powers.X[k]);
        }

        GasState wall = emission.Unit;
        Conserved own = HalfRange.Of(wall, normal).Flux;
        Conserved excess = (Flux - Flux.Mass / own.Mass * own).Boosted(-wall.Velocity);
        double normalEnergy =
            weighted.Of(form).Flux(local.Velocity, new(1, 0)).Mass / 2 - Flux.Mass * wall.Temperature;

        // The rebound is that of a Maxwellian at nearly the wall's temperature.
        double rebound = (1 - emission.Scattering!.Value.Normal) * excess.Momentum.Dot(normal);
        return emission.BeyondMaxwell(normal, excess, normalEnergy, rebound);
    }
}
