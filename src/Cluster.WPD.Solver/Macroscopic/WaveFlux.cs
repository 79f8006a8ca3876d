namespace Cluster.WPD.Solver;

/// <summary>The particle's part in a balance. The continuum's is empty.</summary>
/// <param name="Fluxes">F_P through each face.</param>
/// <param name="HoopForces">On each ring.</param>
internal readonly record struct HeldTerms(Conserved[] Fluxes, double[] HoopForces);

/// <summary>A boundary face's emission, its exact flux at unit density, and the density of the wave's part.</summary>
internal readonly record struct Emitted(Emission Emission, Conserved Entering, double Density);

/// <summary>
/// The horizon-weighted gas-kinetic flux of a macroscopic field, the paper's (46). With an infinite horizon it is the
/// Navier-Stokes scheme, and with none it vanishes, as in CIS.
/// </summary>
internal sealed class WaveFlux
{
    private readonly LocalMesh mesh;
    private readonly ThreadTeam threads;
    private readonly Action<int, int, int> evaluateFaces;

    public WaveFlux(LocalMesh mesh, ThreadTeam threads, Emitters emitters, WaveSettings settings, Vec3?[] surfaceGradients)
    {
        this.mesh = mesh;
        this.threads = threads;
        Emitters = emitters;
        Settings = settings;
        Field = new MacroField(mesh, threads, settings);
        BoundaryStates = new(mesh, Field, emitters, settings, surfaceGradients);
        Weights = new WaveWeights[mesh.Faces.Length];
        Horizons = new Horizon[mesh.Faces.Length];
        Fluxes = new Conserved[mesh.Faces.Length];
        Hoops = new WaveHoop[mesh.Rings.Length];
        evaluateFaces = EvaluateFaces;
    }

    public WaveSettings Settings { get; }

    public MacroField Field { get; }

    public Emitters Emitters { get; }

    public BoundaryStates BoundaryStates { get; }

    public Horizon[] Horizons { get; }

    public WaveWeights[] Weights { get; }

    /// <summary>F_W through each face, per unit area.</summary>
    public Conserved[] Fluxes { get; }

    /// <summary>The wave's hoop force on each ring.</summary>
    public WaveHoop[] Hoops { get; }

    /// <summary>Finds the states and gradients that the owned cells' states give.</summary>
    public void Reconstruct(ReadOnlySpan<GasState> states, in FluxForm form)
    {
        Field.Reconstruct(states, form);
        Emitters.Update(Field);
        BoundaryStates.Update();
        Field.ShareGradients();
    }

    /// <summary>Reconstructs the owned cells' states, and evaluates every face's flux.</summary>
    public void Evaluate(ReadOnlySpan<GasState> states, in FluxForm form)
    {
        Reconstruct(states, form);
        threads.Split(mesh.Faces.Length, evaluateFaces, Workers.ThreadedCells);
        for (int cell = 0; cell < Hoops.Length; cell++)
        {
            Hoops[cell] = WaveHoop.Of(mesh, cell, Field, Weights, Settings.Laws);
        }
    }

    /// <summary>What each owned cell gains: its volume times R_U, the paper's (55) and (58).</summary>
    public void Balance(HeldTerms held, Span<Conserved> balance)
    {
        Conserved[] wave = Fluxes, particle = held.Fluxes;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Conserved sum = Hoops.Length == 0 ? default
                : new(0, 0, Hoops[cell].Force + (particle.Length == 0 ? 0 : held.HoopForces[cell]), 0);
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                sum -= link.Area * (particle.Length == 0 ? wave[link.Face] : wave[link.Face] + particle[link.Face]);
            }

