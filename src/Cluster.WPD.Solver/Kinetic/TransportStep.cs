namespace Cluster.WPD.Solver;

/// <summary>
/// The kinetic half of the accelerated iteration: sector by sector, the residual, a downwind sweep with each node's own
/// collision rate, and the update of f. A wall re-emits at once what the sectors before have brought it.
/// </summary>
internal sealed class TransportStep
{
    private readonly PhaseSpace space;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly Distribution f;
    private readonly CollisionTerm collisions;
    private readonly ParticleResidual residual;
    private readonly ParticleShares shares;
    private readonly ParticleSweep sweep;
    private readonly SweepPipeline pipeline;

    // Each thread's sums over its nodes: per cell, and per boundary face what arrived and the mass that was emitted.
    private readonly Table<Conserved> changes, sources, arrived;
    private readonly Table<double> emitted;
    private readonly double[] emittedDensity;

    /// <summary>The sweeps are repeated as often as a molecule of <paramref name="typical"/> gas needs.</summary>
    public TransportStep(PhaseSpace space, Workers workers, KineticFlow flow, GasState typical)
    {
        (mesh, grid, Arena arena) = space;
        this.space = space;
        this.workers = workers;
        f = flow.F;
        collisions = flow.Collisions;
        residual = flow.Residual;
        shares = new(mesh, flow.Wave.Flux);
        sweep = new ParticleSweep(
            space, workers, residual.Work, (cell, rates) => collisions[cell].RatesFrom(rates), shares);
        double tau = flow.Wave.Flux.Settings.Gas.RelaxationTime(typical.Density, typical.Temperature);
        pipeline = new SweepPipeline(space, workers, residual.Work, sweep, typical.SignalSpeed * tau);
        int threads = workers.Threads.Size;
        changes = arena.Table<Conserved>(threads, mesh.Owned);
        sources = arena.Table<Conserved>(threads, mesh.Owned);
        arrived = arena.Table<Conserved>(threads, mesh.BoundaryFaces);
        emitted = arena.Table<double>(threads, mesh.BoundaryFaces);
        emittedDensity = new double[mesh.BoundaryFaces];
    }

    /// <summary>The change of each cell's conserved state.</summary>
    public Span<Conserved> Changes => changes[0];

    /// <summary>
    /// The imbalance that the step leaves in each cell because the collisions' gain, the boundaries' answer and what
    /// flows against a sweep lag behind it. This is the slow part of the error, which the macroscopic equations remove.
    /// </summary>
    public Span<Conserved> Sources => sources[0];

    /// <summary>The share of its increment that the last step took.</summary>
    public double Relaxation { get; private set; }

    /// <inheritdoc cref="ParticleShares.Kept"/>
    public double Kept(int cell) => shares.Kept(cell);

    /// <summary>Returns the norms of R_U and R_P before the step.</summary>
    /// <param name="form">The form of the flux.</param>
    /// <param name="relaxation">The share of the increment to take.</param>
    public (double Macroscopic, double Particle) Run(FluxForm form, double relaxation)
    {
        Relaxation = relaxation;
        residual.Begin(form);
        shares.Update();
        using StageClock.Scope timed = workers.Clock.Time(Stage.Sweeps);
        for (int thread = 0; thread < workers.Threads.Size; thread++)
        {
            changes[thread].Clear();
            sources[thread].Clear();
            arrived[thread].Clear();
            emitted[thread].Clear();
        }

        for (int sector = 0; sector < grid.Sectors.Length; sector++)
        {
            AnswerArrivals();
            residual.Fetch(sector);
            foreach (Cargo cargo in space.Cargoes)
            {
                pipeline.Expect(sector);
                residual.Evaluate(grid.Sectors[sector], cargo);
                Solve(sector, cargo, relaxation);
            }
        }

        pipeline.Flush();
        GatherSums(relaxation);
        return residual.End();
    }

