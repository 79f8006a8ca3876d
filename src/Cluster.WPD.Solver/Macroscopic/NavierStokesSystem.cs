namespace Cluster.WPD.Solver;

/// <summary>
/// The Navier-Stokes scheme linearised about a field: which change of the states carries off a given imbalance?
/// Solved by GMRES on differences of the true flux, preconditioned by multigrid on its first-order Jacobian. The
/// unknowns are the primitive values, so that a coarse level can heat the gas without changing its pressure.
/// </summary>
internal sealed class NavierStokesSystem
{
    // The relative step of a difference. Near the continuum, a longer one's error would pass the whole viscous flux.
    private const double Nudge = 1e-7;

    // Temperatures may take a longer one, since they leave the pressure alone. At Kn 1e-6 they must, or the pressure's
    // round-off would pass the flux of heat.
    private static readonly Fields NudgeShares = new(1, 1, 1, 0.01, 0.01, 1);

    // In slow flow the momentum's terms are smaller than the others by the Mach number. Its rows are weighted up by as
    // much, to this limit, beyond which their round-off would count.
    private const double MostMomentumWeight = 1e3;

    private readonly LocalMesh mesh;
    private readonly Chambers chambers;
    private readonly GasState[] states, nudgedStates;
    private readonly FirstOrderJacobian jacobian;
    private readonly IKrylovSolver solver;
    private readonly Conserved[] nudged;
    private readonly Fields[] right, weights, perScale;
    private readonly double[] inertia, masses;
    private readonly double massRate;

    /// <param name="mesh">The cells.</param>
    /// <param name="threads">The threads.</param>
    /// <param name="flow">The field to linearise about.</param>
    /// <param name="chambers">The closed parts of the mesh.</param>
    /// <param name="typical">A state of the gas in those.</param>
    public NavierStokesSystem(
        LocalMesh mesh, ThreadTeam threads, ContinuumFlow flow, Chambers chambers, GasState typical)
    {
        this.mesh = mesh;
        this.chambers = chambers;
        Flow = flow;
        states = flow.States;
        jacobian = new FirstOrderJacobian(mesh, threads, flow.Wave);
        solver = flow.Wave.Settings.Gas switch
        {
            { Rotor: null, HasDepth: false } => new KrylovSolver<FlowBlock, FlowFields>(Pattern),
            { Rotor: null } => BorderedSolver<FlowBlock, FlowFields, DepthField>(),
            { HasDepth: false } => BorderedSolver<FlowBlock, FlowFields, RotationField>(),
            _ => BorderedSolver<Bordered<FlowBlock, FlowFields, RotationField>, Extended<FlowFields>, DepthField>(),
        };
        Change = new Fields[mesh.Owned];
        nudgedStates = new GasState[mesh.Owned];
        nudged = new Conserved[mesh.Owned];
        right = new Fields[mesh.Owned];
        weights = new Fields[mesh.Owned];
        perScale = new Fields[mesh.Owned];
        inertia = new double[mesh.Owned];
        masses = new double[mesh.Owned];

        // A change of a chamber's total mass meets this rate, slower than any other, in place of a singular matrix.
        double tau = flow.Wave.Settings.Gas.RelaxationTime(typical.Density, typical.Temperature);
        massRate = 0.1 / (tau + mesh.Width * mesh.Width / (tau * typical.Temperature));
    }

    public ContinuumFlow Flow { get; }

    /// <summary>The last solution.</summary>
    public Fields[] Change { get; }

    /// <summary>Each owned cell's interior faces, in order.</summary>
    public Pattern Pattern => jacobian.Pattern;

    /// <summary>
    /// Finds the <see cref="Change"/> after a backward Euler step, and returns the share of the imbalance that the
    /// linear solve leaves. It follows a measure of the flow, takes that one's form, and overwrites the wave's field.
    /// </summary>
    /// <param name="imbalance">Each cell's volume times its residual.</param>
    /// <param name="cfl">The step's local CFL number.</param>
    /// <param name="tolerance">The share that may be left.</param>
    /// <param name="pace">A step is also cut to 1/pace of the time in which its imbalance would double a cell.</param>
    /// <param name="dampsShocks">Whether the preconditioner is damped inside captured shocks.</param>
    public double Solve(
        ReadOnlySpan<Conserved> imbalance, double cfl, double tolerance, double pace, bool dampsShocks = false)
    {
        jacobian.Assemble(solver, dampsShocks);
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            perScale[cell] = Fields.Same(1) / states[cell].Scale;
            Fields slowness = Flow.Wave.Slowness(cell);
            weights[cell] = 1 / Math.Sqrt(mesh.Volumes[cell]) * slowness * RowWeights(cell);
            inertia[cell] = PointRelaxation.SignalFlow(mesh, cell, states[cell]) / cfl
                + pace * RelativeSize(cell, states[cell].PrimitiveChange(new(slowness * imbalance[cell].Values)));
            double drain = chambers.Holds(cell) ? massRate * mesh.Volumes[cell] : 0;
            solver.AddToDiagonal(cell, inertia[cell] * Block.ConservedChange(states[cell])
                + Block.Of(
                    (Rate: drain, State: states[cell]),
                    static (at, unit) => Conserved.OfMass(at.Rate * at.State.DensityChange(unit))));
            masses[cell] = imbalance[cell].Mass;
        }

        chambers.Spread(masses);
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Conserved excess = masses[cell] * mesh.Volumes[cell] / states[cell].Density * states[cell].Conserved;
            right[cell] = (imbalance[cell] - excess).Values;
        }

        return solver.Solve(Multiply, weights, right, Change, tolerance);
    }

    /// <summary>The largest change of a cell's density, velocity or energies, over its natural size.</summary>
    public double RelativeSize(int cell, Fields change)
    {
        Fields shares = change * perScale[cell];
        return (shares - shares.Temperature * Fields.Unit(0)).Abs().Largest;
    }

    private Fields RowWeights(int cell)
    {
        GasState state = states[cell];
        double diffusion = Flow.Wave.Field.RelaxationTime(cell) * state.Temperature / mesh.Sizes[cell];
        double weight = 0.3 * Math.Sqrt(state.Temperature) / (state.Velocity.Length + diffusion);
        return new(1, Math.Clamp(weight, 1, MostMomentumWeight) * new Vec3(1, 1, 1), 1, 1);
    }

    private KrylovSolver<Bordered<TBlock, TFields, TField>, Extended<TFields>> BorderedSolver<TBlock, TFields, TField>()
        where TBlock : unmanaged, IGasBlock<TBlock, TFields>
        where TFields : unmanaged, IFields<TFields>
        where TField : struct, IField => new(Pattern);

    private void Multiply(Fields[] x, Fields[] y)
    {
        double largest = 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            largest = double.MaxNative(largest, (x[cell] * perScale[cell] * NudgeShares).Abs().Largest);
            masses[cell] = mesh.Volumes[cell] * states[cell].DensityChange(x[cell]);
        }

        double step = Nudge / Math.Max(mesh.Ranks.Max(largest), 1e-200);
        chambers.Spread(masses);
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            nudgedStates[cell] = states[cell].After(step * x[cell]);
        }

        Flow.Evaluate(nudgedStates, Flow.Wave.Field.Form, nudged);
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Conserved outflow = 1 / step * (Flow.Balance[cell] - nudged[cell])
                + inertia[cell] * states[cell].ConservedChange(x[cell])
                + Conserved.OfMass(mesh.Volumes[cell] * massRate * masses[cell]);
            y[cell] = outflow.Values;
        }
    }
}
