namespace Cluster.WPD.Solver;

/// <summary>A distribution with its collision term and residual: the discrete equation that WP and CIS solve.</summary>
internal sealed class KineticFlow : IFlow, IDisposable
{
    private readonly PhaseSpace space;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly Chambers chambers;
    private readonly DiscreteMaxwellian[] seed;

    /// <summary>Starts from the Maxwellians of the owned cells' <paramref name="initial"/> states.</summary>
    public KineticFlow(
        PhaseSpace space, Workers workers, CollisionSettings collisions, WaveFlux flux, Chambers chambers,
        GasState[] initial)
    {
        this.space = space;
        grid = space.Grid;
        this.workers = workers;
        this.chambers = chambers;
        F = new Distribution(space, new(flux.Settings.Gas, space.Mesh.Width, grid.Box));
        Collisions = new CollisionTerm(space, workers, collisions, F);
        Wave = new NodalWave(space, workers.Threads, flux);
        Residual = new ParticleResidual(space, workers, F, Collisions, Wave);
        seed = DiscreteMaxwellian.Allocate(grid, 1, space.Arena);
        for (int cell = 0; cell < initial.Length; cell++)
        {
            Seed(cell, initial[cell], null, default);
        }

        Accept();
    }

    public Distribution F { get; }

    public CollisionTerm Collisions { get; }

    public NodalWave Wave { get; }

    public ParticleResidual Residual { get; }

    public GasState[] States => F.States;

    public IReadOnlyList<StoredField> Fields =>
    [
        StoredField.OfStates(States, Wave.Flux.Settings.Gas),
        .. space.Cargoes.ToArray().Select(cargo => new StoredField(
            cargo == Cargo.Mass ? "distribution" : "rotation", grid.Box.StoredNodes, IsSingle: false,
            (cell, values) => grid.Export(Doubles(F[cell, cargo]), values),
            (cell, values) => grid.Import(values, Doubles(F[cell, cargo])))),
    ];

    /// <summary>
    /// The paper's acceptance (79): each cell's state becomes the moments of its distribution, after
    /// <paramref name="change"/>, if given, has had the thread and the cell.
    /// </summary>
    public void Accept(Action<int, int>? change = null)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Moments);
        workers.Threads.Split(States.Length, (thread, first, end) =>
        {
            for (int cell = first; cell < end; cell++)
            {
                change?.Invoke(thread, cell);
                F.Measure(cell);
                Collisions.Fit(thread, cell);
            }
        });
    }

    public void Restore() => Accept(Collisions.MeasureRemainder);

    public void RestoreMass()
    {
        IReadOnlyList<double> factors = chambers.MassFactors(States);
        Accept((_, cell) =>
        {
            foreach (Cargo cargo in space.Cargoes)
            {
                F.Scale(cell, cargo, factors[cell]);
            }
        });
    }

    public void Seed(int cell, in GasState state, VelocityBox? box, ReadOnlySpan<double> distribution)
    {
        seed[0].Fit(States[cell] = state);
        if (box is null)
        {
            seed[0].WriteTo(new(1), F[cell]);
        }
        else if (box == grid.Box)
        {
            grid.Import(distribution, Doubles(F[cell]));
        }
        else
        {
            grid.Import(Regridding.Departure(box, distribution, state, grid.Box), Doubles(F[cell]));
            seed[0].AddTo(new Polynomial(1) + seed[0].Carrying(-grid.ConservedOf(F[cell])), F[cell]);
        }

        if (space.Rotates)
        {
            F[cell].CopyTo(F[cell, Cargo.Rotation]);
            F.Scale(cell, Cargo.Rotation, state.Rotation);
        }
    }

    public (double Macroscopic, double Particle) Measure() => Residual.Measure(FluxForm.Full);

    public CellResult CellResult(int cell)
    {
        GasState state = ReportedState(cell);
        Moments m = grid.MomentsOf(F[cell], state.Velocity);

        // Equilibrium has no heat flux; what the grid's Maxwellian has is quadrature error.
        Moments error = Collisions[cell].Maxwellian.MomentsOf(new(1));
        Vec3 vorticity = Wave.Flux.Field.Gradients[cell].Vorticity;
        Moments rotation = space.Rotates ? grid.MomentsOf(F[cell, Cargo.Rotation], state.Velocity) : default;
        return new(state, m.Stress, 0.5 * (m.Cubic - error.Cubic) + rotation.Linear, vorticity);
    }

    public Conserved Flux(int face) => Wave.Flux.Fluxes[face] + Residual.Held.Fluxes[face];

    public Conserved Load(int face) =>
        Flux(face) - Residual.Boundaries.NegativeLoad(face - space.Mesh.InteriorFaces);

    public double EmittedTemperature(int face) => Wave.Flux.EmittedTemperature(face);

    public void Dispose() => Collisions.Dispose();

    // Where nothing collides, and so nothing mends negative values, the state is that of the others.
    private GasState ReportedState(int cell)
    {
        GasState state = States[cell];
        Conserved negative = F.Voids.IsCollisionless(state)
            ? Residual.Boundaries.Negatives.InCell(F, cell, state.Velocity)
            : default;
        return negative != default && F.StateOf(F.Moments(cell) - negative) is { IsPhysical: true } positive
            ? positive
            : state;
    }
}
