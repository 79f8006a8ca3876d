namespace Cluster.WPD.Solver;

/// <summary>
/// The Navier-Stokes scheme linearised about a field: which change of (rho, u, v, T) carries off a given imbalance?
/// Solved by GMRES on differences of the true flux, preconditioned by multigrid on its first-order Jacobian.
/// </summary>
internal sealed unsafe class NavierStokesSystem : ILinearSystem
{
    private readonly Domain domain;
    private readonly LocalMesh mesh;
    private readonly WaveFlux flux;
    private readonly GasState* states;
    private readonly FirstOrderJacobian jacobian;
    private readonly Multigrid multigrid;
    private readonly Gmres gmres;
    private readonly Conserved* nudged;
    private readonly Vec4* scaled, unscaled, perScale;
    private readonly double[] inertia, weights;
    private readonly double massRate;

    public NavierStokesSystem(Domain domain)
    {
        this.domain = domain;
        mesh = domain.Mesh;
        Flow = new ContinuumFlow(domain, RateProfile.PrandtlOf(domain.Problem.Collision));
        flux = Flow.Wave;
        jacobian = new FirstOrderJacobian(domain, flux);
        multigrid = new Multigrid(jacobian.Matrix, domain.Arena);
        gmres = new Gmres(domain.Ranks, mesh.Owned, jacobian.Matrix.Length, domain.Arena);
        states = Flow.States;
        Change = domain.Arena.Array<Vec4>(mesh.Owned);
        nudged = domain.Arena.Array<Conserved>(mesh.Owned);
        scaled = domain.Arena.Array<Vec4>(mesh.Owned);
        unscaled = domain.Arena.Array<Vec4>(mesh.Owned);
        perScale = domain.Arena.Array<Vec4>(mesh.Owned);
        inertia = new double[mesh.Owned];
        weights = [.. mesh.Volumes.Take(mesh.Owned).Select(volume => 1 / Math.Sqrt(volume))];

        // In a closed domain a change of the total mass meets this rate, slower than any other, in place of a singular matrix.
        GasState gas = domain.Problem.Initial;
        double tau = domain.Gas.RelaxationTime(gas.Density, gas.Temperature);
        massRate = domain.IsClosed ? 0.1 / (tau + domain.Length * domain.Length / (tau * gas.Temperature)) : 0;
    }

    /// <summary>The field to linearise about.</summary>
    public ContinuumFlow Flow { get; }

    /// <summary>The last solution.</summary>
    public Vec4* Change { get; }

    public Coupling[][] Couplings => jacobian.Matrix.Rows;

    /// <summary>
    /// Finds the <see cref="Change"/> after a backward Euler step at a local CFL number, and returns the share of
    /// <paramref name="imbalance"/> that the linear solve leaves. It follows <see cref="ContinuumFlow.Measure"/>, and overwrites the wave's field.
    /// </summary>
    public double Solve(Conserved* imbalance, double cfl, double tolerance)
    {
        jacobian.Assemble();
        double net = 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            inertia[cell] = PointRelaxation.SignalFlow(mesh, cell, states[cell]) / cfl;
            perScale[cell] = Vec4.One / FirstOrderJacobian.Scale(states[cell]);
            jacobian.Matrix.Diagonal[cell] += inertia[cell] * Block.ConservedChange(states[cell])
                + new Block(massRate * mesh.Volumes[cell] * Block.Unit(0), default, default, default);
            net += imbalance[cell].Mass;
        }

        multigrid.Factorise();
        double excess = domain.IsClosed ? domain.Ranks.Sum(net) / domain.Volume : 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            scaled[cell] = weights[cell] * (imbalance[cell] - excess * mesh.Volumes[cell] / states[cell].Density * states[cell].Conserved).Values;
        }

        return gmres.Solve(this, scaled, Change, tolerance, cycles: 2);
    }

    /// <summary>The largest part of a cell's change, over that part's natural size.</summary>
    public double RelativeSize(int cell, Vec4 change)
    {
        Vec4 size = Vector256.Abs(change * perScale[cell]);
        return Math.Max(Math.Max(size[0], size[1]), Math.Max(size[2], size[3]));
    }

    void ILinearSystem.Multiply(Vec4* x, Vec4* y)
    {
        double largest = 0, mass = 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            largest = double.MaxNative(largest, RelativeSize(cell, x[cell]));
            mass += mesh.Volumes[cell] * x[cell][0];
        }

        double step = 1e-6 / Math.Max(domain.Ranks.Max(largest), 1e-200);
        Vec4 drain = domain.IsClosed ? massRate * domain.Ranks.Sum(mass) / domain.Volume * Block.Unit(0) : default;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            ((Vec4*)flux.Field.States)[cell] = ((Vec4*)states)[cell] + step * x[cell];
        }

        flux.Evaluate();
        flux.Balance(null, nudged);
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Conserved outflow = 1 / step * (Flow.Balance[cell] - nudged[cell]) + inertia[cell] * states[cell].ConservedChange(x[cell]);
            y[cell] = weights[cell] * (outflow.Values + mesh.Volumes[cell] * drain);
        }
    }

    void ILinearSystem.Precondition(Vec4* b, Vec4* x)
    {
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            unscaled[cell] = b[cell] / weights[cell];
        }

        multigrid.Apply(unscaled, x);
    }
}