    private void AnswerArrivals()
    {
        for (int face = 0; face < mesh.BoundaryFaces; face++)
        {
            ref readonly BoundaryFluxes.Inlet inlet = ref residual.Boundaries.InletOf(face);
            Vec3 normal = mesh.Faces[mesh.InteriorFaces + face].Normal;
            inlet.Emission.NetFlux(Arrived(face), inlet.Entering, share: 0, normal, out emittedDensity[face]);
        }
    }

    private void Solve(int sector, Cargo cargo, double relaxation)
    {
        workers.Threads.Run(thread => Emit(thread, grid.Sectors[sector], cargo));
        pipeline.Solve(
            sector,
            (thread, cell, flux) => sources[thread][cell] += relaxation * cargo.Counted(flux),
            (thread, cell) => Apply(thread, cell, grid.Sectors[sector], cargo, relaxation));
    }

    private void Emit(int thread, in Sector sector, Cargo cargo)
    {
        SectorWork work = residual.Work[thread];
        Blocks blocks = work.Share(sector);
        for (int face = 0; face < mesh.BoundaryFaces; face++)
        {
            Vec3 inward = -mesh.Faces[mesh.InteriorFaces + face].Normal;
            if (!sector.Crosses(inward))
            {
                continue;
            }

            Span<Lanes> values = work.Increment[mesh.Cells + face];
            ref readonly DiscreteMaxwellian unit = ref residual.Boundaries.InletOf(face).Maxwellian;
            unit.WriteTo(emittedDensity[face] * cargo.PerMass(unit.State), blocks, work.Scratch, values);
            emitted[thread][face] += cargo.Counted(grid.FluxAlong(inward, blocks, values)).Mass;
        }
    }

    private void Apply(int thread, int cell, in Sector sector, Cargo cargo, double relaxation)
    {
        SectorWork work = residual.Work[thread];
        Blocks blocks = work.Share(sector);
        NodalRates rates = collisions[cell].RatesFrom(work.Rates[cell]);
        (Conserved change, Conserved lost) = UpwindCell.Advance(
            grid, blocks, rates, relaxation, work.Increment[cell], f[cell, cargo][grid.StartOf(blocks)..]);
        if (residual.Turning is { } turning)
        {
            sweep.PassOn(thread, cell, sector, turning.Values[cargo]);
        }

        changes[thread][cell] += cargo.Counted(change);
        sources[thread][cell] += mesh.Volumes[cell] * cargo.Counted(lost);
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            if (link.Neighbour < 0 && sector.Crosses(link.Outward))
            {
                arrived[thread][link.Face - mesh.InteriorFaces] +=
                    cargo.Counted(grid.FluxAlong(mesh.Faces[link.Face].Normal, blocks, work.Increment[cell]));
            }
        }
    }

    private Conserved Arrived(int face)
    {
        Conserved sum = default;
        for (int thread = 0; thread < arrived.Rows; thread++)
        {
            sum += arrived[thread][face];
        }

        return sum;
    }

    private void GatherSums(double relaxation)
    {
        for (int thread = 1; thread < changes.Rows; thread++)
        {
            for (int cell = 0; cell < mesh.Owned; cell++)
            {
                Changes[cell] += changes[thread][cell];
                Sources[cell] += sources[thread][cell];
            }
        }

        for (int face = 0; face < mesh.BoundaryFaces; face++)
        {
            LocalFace side = mesh.Faces[mesh.InteriorFaces + face];
            ref readonly BoundaryFluxes.Inlet inlet = ref residual.Boundaries.InletOf(face);
            Conserved net = inlet.Emission.NetFlux(Arrived(face), inlet.Entering, share: 0, side.Normal, out _);
            double heat = net.Boosted(-inlet.Emission.Maxwellian.Velocity).Energy;
            Conserved owed = Arrived(face) - net + new Conserved(0, 0, 0, inlet.Emission.HeatReturned * heat);
            for (int thread = 0; thread < emitted.Rows; thread++)
            {
                owed -= emitted[thread][face] / inlet.Entering.Mass * inlet.Entering;
            }

            if (inlet.Emission.ReturnsMass || inlet.Emission.Holding > 0)
            {
                Sources[side.Left.Cell] += relaxation * side.Area * shares.Of(mesh.InteriorFaces + face) * owed;
            }
        }
    }
}
