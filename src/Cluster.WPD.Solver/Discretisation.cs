using System.Text;

namespace Cluster.WPD.Solver;

/// <summary>
/// Turns a problem into one rank's stages, and gives each of them what it needs. No stage sees this, or the problem.
/// </summary>
internal sealed class Discretisation
{
    private readonly Problem problem;
    private readonly SolverSettings settings;
    private readonly Workers workers;
    private readonly Gas gas;
    private readonly Chambers chambers;
    private readonly WholeBoundary[] boundaries;
    private readonly Vec3?[] surfaceGradients;
    private readonly GasState[] initial;
    private readonly double interval, meanDensity;

    public Discretisation(Problem problem, ICommunicator ranks, Workers workers, Arena arena)
    {
        this.problem = problem;
        this.workers = workers;
        settings = problem.Solver;
        gas = problem.Gas with
        {
            FreezingTemperature = problem.FreezingTemperature(),
            HasDepth = problem.Geometry.IsSpatial,
        };
        VelocityGrid grid = new(problem.Velocity, arena, turns: problem.Geometry.IsRevolved);
        LocalMesh local = new(problem, grid.Sectors, ranks, workers.Threads);
        Space = new(local, grid, arena) { Rotates = gas.Rotor is not null };
        chambers = new Chambers(problem.Part, problem.Boundaries, Mesh, problem.Initial.Density);
        boundaries = WholeBoundary.Of(problem);
        surfaceGradients = SurfaceGradients.Of(problem.Outline, problem.Boundaries, Mesh);
        initial = [.. Mesh.Centres.Take(Mesh.Owned).Select(problem.InitialState)];

        IEnumerable<int> cells = Enumerable.Range(0, Mesh.Owned);
        double crossings = ranks.Max(cells.Max(cell => Mesh.Breadths.Crossings(problem.Mesh, cell)));
        interval = settings.ExplicitCfl / (grid.Fastest * crossings);
        meanDensity = ranks.Sum(cells.Sum(cell => Mesh.Volumes[cell] / Mesh.WholeVolume * initial[cell].Density));
    }

    public PhaseSpace Space { get; }

    private LocalMesh Mesh => Space.Mesh;

    /// <summary>Collective. Refuses what no rank can discretise, before anything is allocated.</summary>
    public static void Require(Problem problem, ICommunicator ranks)
    {
        if (problem.Solver.Reconstruction == Reconstruction.Central6 && !problem.Mesh.HasLines)
        {
            throw new BadInputException(
                "solver.reconstruction: central6 needs mesh lines, which this mesh lacks. Use vanAlbada.");
        }

        if (ranks.Min(Lanes.Count) != ranks.Max(Lanes.Count))
        {
            throw new BadInputException("The ranks run on processors with different vector widths. "
                + "Set DOTNET_MaxVectorTBitWidth to the narrowest, such as 256.");
        }
    }

    public Convergence Convergence(Registers registers) =>
        new(Mesh, settings, problem.Units, problem.Initial, registers);

    /// <summary>The scheme's unknowns, and its path to their steady state.</summary>
    public (IFlow Flow, IIteration Iteration) BuildScheme(Registers registers, Convergence convergence)
    {
        Regime regime = Regime.Of(problem);
        if (settings.Scheme == Scheme.Ns && settings.IsAccelerated)
        {
            NavierStokesSystem system = NavierStokes();
            return (system.Flow,
                new NewtonIteration(Mesh, workers.Clock, system, regime, registers, convergence, isStart: false));
        }

        if (settings.Scheme == Scheme.Ns)
        {
            ContinuumFlow continuum = Continuum(Newtonian(HeatRates.One));
            return (continuum,
                new RelaxedNavierStokes(Mesh, workers.Clock, settings, continuum, regime, registers, convergence));
        }

        KineticFlow flow = Kinetic();
        return (flow, settings.IsAccelerated
            ? new AcceleratedIteration(Space, workers, flow, NavierStokes(), chambers, regime, registers, convergence)
            : new PublishedIteration(Space, workers, settings, flow, chambers, regime, registers, convergence));
    }

    private WaveFlux Wave(double horizon, ContinuumLaws laws) => new(
        Mesh,
        workers.Threads,
        new Emitters(Mesh, boundaries, problem.Gas, meanDensity),
        new WaveSettings(gas, horizon, laws, interval, settings.Reconstruction),
        surfaceGradients);

    // The Navier-Stokes scheme has the viscosity that the case gives.
    private ContinuumLaws Newtonian(HeatRates rates) =>
        ContinuumLaws.Of(gas, problem.Collision) with { Viscosity = 1, HeatRates = rates };

    private ContinuumFlow Continuum(ContinuumLaws laws) =>
        new(Mesh, Wave(double.PositiveInfinity, laws), chambers, initial);

    private NavierStokesSystem NavierStokes() => new(
        Mesh, workers.Threads, Continuum(Newtonian(RateProfile.HeatRatesOf(gas, problem.Collision))), chambers,
        problem.Initial);

    private KineticFlow Kinetic()
    {
        bool isSpectral = problem.Collision == CollisionModel.Boltzmann;
        CollisionSettings collisions = new(
            new RateProfile(
                gas, problem.Collision, problem.ModeBox, isBounded: isSpectral && problem.Velocity.IsStretched),
            isSpectral ? problem.CollisionKernel(SharedWisdom) : null,
            Math.Min(settings.Tolerance, settings.ParticleTolerance));
        WaveFlux wave =
            Wave(settings.Scheme == Scheme.Cis ? 0 : settings.Horizon, ContinuumLaws.Of(gas, problem.Collision));
        return new(Space, workers, collisions, wave, chambers, initial);
    }

    // Rank 0 plans the transforms, and every rank takes its plans.
    private string SharedWisdom(VelocityBox box)
    {
        byte[]? own = Mesh.Ranks.Rank == 0 ? Encoding.UTF8.GetBytes(WisdomCache.For(box)) : null;
        return Encoding.UTF8.GetString(Mesh.Ranks.Broadcast(own));
    }
}
