using Source = Cluster.WPD.Kinetics.ParticleReconstruction.Source;

namespace Cluster.WPD.Solver;

/// <summary>
/// R_P = Q - D_W(W) - D_P(P), the paper's (57), a sector at a time; and the macroscopic residual (55) of its fluxes.
/// </summary>
internal sealed class ParticleResidual
{
    private readonly PhaseSpace space;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly Distribution f;
    private readonly CollisionTerm collisions;
    private readonly NodalWave wave;
    private readonly int widest;
    private readonly ResidualOrder order;

    public ParticleResidual(
        PhaseSpace space, Workers workers, Distribution f, CollisionTerm collisions, NodalWave wave)
    {
        this.space = space;
        this.workers = workers;
        this.f = f;
        this.collisions = collisions;
        this.wave = wave;
        mesh = space.Mesh;
        grid = space.Grid;
        widest = 1 + mesh.Faces.Select(s => Math.Max(s.Left.Terms.Length, s.Right.Terms.Length)).DefaultIfEmpty().Max();
        order = new(mesh);
        int threads = workers.Threads.Size;
        Work = [.. Enumerable.Range(0, threads).Select(thread => new SectorWork(space, thread, threads))];
        Turning = grid.Turns is null ? null : new(space, workers, f, wave);
        Held = new(new Conserved[mesh.Faces.Length], Turning?.HoopForces ?? []);
        Balance = new Conserved[mesh.Owned];
        Boundaries = new BoundaryFluxes(space, workers, f, wave, Held.Fluxes);
    }

    public BoundaryFluxes Boundaries { get; }

    public SectorWork[] Work { get; }

    /// <summary>Null in planar flow.</summary>
    public TurningTerm? Turning { get; }

    public HeldTerms Held { get; }

    /// <summary>Each cell's volume times R_U.</summary>
    public Conserved[] Balance { get; }

    /// <summary>Starts a pass over the sectors.</summary>
    /// <param name="form">If given, the wave is rebuilt in this form from f, while the halo is on its way.</param>
    public void Begin(FluxForm? form)
    {
        using (workers.Clock.Time(Stage.Halo))
        {
            f.Halo.Begin();
            if (form is not null)
            {
                using StageClock.Scope timed = workers.Clock.Time(Stage.Wave);
                wave.Flux.Evaluate(f.States, form.Value);
                wave.Fit();
            }

            f.Halo.AwaitBoundaries();
        }

        Boundaries.Evaluate(withParticle: true);
        Turning?.Evaluate();
        Array.ForEach(Work, work => work.ClearSums());
    }

