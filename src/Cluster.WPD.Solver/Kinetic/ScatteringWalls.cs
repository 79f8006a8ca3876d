using System.Collections.Concurrent;

namespace Cluster.WPD.Solver;

/// <summary>
/// Cercignani and Lampis's walls at the nodes. Their kernel acts only on the departure from the wall's own Maxwellian,
/// so a gas in equilibrium with a wall stays so on any grid.
/// </summary>
internal sealed class ScatteringWalls(PhaseSpace space, int threads)
{
    private readonly VelocityGrid grid = space.Grid;
    private readonly Table<Lanes> departures = space.Arena.Table<Lanes>(threads, space.Grid.Length);
    private readonly ConcurrentDictionary<(Accommodation, GasState, Vec3), IScatteringKernel> kernels = [];

    /// <summary>What the wall returns of an arriving particle, beyond what Maxwell's would.</summary>
    /// <param name="thread">The thread.</param>
    /// <param name="inlet">The face's.</param>
    /// <param name="normal">Out of the gas.</param>
    /// <param name="particle">The distribution of its mass.</param>
    /// <param name="arriving">Its flux.</param>
    public Conserved BeyondMaxwell(
        int thread, in BoundaryFluxes.Inlet inlet, Vec3 normal, Span<Lanes> particle, in Conserved arriving)
    {
        GasState wall = inlet.Maxwellian.State;
        Span<Lanes> departure = departures[thread];
        particle[..grid.Length].CopyTo(departure);
        inlet.Maxwellian.AddTo(new(-arriving.Mass / inlet.Arriving), departure);
        Conserved excess = grid.FluxAlong(normal, grid.Blocks, departure).Boosted(-wall.Velocity)
            + Conserved.OfRotation(arriving.Rotation - wall.Rotation * arriving.Mass);
        (double normalEnergy, double rebound) = KernelOf(inlet, normal).Measure(departure);
        return inlet.Emission.BeyondMaxwell(normal, excess, normalEnergy, rebound);
    }

    /// <summary>Writes the distribution that enters the gas, given the whole one that arrives.</summary>
    public void Scatter(
        int thread, in BoundaryFluxes.Inlet inlet, Vec3 normal, Cargo cargo, ByCargo<Table<Lanes>> arriving, int row,
        Span<Lanes> entering)
    {
        // A molecule keeps the share of its rotation that it keeps of its normal energy.
        Span<Lanes> departure = departures[thread];
        double own = cargo == Cargo.Mass ? 1 : 1 - inlet.Emission.Scattering!.Value.Normal;
        departure.Clear();
        AddScaled(arriving[cargo][row][..grid.Length], own, departure);
        AddScaled(arriving.Mass[row][..grid.Length], (1 - own) * inlet.Maxwellian.State.Rotation, departure);

        double flux = grid.FluxAlong(normal, grid.Blocks, departure).Mass, returned = 1 - inlet.Emission.Sticking;
        inlet.Maxwellian.AddTo(new(-flux / inlet.Arriving), departure);
        inlet.Maxwellian.WriteTo(new(returned * flux / inlet.Entering.Mass), entering);
        KernelOf(inlet, normal).AddScattered(departure, returned, entering);
    }

    private IScatteringKernel KernelOf(in BoundaryFluxes.Inlet inlet, Vec3 normal) => kernels.GetOrAdd(
        (inlet.Emission.Scattering!.Value, inlet.Maxwellian.State, normal),
        static (key, grid) => IScatteringKernel.Of(grid, key.Item1, key.Item2, key.Item3), grid);
}
