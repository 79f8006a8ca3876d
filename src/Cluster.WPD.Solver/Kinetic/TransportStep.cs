namespace Cluster.WPD.Solver;

/// <summary>
/// The kinetic half of the accelerated iteration: sector by sector, the residual, a downwind sweep with each node's own
/// collision rate, and the update of f. A wall re-emits at once what the sectors before have brought it.
/// </summary>
internal sealed unsafe class TransportStep
{
    private readonly Domain domain;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Distribution f;
    private readonly CollisionTerm collisions;
    private readonly ParticleResidual residual;
    private readonly ParticleSweep sweep;
    private readonly SweepOrder[] orders;
    private readonly ParticleSweep.LayerRates layerRates;

    // Each thread's sums over its nodes: per cell, and per boundary face what arrived and the mass that was emitted.
    private readonly Table<Conserved> changes, sources, arrived;
    private readonly Table<double> emitted;
    private readonly double[] emittedDensity;

    public TransportStep(Domain domain, Distribution f, CollisionTerm collisions, ParticleResidual residual)
    {
        this.domain = domain;
        this.f = f;
        this.collisions = collisions;
        this.residual = residual;
        (mesh, grid) = (domain.Mesh, domain.Grid);
        sweep = new ParticleSweep(domain, residual.Work);
        orders = SweepOrder.Downwind(domain);
        layerRates = cell => collisions[cell].LayerRates;
        changes = domain.Arena.Table<Conserved>(domain.Threads.Size, mesh.Owned);
        sources = domain.Arena.Table<Conserved>(domain.Threads.Size, mesh.Owned);
        arrived = domain.Arena.Table<Conserved>(domain.Threads.Size, mesh.BoundaryFaces);
        emitted = domain.Arena.Table<double>(domain.Threads.Size, mesh.BoundaryFaces);
        emittedDensity = new double[mesh.BoundaryFaces];
    }

    /// <summary>The change of each cell's conserved state.</summary>
    public Conserved* Changes => changes[0];

    /// <summary>
    /// The imbalance that the step leaves in each cell because the collisions' gain and the boundaries' answer lag behind it.
    /// This is the slow part of the error, which the macroscopic equations remove.
    /// </summary>
    public Conserved* Sources => sources[0];

    /// <summary>Returns the norms of R_U and R_P before the step.</summary>
    /// <param name="relaxation">The share of the increment to take.</param>
    public (double Macroscopic, double Particle) Run(double relaxation)
    {
        residual.Begin(f.States);
        using StageClock.Scope timed = domain.Clock.Time(Stage.Sweeps);
        for (int thread = 0; thread < domain.Threads.Size; thread++)
        {
            changes.Row(thread).Clear();
            sources.Row(thread).Clear();
            arrived.Row(thread).Clear();
            emitted.Row(thread).Clear();
        }

        for (int sector = 0; sector < orders.Length; sector++)
        {
            residual.Evaluate(grid.Sectors[sector]);
            Solve(sector, relaxation);
        }

        GatherSums(relaxation);
        return residual.End();
    }

    private void Solve(int sector, double relaxation)
    {
        for (int face = 0; face < mesh.BoundaryFaces; face++)
        {
            ref readonly BoundaryFluxes.Inlet inlet = ref residual.Boundaries.InletOf(face);
            inlet.Emission.NetFlux(Arrived(face), inlet.Entering, share: 0, default, out emittedDensity[face]);
        }

        domain.Threads.Run(thread => Emit(thread, grid.Sectors[sector]));
        if (orders[sector].Passes > 1)
        {
            sweep.Clear();
        }

        for (int pass = 1; pass < orders[sector].Passes; pass++)
        {
            sweep.Pass(sector, orders[sector].Cells, layerRates);
            sweep.Exchange(sector);
        }

        sweep.Pass(sector, orders[sector].Cells, layerRates, (thread, cell) => Apply(thread, cell, grid.Sectors[sector], relaxation));
    }

    private void Emit(int thread, in Sector sector)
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

            ref readonly DiscreteMaxwellian maxwellian = ref residual.Boundaries.InletOf(face).Maxwellian;
            Lanes* values = work.Increment[mesh.Cells + face];
            maxwellian.Plane(blocks, work.Scratch);
            for (int i = 0; i < blocks.Count; i++)
            {
                for (int z = 0; z < grid.Layers; z++)
                {
                    values[i * grid.Layers + z] = work.Scratch[i] * (emittedDensity[face] * maxwellian.Z[z]);
                }
            }

            emitted[thread][face] += grid.FluxAlong(inward, blocks, values).Mass;
        }
    }

    private void Apply(int thread, int cell, in Sector sector, double relaxation)
    {
        SectorWork work = residual.Work[thread];
        Blocks blocks = work.Share(sector);
        Layer* layer = grid.Layer;
        int layers = grid.Layers;
        Lanes* increment = work.Increment[cell], values = f[cell] + blocks.First * layers, rates = work.Rates[cell];
        double* rateOfLayer = collisions[cell].LayerRates;
        ConservedSums change = default, source = default;
        for (int i = 0; i < blocks.Count; i++, increment += layers, values += layers)
        {
            Lanes sum = default, sumZ2 = default, lost = default, lostZ2 = default, rate = rates[i];
            for (nint z = 0; z < layers; z++)
            {
                Lanes step = increment[z] * relaxation, taken = step * (rate + All(rateOfLayer[z])), weight = All(layer[z].Weight), weightZ2 = All(layer[z].WeightZ2);
                values[z] += step;
                (sum, sumZ2) = (Fma(step, weight, sum), Fma(step, weightZ2, sumZ2));
                (lost, lostZ2) = (Fma(taken, weight, lost), Fma(taken, weightZ2, lostZ2));
            }

            Lanes x = grid.X[blocks.First + i], y = grid.Y[blocks.First + i];
            change.Add(x, y, sum, sumZ2);
            source.Add(x, y, lost, lostZ2);
        }

        changes[thread][cell] += change.Total();
        sources[thread][cell] += mesh.Volumes[cell] * source.Total();
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            if (link.Neighbour < 0 && sector.Crosses(link.Outward))
            {
                arrived[thread][link.Face - mesh.InteriorFaces] += grid.FluxAlong(mesh.Faces[link.Face].Normal, blocks, work.Increment[cell]);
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
            Conserved owed = Arrived(face) - inlet.Emission.NetFlux(Arrived(face), inlet.Entering, share: 0, side.Normal, out _);
            for (int thread = 0; thread < emitted.Rows; thread++)
            {
                owed -= emitted[thread][face] / inlet.Entering.Mass * inlet.Entering;
            }

            if (inlet.Emission.ReturnsMass)
            {
                Sources[side.Left.Cell] += relaxation * side.Area * owed;
            }
        }
    }
}