    /// <summary>Waits for a sector's halo, before it is evaluated. A pass takes all sectors, in order.</summary>
    public void Fetch(int sector)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Halo);
        f.Halo.Await(sector);
    }

    /// <summary>Leaves one sector's residual in <see cref="Work"/>, whose increments are its scratch.</summary>
    public void Evaluate(Sector sector, Cargo cargo)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Residual);
        mesh.Ranks.Tally[Counter.MovedFaces] += mesh.InteriorFaces;
        workers.Threads.Run(thread =>
        {
            if (wave.Flux.Settings.Reconstruction == Reconstruction.VanLeer)
            {
                Evaluate<NodalLimiters.VanLeer>(Work[thread], sector, cargo);
            }
            else
            {
                Evaluate<NodalLimiters.VanAlbada>(Work[thread], sector, cargo);
            }
        });
    }

    /// <summary>Ends a pass, and returns the norms of R_U and R_P.</summary>
    public (double Macroscopic, double Particle) End()
    {
        double squared = 0;
        Array.Clear(Held.Fluxes, 0, mesh.InteriorFaces);
        foreach (SectorWork work in Work)
        {
            squared += work.ResidualSquared;
            for (int face = 0; face < mesh.InteriorFaces; face++)
            {
                Held.Fluxes[face] += work.ParticleFluxes[face];
            }
        }

        wave.Flux.Balance(Held, Balance);
        return (wave.Flux.Norm(Balance), Math.Sqrt(mesh.Ranks.Sum(squared)));
    }

    /// <summary>A whole pass that changes nothing.</summary>
    /// <param name="form">See <see cref="Begin"/>.</param>
    /// <param name="keep">If given, it receives each cell's volume times R_P.</param>
    public (double Macroscopic, double Particle) Measure(FluxForm? form, ByCargo<Table<Lanes>>? keep = null)
    {
        Begin(form);
        for (int index = 0; index < grid.Sectors.Length; index++)
        {
            Fetch(index);
            Sector sector = grid.Sectors[index];
            foreach (Cargo cargo in space.Cargoes)
            {
                Evaluate(sector, cargo);
                if (keep is { } whole)
                {
                    workers.Threads.Run(thread => Work[thread].CopyOut(Work[thread].Residual, sector, whole[cargo]));
                }
            }
        }

        return End();
    }

    private void Evaluate<TLimiter>(SectorWork work, in Sector sector, Cargo cargo)
        where TLimiter : struct, ILimiter
    {
        Blocks blocks = work.Share(sector);
        Table<Lanes> part = grid.Part(f.Values[cargo], blocks);
        CellWave[] waves = wave.Cells[cargo];
        Span<Source> sources = stackalloc Source[2 * widest];
        for (int cell = mesh.Owned; cell < mesh.Cells; cell++)
        {
            ParticleReconstruction.Prepare(waves[cell], blocks, part[cell], work.Planes[cell], work.Increment[cell]);
        }

        Lanes squared = default;
        for (int step = 0; step < mesh.Owned; step++)
        {
            work.LetMessagesMove(step);
            int cell = order.Cells[step], row = order.Rows[cell];
            ParticleReconstruction.Prepare(waves[cell], blocks, part[cell], work.Planes[row], work.Increment[row]);
            collisions.Write(cell, cargo, blocks, work.Scratch, work.Rates[cell], work.Residual[cell]);
            if (Turning is not null)
            {
                AddScaled(grid.Part(Turning.Values[cargo], blocks)[cell], 1, work.Residual[cell]);
            }

            foreach (int face in order.FacesAfter(step))
            {
                AddFace<TLimiter>(work, cargo, part, blocks, face, sources);
            }

            foreach (int whole in order.WholeAfter(step))
            {
                AddBoundaries(whole, cargo, blocks, work.Residual[whole]);
                squared = Fma(grid.Squares(blocks, work.Residual[whole]), 1 / mesh.Volumes[whole], squared);
            }
        }

        work.ResidualSquared += Vector.Sum(squared);
    }

    private void AddBoundaries(int cell, Cargo cargo, Blocks blocks, Span<Lanes> residual)
    {
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            if (link.Neighbour < 0)
            {
                Table<Lanes> fluxes = grid.Part(Boundaries.Fluxes[cargo], blocks);
                AddScaled(fluxes[link.Face - mesh.InteriorFaces], -link.Area, residual);
            }
        }
    }

    private void AddFace<TLimiter>(
        SectorWork work, Cargo cargo, in Table<Lanes> part, Blocks blocks, int face, Span<Source> sources)
        where TLimiter : struct, ILimiter
    {
        LocalFace side = mesh.Faces[face];
        ParticleStep step = wave.Flux.ParticleStep(face);
        (double left, double right) = wave.Flux.Field.Unflattened[face];
        work.ParticleFluxes[face] += cargo.Counted(work.Transport.Move<TLimiter>(
            blocks, side.Normal, side.Area, wave.Faces[cargo][face],
            Bind(work, blocks, part, wave.Cells[cargo], side.Left, Flattened(step, left), sources[..widest]),
            Bind(work, blocks, part, wave.Cells[cargo], side.Right, Flattened(step, right), sources[widest..]),
            side.Left.Cell < mesh.Owned ? work.Residual[side.Left.Cell] : work.Scratch,
            side.Right.Cell < mesh.Owned ? work.Residual[side.Right.Cell] : work.Scratch));
    }

    // Where the wave flattens its slopes, the particle's would empty the cold cell ahead of the shock.
    private static ParticleStep Flattened(ParticleStep step, double unflattened) =>
        step with { Slopes = step.Slopes * double.Lerp(1, unflattened, step.WaveShare) };

    private ParticleReconstruction Bind(
        SectorWork work, Blocks blocks, in Table<Lanes> part, CellWave[] waves, scoped in Stencil stencil,
        ParticleStep step, Span<Source> sources)
    {
        ref readonly CellWave own = ref waves[stencil.Cell];
        Table<Lanes> planes = work.Planes, unlagged = work.Increment;
        int count = 1, firstLayer = grid.FirstLayer(blocks.First);
        sources[0] = Source.Of(unlagged, planes, order.Rows[stencil.Cell], own, firstLayer, 0, 0);
        foreach (ref readonly Term t in stencil.Terms.AsSpan())
        {
            sources[count++] =
                Source.Of(unlagged, planes, order.Rows[t.Cell], waves[t.Cell], firstLayer, t.Backward, t.Forward);
        }

        // Free transport over half the averaging interval shortens the step to the face.
        double lag = -0.5 * step.Slopes * wave.Flux.Settings.Interval / stencil.Distance;
        return new(
            grid, blocks, sources[..count], stencil.IsLine, part[stencil.Cell], own.Maxwellian.Peak,
            step with { Lag = lag });
    }
}