            balance[cell] = Settings.Gas.Rotor is null ? sum
                : sum + Conserved.OfExchange(mesh.Volumes[cell] * Settings.Gas.Exchange(Field.States[cell]));
        }
    }

    /// <summary>
    /// The weights of a cell's equations in a norm. On a cell of many free paths the exchange with rotation is so much
    /// faster than the flow that it would hide the rest.
    /// </summary>
    public Fields Slowness(int cell)
    {
        ref readonly GasState state = ref Field.States[cell];
        return Settings.Gas.Rotor is null ? Fields.Same(1)
            : new(1, 1, 1, 1, 1 / (1 + mesh.Sizes[cell] * Settings.Gas.ExchangeRate(state) / state.SignalSpeed), 1);
    }

    /// <summary>Collective. The volume-weighted L2 norm of R_U, given its balance.</summary>
    public double Norm(ReadOnlySpan<Conserved> balance)
    {
        double sum = 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Fields weighted = Slowness(cell) * balance[cell].Values;
            sum += weighted.Dot(weighted) / mesh.Volumes[cell];
        }

        return Math.Sqrt(mesh.Ranks.Sum(sum));
    }

    /// <summary>l_i, a cell-crossing time: the paper's (39).</summary>
    [MethodImpl(Inline)]
    public double HorizonLength(int cell) => Settings.Horizon * mesh.Sizes[cell] / Field.States[cell].SignalSpeed;

    /// <summary>How the particle steps to a face, with no time average.</summary>
    [MethodImpl(Inline)]
    public ParticleStep ParticleStep(int face)
    {
        Horizon horizon = Horizons[face];
        double floor = Limiters.FloorOf(horizon.Particle, mesh.HasLines, mesh.Faces[face].Distance / mesh.Width);
        return new(horizon.Wave, floor, Field.Form.Slopes, Lag: 0, 1 - Weights[face].Continuum);
    }

    /// <summary>
    /// The wave leaves by analytic half-range moments, so the macroscopic iteration needs no velocity grid.
    /// </summary>
    public Conserved KineticFlux(
        int face, in GasState inside, in Gradient gradient, in Horizon horizon, out Emitted emitted)
    {
        Vec3 n = mesh.Faces[face].Normal;
        ArrivingWave arriving = new(inside, gradient, n, horizon, Settings.HeatRates);
        Emission emission = Emitters.At(face, inside, arriving.Flux);
        Conserved entering = HalfRange.Of(emission.Unit, -n).Flux;
        Conserved net = emission.NetFlux(arriving.Flux, entering, horizon.Wave, n, out double density);
        emitted = new(emission, entering, density);
        if (emission.Scattering is not null)
        {
            net -= arriving.BeyondMaxwell(emission, n);
        }

        if (Field.Form.Rarefied is not null && emission.ReturnsMass)
        {
            Vec3 shear = (Field.Form.Rarefied[face].Grip - 1) * net.Momentum.Across(n);
            net += new Conserved(0, shear, shear.Dot(emission.Maxwellian.Velocity));
        }

        return net;
    }

    /// <summary>Evaluates a boundary face's flux anew, for the present field and particle.</summary>
    public Emitted Emit(int face)
    {
        Fluxes[face] =
            KineticFlux(face, Field.Faces[face].State, Field.GradientAt(face), Horizons[face], out Emitted emitted);
        if (BoundaryStates[face] is { Weight: > 0 } continuum)
        {
            Fluxes[face] = (1 - continuum.Weight) * Fluxes[face]
                + continuum.Weight * continuum.Flux(mesh.Faces[face].Normal, Settings.Laws.HeatRates);
        }

        return emitted;
    }

    /// <summary>That of the molecules that a boundary face emits.</summary>
    public double EmittedTemperature(int face) => double.Lerp(
        Emit(face).Emission.Maxwellian.Temperature, BoundaryStates[face].Temperature, BoundaryStates[face].Weight);

    /// <summary>
    /// The change of a face's state over half the averaging interval. Beside a captured shock the Euler time derivative
    /// means nothing and would drain a cold cell's heat, so it fades where the pressure changes much within a cell.
    /// The continuum has none: there it would be a bulk viscosity far above the gas's own.
    /// </summary>
    public Fields MeanChange(int index, in GasState s, in Gradient gradient)
    {
        LocalFace face = mesh.Faces[index];
        Vec3 slope = gradient.OfPressure;
        double across = slope.Dot(face.Offset);
        Vec3 along = face.Length * slope.Across(face.Normal);
        double calm = 0.04 * s.Pressure * s.Pressure;
        double time = 0.5 * Settings.Interval * calm / (calm + across * across + along.Dot(along));
        time *= 1 - Field.Regimes[index].Continuum;
        Fields change = time * gradient.TimeDerivative(s);
        return Settings.Gas.Rotor is { } rotor ? change + Exchanged(rotor, s, change, time) : change;
    }

    // The exchange with rotation over that time, by backward Euler. Without it the interval would act as a bulk
    // viscosity, and on a large cell a far greater one than the gas's.
    private Fields Exchanged(Rotor rotor, in GasState s, Fields change, double time)
    {
        double times = time * Settings.Gas.ExchangeRate(s);
        double energy =
            times / (1 + times) * rotor.Shortfall(s.Temperature + change.Temperature, s.Rotation + change.Rotation);
        double warming = -energy / Gas.TranslationalCv;
        return new(s.Density * warming, 0, 0, warming, energy);
    }

    private void EvaluateFaces(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            LocalFace f = mesh.Faces[face];
            GasState s = Field.Faces[face].State;
            Gradient gradient = Field.GradientAt(face);
            double tau = Settings.Gas.RelaxationTime(s.Density, s.Temperature);
            bool isInterior = face < mesh.InteriorFaces;
            if (double.IsInfinity(Settings.Horizon))
            {
                Horizons[face] = Field.Form.Rarefied is not null
                    ? new(0, Field.Form.Rarefied[face].Viscosity / s.Pressure)
                    : Horizon.Infinite(tau, gradient.Departure(s, tau));
                Weights[face] = new(1, Horizons[face].Lag, Settings.HeatRates, 0);
            }
            else
            {
                FaceRegime regime = Field.Regimes[face];
                double length = HorizonLength(f);
                Horizons[face] = Horizon.Of(length, tau);
                if (isInterior && regime.Fast < 1 && Directional > 0)
                {
                    double size = double.Lerp(mesh.Sizes[f.Right.Cell], mesh.Sizes[f.Left.Cell], f.LeftWeight);
                    double longer = double.Lerp(Math.Max(1, f.Offset.Dot(f.Normal) / size), 1, regime.Fast);
                    Horizons[face] = Horizons[face] with { Particle = Math.Exp(-longer * length / tau) };
                }

                Weights[face] = WaveWeights.Of(
                    Horizons[face], tau, Settings.Laws, isInterior ? regime.Continuum : BoundaryStates[face].Weight);
            }

            if (!isInterior)
            {
                Emit(face);
                continue;
            }

            WaveWeights weights = Weights[face];
            Conserved euler = Field.Faces[face].EulerFlux + EulerFluxChange(s, MeanChange(face, s, gradient), f.Normal);
            Conserved viscous = gradient.ViscousFlux(s, f.Normal, weights.Lag * s.Pressure, weights.Rates);
            Fluxes[face] = weights.Share * euler + viscous;
        }
    }

    private static readonly double Directional = Tune.Get("dir", 1);

    [MethodImpl(Inline)]
    private double HorizonLength(LocalFace face) =>
        face.LeftWeight * HorizonLength(face.Left.Cell) + (1 - face.LeftWeight) * HorizonLength(face.Across);

    [MethodImpl(Inline)]
    private static Conserved EulerFluxChange(in GasState s, Fields change, Vec3 n)
    {
        double speed = s.SpeedAlong(n), speedChange = change.Velocity.Dot(n);
        double workChange = change.Pressure * speed + s.Pressure * speedChange;
        return speed * s.ConservedChange(change) + speedChange * s.Conserved
            + new Conserved(0, change.Pressure * n, workChange);
    }
}
