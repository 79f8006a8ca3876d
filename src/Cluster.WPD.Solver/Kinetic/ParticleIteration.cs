namespace Cluster.WPD.Solver;

/// <summary>The paper's P iteration: the endpoint traction, LU-SGS pairs in the mesh's order, and the positivity-limited update.</summary>
internal sealed unsafe class ParticleIteration
{
    // Spectral tails dip below zero, so only nodes above this share of the cell's peak are kept positive.
    private const double Resolved = 1e-3;
    private const double SafetyMargin = 0.9;

    private readonly Domain domain;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly KineticFlow flow;
    private readonly ParticleSweep sweep;
    private readonly int[] forward, backward;
    private readonly Table<Lanes> scratch;
    private readonly ParticleSweep.LayerRates sameInEveryLayer;

    public ParticleIteration(Domain domain, KineticFlow flow)
    {
        this.domain = domain;
        this.flow = flow;
        (mesh, grid) = (domain.Mesh, domain.Grid);
        sweep = new ParticleSweep(domain, flow.Residual.Work);
        forward = [.. Enumerable.Range(0, mesh.Owned)];
        backward = [.. Enumerable.Reverse(forward)];
        RightSide = domain.Arena.Table<Lanes>(mesh.Owned, grid.Length);
        scratch = domain.Arena.Table<Lanes>(domain.Threads.Size, grid.Blocks.Count);
        double* zeros = domain.Arena.Array<double>(grid.Layers);
        sameInEveryLayer = _ => zeros;
    }

    /// <summary>Each cell's volume times b; after a solve, the increment.</summary>
    public Table<Lanes> RightSide { get; }

    /// <summary>
    /// Adds <paramref name="sign"/> times the endpoint P_e = M - W - tau D_W(W) over tau-hat to the right side, and as much of the
    /// wave to f. Taken away for the accepted wave and added for the predicted one, this is the traction, with P held.
    /// </summary>
    public void AddEndpoint(double sign)
    {
        using StageClock.Scope timed = domain.Clock.Time(Stage.Wave);
        flow.Residual.Boundaries.Evaluate(withParticle: false);
        domain.Threads.Split(mesh.Owned, (thread, first, end) =>
        {
            for (int cell = first; cell < end; cell++)
            {
                ref readonly CellWave wave = ref flow.Wave.Cells[cell];
                GasState state = wave.Maxwellian.State;
                double rate = sign * flow.Collisions.LargestRate(cell), tau = domain.Gas.RelaxationTime(state.Density, state.Temperature);
                wave.Maxwellian.AddTo(sign * wave.Whole, flow.F[cell]);
                wave.Maxwellian.AddTo(rate * mesh.Volumes[cell] * (new Polynomial(1) + -1 * wave.Whole), RightSide[cell]);
                foreach (ref readonly Link link in mesh.LinksOf(cell))
                {
                    AddWaveFlux(link.Face, -rate * tau * link.Area, scratch[thread], RightSide[cell]);
                }
            }
        });
    }

    /// <summary>Solves for the increment, adds it to f, and accepts the result.</summary>
    public void Update(int pairs, double pseudoRate)
    {
        using StageClock.Scope timed = domain.Clock.Time(Stage.Sweeps);
        SectorWork[] work = flow.Residual.Work;
        for (int index = 0; index < grid.Sectors.Length; index++)
        {
            Sector sector = grid.Sectors[index];
            domain.Threads.Run(thread =>
            {
                work[thread].CopyIn(RightSide, sector, work[thread].Residual);
                for (int cell = 0; cell < mesh.Owned; cell++)
                {
                    work[thread].Rates.Row(cell).Fill(All(pseudoRate + flow.Collisions.LargestRate(cell)));
                }
            });
            sweep.Clear();
            for (int pass = 0; pass < 2 * pairs; pass++)
            {
                if (pass > 0)
                {
                    sweep.Exchange(index);
                }

                sweep.Pass(index, pass % 2 == 0 ? forward : backward, sameInEveryLayer);
            }

            domain.Threads.Run(thread => work[thread].CopyOut(work[thread].Increment, sector, RightSide));
        }

        flow.Accept((_, cell) => AddLimited(RightSide.Row(cell), flow.F.Values.Row(cell)));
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
            steepest = Vector.MaxNative(steepest, Vector.ConditionalSelect(Vector.GreaterThan(f[i], resolved), -increment[i] / f[i], Lanes.Zero));
        }

        double theta = Math.Min(1, SafetyMargin / Largest(steepest));
        for (int i = 0; i < f.Length; i++)
        {
            f[i] = Fma(increment[i], theta, f[i]);
        }
    }

    private void AddWaveFlux(int face, double weight, Lanes* plane, Lanes* result)
    {
        if (face >= mesh.InteriorFaces)
        {
            Lanes* flux = flow.Residual.Boundaries.Fluxes[face - mesh.InteriorFaces];
            for (int i = 0; i < grid.Length; i++)
            {
                result[i] = Fma(flux[i], weight, result[i]);
            }

            return;
        }

        ref readonly FaceWave wave = ref flow.Wave.Faces[face];
        wave.Maxwellian.Plane(grid.Blocks, plane);
        for (int b = 0; b < grid.Blocks.End; b++, result += grid.Layers)
        {
            wave.Evaluate(grid.X[b], grid.Y[b], grid.Along(b, mesh.Faces[face].Normal), plane[b] * weight, out Lanes flat, out Lanes curved);
            for (int z = 0; z < grid.Layers; z++)
            {
                result[z] = Fma(Fma(curved, grid.Layer[z].Z2, flat), wave.Maxwellian.Z[z], result[z]);
            }
        }
    }
}
