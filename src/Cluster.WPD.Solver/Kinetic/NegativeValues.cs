namespace Cluster.WPD.Solver;

/// <summary>
/// In a void f is of the size of the scheme's errors, and its negative values may outweigh the rest. The equations keep
/// them, since they conserve. They are left out of what the gas is said to be and to bring to a boundary.
/// </summary>
internal sealed class NegativeValues(PhaseSpace space, int threads)
{
    // The negative values' part in a moment, over the positive ones': up to where it is the ripple of a spectral
    // method on a coarse grid, which belongs to the answer, and from where all of it is left out.
    private const double Slight = 0.3, Weighty = 0.7;

    private readonly Table<Lanes> scratch = space.Arena.Table<Lanes>(threads, space.Grid.Length);

    /// <summary>What to take from the flux that arrives at a boundary face.</summary>
    /// <param name="thread">The caller's.</param>
    /// <param name="normal">Out of the gas.</param>
    /// <param name="write">Writes a distribution at the face.</param>
    public Conserved Arriving(int thread, Vec3 normal, Action<Cargo, Span<Lanes>> write) => Part(
        thread, write, values => space.Grid.FluxAlong(normal, space.Grid.Blocks, values),
        flux => flux.Momentum.Dot(normal));

    /// <summary>What to take from the moments of a cell whose gas has about this velocity.</summary>
    public Conserved InCell(Distribution f, int cell, Vec3 velocity) => Part(
        0, (cargo, values) => f[cell, cargo].CopyTo(values), values => space.Grid.ConservedOf(values),
        moments => moments.Boosted(-velocity).Energy);

    private static double Share(double negative, double net) => negative < 0 ? negative / (negative - net) : 0;

    // Mass, energy and the pressure decide.
    private Conserved Part(
        int thread, Action<Cargo, Span<Lanes>> write, Func<Span<Lanes>, Conserved> moments,
        Func<Conserved, double> pressure)
    {
        Span<Lanes> values = scratch[thread];
        Conserved all = default;
        double share = 0;
        foreach (Cargo cargo in space.Cargoes)
        {
            write(cargo, values);
            Conserved net = moments(values);
            foreach (ref Lanes value in values)
            {
                value = NegativePart(value);
            }

            Conserved negative = moments(values);
            share = Math.Max(share, Math.Max(Share(negative.Mass, net.Mass), Share(negative.Energy, net.Energy)));
            share = Math.Max(share, Share(pressure(negative), pressure(net)));
            all += cargo.Counted(negative);
        }

        return Ramp.Between(Slight, Weighty, share) * all;
    }
}
