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

    public WaveFlux(
        LocalMesh mesh, ThreadTeam threads, Emitters emitters, WaveSettings settings, Vec3?[] surfaceGradients)
    {
        this.mesh = mesh;
        this.threads = threads;
        Emitters = emitters;
        Settings = settings;
        Field = new MacroField(mesh, threads, settings, emitters);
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

    /// <summary>Those of the kinetic part of each face's flux.</summary>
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
        return new(
            horizon.Wave, Limiters.FloorOf(horizon.Particle), Field.Form.Slopes, Lag: 0, 1 - Weights[face].Continuum);
    }

    /// <summary>
    /// The kinetic part of a boundary face's flux. The wave leaves by analytic half-range moments, so the macroscopic
    /// iteration needs no velocity grid.
    /// </summary>
    public Conserved KineticFlux(
        int face, in GasState inside, in Gradient gradient, in Horizon horizon, out Emitted emitted)
    {
        Vec3 n = mesh.Faces[face].Normal;

        // An opening holds no value against the stress that a response brings to it, which then can change its sign.
        Horizon felt = Field.Form.Rarefied is { } rarefied && !Emitters.ConditionOf(face).IsClosed
            ? horizon with { Lag = (1 - rarefied[face].Particle) * horizon.Lag }
            : horizon;
        ArrivingWave arriving = new(inside, gradient, n, felt, Settings.HeatRates);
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
    /// <remarks>The two parts of its flux find a temperature each, and this one radiates as they do together.</remarks>
    public double EmittedTemperature(int face)
    {
        double kinetic = Emit(face).Emission.Maxwellian.Temperature;
        return BoundaryStates[face] is { Weight: > 0 } at && at.Temperature != kinetic
            ? Math.Pow(double.Lerp(Math.Pow(kinetic, 4), Math.Pow(at.Temperature, 4), at.Weight), 0.25)
            : kinetic;
    }

    /// <inheritdoc cref="TimeAverage.Change"/>
    [MethodImpl(Inline)]
    public Fields MeanChange(int face, in GasState s, in Gradient gradient) =>
        TimeAverage.Change(mesh, mesh.Faces[face], Field.Regimes[face], Settings, s, gradient);

    private void EvaluateFaces(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            GasState s = Field.Faces[face].State;
            Gradient gradient = Field.GradientAt(face);
            Weigh(face, s, gradient);
            if (face >= mesh.InteriorFaces)
            {
                Emit(face);
                continue;
            }

            (double share, double lag, HeatRates rates, _) = Weights[face];
            Vec3 n = mesh.Faces[face].Normal;
            Conserved euler = Field.Faces[face].EulerFlux + TimeAverage.FluxChange(s, MeanChange(face, s, gradient), n);
            Fluxes[face] = share * euler + gradient.ViscousFlux(s, n, lag * s.Pressure, rates);
        }
    }

    // Finds a face's horizon and weights.
    [MethodImpl(Inline)]
    private void Weigh(int face, in GasState s, in Gradient gradient)
    {
        if (Field.Form.Rarefied is { } rarefied)
        {
            Horizons[face] = new(0, rarefied[face].Viscosity / s.Pressure);
            Weights[face] = new(1, Horizons[face].Lag, Settings.HeatRates, 0);
            return;
        }

        double tau = Settings.Gas.RelaxationTime(s.Density, s.Temperature);
        if (double.IsInfinity(Settings.Horizon))
        {
            Horizons[face] = Horizon.Infinite(tau, gradient.Departure(s, tau));
            Weights[face] = new(1, Horizons[face].Lag, Settings.HeatRates, 0);
            return;
        }

        LocalFace f = mesh.Faces[face];
        FaceRegime regime = Field.Regimes[face];
        double length = double.Lerp(HorizonLength(f.Across), HorizonLength(f.Left.Cell), f.LeftWeight);
        Horizon horizon = Horizon.Of(length, tau);
        bool isInterior = face < mesh.InteriorFaces;
        if (isInterior && regime.Fast < 1)
        {
            // Along a long cell the particle's upwinding would turn slow changes of temperature into a flow. So the
            // Maxwellian's share goes by the way between the centres. Any share gives the same sum with the wave.
            double size = double.Lerp(mesh.Sizes[f.Right.Cell], mesh.Sizes[f.Left.Cell], f.LeftWeight);
            double longer = double.Lerp(Math.Max(1, f.Offset.Dot(f.Normal) / size), 1, regime.Fast);
            horizon = horizon with { Particle = Math.Exp(-longer * length / tau) };
        }

        Horizons[face] = horizon;
        Weights[face] =
            WaveWeights.Of(horizon, tau, Settings.Laws, isInterior ? regime.Continuum : BoundaryStates[face].Weight);
    }
}
