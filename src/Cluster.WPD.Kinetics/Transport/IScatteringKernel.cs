namespace Cluster.WPD.Kinetics;

/// <summary>Cercignani and Lampis's kernel between the nodes that arrive at a wall and those that leave it.</summary>
internal interface IScatteringKernel
{
    // No spread is narrower than this many node spacings, or it would fall between them.
    private const double Narrowest = 0.45;

    /// <param name="grid">The grid.</param>
    /// <param name="shares">The wall's.</param>
    /// <param name="wall">Its velocity and temperature.</param>
    /// <param name="normal">Out of the gas.</param>
    static IScatteringKernel Of(VelocityGrid grid, Accommodation shares, GasState wall, Vec3 normal) =>
        Math.Abs(normal.Z) < 1e-13
            ? new UprightKernel(grid, shares, wall, normal)
            : new InclinedKernel(grid, shares, wall, normal);

    static double Resolved(double variance, double spacing) =>
        Math.Max(variance, Narrowest * Narrowest * spacing * spacing);

    /// <summary>The flux of the energy of motion across the wall, and the normal momentum that rebounds.</summary>
    (double NormalEnergy, double Rebound) Measure(Span<Lanes> f);

    /// <summary>Adds a multiple of what an arriving distribution turns into to the nodes that leave the wall.</summary>
    void AddScattered(Span<Lanes> f, double weight, Span<Lanes> result);
}
