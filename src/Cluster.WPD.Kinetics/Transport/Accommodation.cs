namespace Cluster.WPD.Kinetics;

/// <summary>The two coefficients of Cercignani and Lampis's wall.</summary>
/// <param name="Normal">Of the energy of motion across the wall. Rotation takes it too.</param>
/// <param name="Tangential">Of the momentum along it.</param>
internal readonly record struct Accommodation(double Normal, double Tangential)
{
    /// <summary>Of the energy of motion along the wall.</summary>
    public double TangentialEnergy => Tangential * (2 - Tangential);

    /// <summary>
    /// What it sends back beyond what Maxwell's wall does, at the same tangential accommodation. Both return the same
    /// mass and tangential momentum.
    /// </summary>
    /// <param name="normal">Out of the gas.</param>
    /// <param name="excess">
    /// In the wall's frame, the arriving flux less that of the wall's Maxwellian with as much mass.
    /// </param>
    /// <param name="normalEnergy">The part of its energy that is motion across the wall.</param>
    /// <param name="rebound">The normal momentum that it takes back.</param>
    public Conserved BeyondMaxwell(Vec3 normal, in Conserved excess, double normalEnergy, double rebound)
    {
        double along = excess.Translational.Energy - normalEnergy, surplus = Tangential - Normal;
        Vec3 momentum = ((1 - Tangential) * excess.Momentum.Dot(normal) - rebound) * normal;
        double energy = surplus * (normalEnergy + excess.Rotation) + (Tangential - TangentialEnergy) * along;
        return new(0, momentum, energy, surplus * excess.Rotation);
    }
}
