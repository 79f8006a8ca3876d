namespace Cluster.WPD.Solver;

/// <summary>
/// The flux of wave and particle together through each boundary face, at the nodes. Faces count from the first on a
/// boundary.
/// </summary>
internal sealed class BoundaryFluxes
{
    private const int Passes = 4;

    private readonly PhaseSpace space;
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Workers workers;
    private readonly NodalWave wave;
    private readonly Conserved[] particleFluxes;
    private readonly Inlet[] inlets;
    private readonly Mirror[] mirrors;
    private readonly BoundaryParticles particles;
    private readonly ScatteringWalls scattering;
    private readonly Table<Lanes> scratch;
    private readonly ByCargo<DiscreteMaxwellian[]> continuum;

    /// <summary><paramref name="particleFluxes"/> has an entry for every face, and gets F_P on a boundary.</summary>
    public BoundaryFluxes(PhaseSpace space, Workers workers, Distribution f, NodalWave wave, Conserved[] particleFluxes)
    {
        (mesh, grid, Arena arena) = space;
        this.space = space;
        this.workers = workers;
        this.wave = wave;
        this.particleFluxes = particleFluxes;
        int threads = workers.Threads.Size;
        particles = new(space, threads, f, wave);
        Negatives = new(space, threads);
        scattering = new(space, threads);
        Fluxes = space.ForEach(() => arena.Table<Lanes>(mesh.BoundaryFaces, grid.Length));
        inlets =
            [.. DiscreteMaxwellian.Allocate(grid, mesh.BoundaryFaces, arena).Select(m => new Inlet { Maxwellian = m })];
        mirrors = [.. Enumerable.Range(0, threads).Select(_ => new Mirror(grid, arena))];
        continuum = space.ForEach(() => DiscreteMaxwellian.Allocate(grid, threads, arena));
        scratch = arena.Table<Lanes>(threads, grid.Length);
    }

    /// <summary>Out of the gas, per unit area.</summary>
    public ByCargo<Table<Lanes>> Fluxes { get; }

    public NegativeValues Negatives { get; }

    public ref readonly Inlet InletOf(int face) => ref inlets[face];

