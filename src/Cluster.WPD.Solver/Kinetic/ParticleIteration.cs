namespace Cluster.WPD.Solver;

/// <summary>
/// The paper's P iteration (69): the endpoint traction, LU-SGS pairs in the mesh's order, and the positivity-limited
/// update.
/// </summary>
internal sealed class ParticleIteration
{
    // Spectral tails dip below zero, so only nodes above this share of the cell's peak are kept positive.
    private const double Resolved = 1e-3;
    private const double SafetyMargin = 0.9;

    private readonly PhaseSpace space;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly KineticFlow flow;
    private readonly ParticleSweep sweep;
    private readonly ParticleShares shares;
    private readonly int[] forward, backward;
    private readonly Table<Lanes> scratch;

    public ParticleIteration(PhaseSpace space, Workers workers, KineticFlow flow)
    {
        (mesh, grid, Arena arena) = space;
        this.space = space;
        this.workers = workers;
        this.flow = flow;
        sweep = new ParticleSweep(space, workers, flow.Residual.Work, (_, rates) => grid.EvenRates(rates));
        shares = new(mesh, flow.Wave.Flux);
        forward = [.. Enumerable.Range(0, mesh.Owned)];
        backward = [.. Enumerable.Reverse(forward)];
        RightSide = space.ForEach(() => arena.Table<Lanes>(mesh.Owned, grid.Length));
        scratch = arena.Table<Lanes>(workers.Threads.Size, grid.Blocks.Count);
    }

    /// <summary>Each cell's volume times b of (70); after a solve, the increment.</summary>
    public ByCargo<Table<Lanes>> RightSide { get; }

    /// <summary>
    /// Adds <paramref name="sign"/> times the endpoint P_e = M - W - tau D_W(W), (53), over tau-hat to the right side,
    /// and as much of the wave to f. Taken away for the accepted wave and added for the predicted one, this is the
    /// traction (71), with P held.
    /// </summary>
    public void AddEndpoint(double sign)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Wave);
        flow.Residual.Boundaries.Evaluate(withParticle: false);
        workers.Threads.Split(mesh.Owned, (thread, first, end) =>
        {
            for (int cell = first; cell < end; cell++)
            {
                foreach (Cargo cargo in space.Cargoes)
                {
                    AddEndpoint(thread, cell, cargo, sign);
                }
            }
        });
    }

    /// <summary>Solves for the increment by (78), adds it to f, and accepts the result.</summary>
    public void Update(int pairs, double pseudoRate)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Sweeps);
        shares.Update();
        foreach (Cargo cargo in space.Cargoes)
        {
            Solve(RightSide[cargo], pairs, pseudoRate);
        }

        flow.Accept((_, cell) =>
        {
            foreach (Cargo cargo in space.Cargoes)
            {
                AddLimited(RightSide[cargo][cell], flow.F[cell, cargo]);
            }
        });
    }

    private void AddEndpoint(int thread, int cell, Cargo cargo, double sign)
    {
        ref readonly CellWave wave = ref flow.Wave.Cells[cargo][cell];
        Gas gas = flow.Wave.Flux.Settings.Gas;
        GasState state = flow.Wave.Flux.Field.States[cell];
        double rate = sign * flow.Collisions.LargestRate(cell);
        double continuum = 0;
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            continuum = Math.Max(continuum, 1 - shares.Of(link.Face));
        }

        // With tau above tau-hat the traction moves the state explicitly, which the continuum's flux would amplify.
        double tau = double.Lerp(
            gas.RelaxationTime(state.Density, state.Temperature), 1 / flow.Collisions.LargestRate(cell), continuum);
        wave.Maxwellian.AddTo(sign * wave.Whole, flow.F[cell, cargo]);
        Polynomial rest = new Polynomial(1) + -1 * wave.Whole;
        if (mesh.Rings.Length > 0)
        {
            rest += tau * wave.Share * mesh.Rings[cell].Hoop / mesh.Volumes[cell] * Turning.Of(state);
        }

        // The exchange with rotation is what the wave's divergence balances.
        double exchanged = tau * gas.Exchange(state);
        rest += cargo == Cargo.Mass
            ? wave.Maxwellian.Carrying(Conserved.OfExchange(exchanged))
            : new(exchanged / wave.Maxwellian.State.Density);
        wave.Maxwellian.AddTo(rate * mesh.Volumes[cell] * rest, RightSide[cargo][cell]);
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            AddWaveFlux(link.Face, cargo, -rate * tau * link.Area, scratch[thread], RightSide[cargo][cell]);
        }
    }

    private void Solve(Table<Lanes> rightSide, int pairs, double pseudoRate)
    {
        SectorWork[] work = flow.Residual.Work;
        for (int index = 0; index < grid.Sectors.Length; index++)
        {
            Sector sector = grid.Sectors[index];
            workers.Threads.Run(thread =>
            {
                work[thread].CopyIn(rightSide, sector, work[thread].Residual);
                for (int cell = 0; cell < mesh.Owned; cell++)
                {
                    double rate = pseudoRate + flow.Collisions.LargestRate(cell) + shares.DiffusionRates[cell];
                    work[thread].Rates[cell].Fill(All(rate));
                }
            });
            sweep.Clear();
            for (int pass = 0; pass < 2 * pairs; pass++)
            {
                if (pass > 0)
                {
                    sweep.Exchange(index);
                }

                sweep.Pass(index, pass % 2 == 0 ? forward : backward);
            }

            workers.Threads.Run(thread =>
            {
                work[thread].CopyOut(work[thread].Increment, sector, rightSide);
                for (int cell = 0; cell < mesh.Rings.Length; cell++)
                {
                    sweep.PassOn(thread, cell, sector, rightSide);
                }
            });
        }
    }

    // theta is the largest factor, less a margin, that keeps the resolved nodes from turning negative.
    private static void AddLimited(ReadOnlySpan<Lanes> increment, Span<Lanes> f)
    {
        Lanes peak = default, steepest = default;
        foreach (Lanes value in f)
        {
            peak = Vector.MaxNative(peak, value);
        }

        Lanes resolved = All(Resolved * Largest(peak));
        for (int i = 0; i < f.Length; i++)
        {
            Lanes fall = Vector.ConditionalSelect(Vector.GreaterThan(f[i], resolved), -increment[i] / f[i], Lanes.Zero);
            steepest = Vector.MaxNative(steepest, fall);
        }

        double theta = Math.Min(1, SafetyMargin / Largest(steepest));
        for (int i = 0; i < f.Length; i++)
        {
            f[i] = Fma(increment[i], theta, f[i]);
        }
    }

    private void AddWaveFlux(int face, Cargo cargo, double weight, Span<Lanes> plane, Span<Lanes> result)
    {
        if (face < mesh.InteriorFaces)
        {
            flow.Wave.Faces[cargo][face].AddFlux(grid, mesh.Faces[face].Normal, weight, plane, result);
        }
        else
        {
            AddScaled(flow.Residual.Boundaries.Fluxes[cargo][face - mesh.InteriorFaces][..grid.Length], weight, result);
        }
    }
}