    /// <summary>Evaluates the whole flux, or the wave's alone.</summary>
    public void Evaluate(bool withParticle)
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Boundaries);
        workers.Threads.Split(inlets.Length, (thread, first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                Evaluate(thread, i, withParticle);
            }
        });
    }

    /// <summary>What the <see cref="NegativeValues"/> that arrive add to a face's momentum and energy.</summary>
    public Conserved NegativeLoad(int i)
    {
        int face = mesh.InteriorFaces + i;
        Conserved load = inlets[i].Emission
            .NetFlux(NegativeArrival(0, face), inlets[i].Entering, share: 0, mesh.Faces[face].Normal, out _);
        return (1 - wave.Flux.BoundaryStates[face].Weight) * (load - Conserved.OfMass(load.Mass));
    }

    private void Evaluate(int thread, int i, bool withParticle)
    {
        int face = mesh.InteriorFaces + i;
        Vec3 normal = mesh.Faces[face].Normal;
        Horizon horizon = wave.Flux.Horizons[face];
        ref Inlet inlet = ref inlets[i];

        // 1. Wave and particle each answer their own arriving flux.
        Conserved arriving = default;
        foreach (Cargo cargo in space.Cargoes)
        {
            Fluxes[cargo][i].Clear();
            arriving += withParticle ? particles.Extrapolate(thread, face, cargo, Fluxes[cargo][i]) : default;
        }

        bool findsTemperature = withParticle && wave.Flux.Emitters.ConditionOf(face).FindsTemperature;
        double density = Emit(thread, i, findsTemperature ? arriving - NegativeArrival(thread, face) : null);
        Conserved total = wave.Flux.Fluxes[face];
        if (withParticle)
        {
            Conserved net = inlet.Emission.NetFlux(arriving, inlet.Entering, horizon.Particle, normal, out double more);
            net -= inlet.Emission.Scattering is null ? default
                : scattering.BeyondMaxwell(thread, inlet, normal, Fluxes.Mass[i], arriving);
            particleFluxes[face] = (1 - wave.Flux.BoundaryStates[face].Weight) * net;
            total += particleFluxes[face];
            density += more;
        }

        // 2. The flux at the nodes. Mass comes last, since rotation may need what arrives of it.
        foreach (Cargo cargo in space.Cargoes)
        {
            ref readonly FaceWave carried = ref wave.Faces[cargo][face];
            carried.Maxwellian.AddTo(carried.Carried, Fluxes[cargo][i]);
        }

        for (int k = space.Cargoes.Length - 1; k >= 0; k--)
        {
            Compose(thread, i, space.Cargoes[k], density, withParticle ? 1 : horizon.Wave);
        }

        if (wave.Flux.BoundaryStates[face].Weight > 0)
        {
            BlendContinuum(thread, i);
        }

        // 3. The lifting (49) removes the quadrature's error. Rotational energy goes with the molecules that it moves.
        ref readonly DiscreteMaxwellian own = ref wave.Faces.Mass[face].Maxwellian;
        Polynomial lift = own.Carrying(total - grid.ConservedOf(Fluxes.Mass[i]));
        own.AddTo(lift, Fluxes.Mass[i]);
        if (space.Rotates)
        {
            ref readonly DiscreteMaxwellian rotation = ref wave.Faces.Rotation[face].Maxwellian;
            double missing = total.Rotation - grid.ConservedOf(Fluxes.Rotation[i]).Mass - rotation.MomentsOf(lift).One;
            rotation.AddTo(lift + new Polynomial(missing / rotation.State.Density), Fluxes.Rotation[i]);
        }
    }

    private Conserved NegativeArrival(int thread, int face) =>
        Negatives.Arriving(thread, mesh.Faces[face].Normal, (cargo, values) =>
        {
            values.Clear();
            particles.Extrapolate(thread, face, cargo, values);
            wave.Faces[cargo][face].Maxwellian.AddTo(wave.Faces[cargo][face].Carried, values);
        });

    // The continuum's share of the flux is that of its Chapman-Enskog distribution, in both directions.
    private void BlendContinuum(int thread, int i)
    {
        int face = mesh.InteriorFaces + i;
        (double weight, GasState state, Gradient gradient, double viscosity, _) = wave.Flux.BoundaryStates[face];
        HeatRates rates = wave.Flux.Settings.Laws.HeatRates;
        double lag = viscosity / state.Pressure;
        Polynomial form = new Polynomial(1) + -lag * gradient.MaterialDerivative(state, rates.Translation);
        continuum.Mass[thread].Fit(state);
        if (space.Rotates)
        {
            continuum.Rotation[thread].FitRotation(continuum.Mass[thread]);
        }

        foreach (Cargo cargo in space.Cargoes)
        {
            foreach (ref Lanes value in Fluxes[cargo][i])
            {
                value *= 1 - weight;
            }

            FaceWave carried = new()
            {
                Maxwellian = continuum[cargo][thread],
                Carried = cargo == Cargo.Mass ? form
                    : form + -lag / rates.Rotation * gradient.RotationalDerivative(state),
            };
            carried.AddFlux(grid, mesh.Faces[face].Normal, weight, scratch[thread], Fluxes[cargo][i]);
        }
    }

    // The distribution at a face is extrapolated where it leaves, and emitted, mirrored or scattered where it enters.
    private void Compose(int thread, int i, Cargo cargo, double emitted, double share)
    {
        Vec3 normal = mesh.Faces[mesh.InteriorFaces + i].Normal;
        ref readonly DiscreteMaxwellian own = ref wave.Faces[cargo][mesh.InteriorFaces + i].Maxwellian;
        ref readonly Inlet inlet = ref inlets[i];
        Span<Lanes> values = Fluxes[cargo][i], entering = scratch[thread];
        inlet.Maxwellian.WriteTo(new(emitted * cargo.PerMass(inlet.Maxwellian.State)), entering);
        if (inlet.Emission.Scattering is not null)
        {
            scattering.Scatter(thread, inlet, normal, cargo, Fluxes, i, entering);
        }
        else if (inlet.Emission.Specular > 0)
        {
            mirrors[thread].AddImage(values, own, share, normal, inlet.Emission.Specular, entering);
        }

        grid.UpwindFlux(normal, entering, values);
    }

    // Fits the face's inlet, and returns the density that the wave emits. A wall that finds its temperature does so for
    // wave and particle together, and each pass takes off nearly all of the grid's error in what the particle emits.
    private double Emit(int thread, int i, Conserved? particle)
    {
        int face = mesh.InteriorFaces + i;
        Emitters emitters = wave.Flux.Emitters;
        double surplus = 0;
        for (int pass = 0; particle is { } arriving; pass++)
        {
            emitters.Particles[i] = new(arriving, surplus);
            if (pass == Passes)
            {
                break;
            }

            (Emission emission, Conserved exact, _) = wave.Flux.Emit(face);
            Fit(ref inlets[i], emission, mesh.Faces[face].Normal, scratch[thread]);
            Conserved nodal = inlets[i].Entering, error = 1 / nodal.Mass * nodal - 1 / exact.Mass * exact;
            surplus = (1 - emission.Specular - emission.Sticking) * arriving.Mass
                * error.Boosted(-emission.Maxwellian.Velocity).Energy;
        }

        Emitted emitted = wave.Flux.Emit(face);
        Fit(ref inlets[i], emitted.Emission, mesh.Faces[face].Normal, scratch[thread]);
        return emitted.Density;
    }

    private void Fit(ref Inlet inlet, in Emission emission, Vec3 normal, Span<Lanes> values)
    {
        inlet.Emission = emission;
        if (inlet.Maxwellian.State != emission.Unit)
        {
            inlet.Maxwellian.Fit(emission.Unit);
            inlet.Maxwellian.WriteTo(new(1), values);
            Conserved flux = grid.FluxAlong(-normal, grid.Blocks, values);
            inlet.Entering = flux + Conserved.OfRotation(emission.Maxwellian.Rotation * flux.Mass);
            inlet.Arriving = emission.Scattering is null ? 0 : grid.FluxAlong(normal, grid.Blocks, values).Mass;
        }
    }

    /// <summary>A face's emission, its Maxwellian at unit density, and that Maxwellian's flux into the gas.</summary>
    public struct Inlet
    {
        public Emission Emission;
        public DiscreteMaxwellian Maxwellian;
        public Conserved Entering;

        /// <summary>The mass flux of its other half, at a wall that scatters.</summary>
        public double Arriving;
    }
}
