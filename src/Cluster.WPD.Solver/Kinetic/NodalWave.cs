namespace Cluster.WPD.Solver;

/// <summary>A cell's wave: W = M (A_0 - Lagging).</summary>
internal struct CellWave
{
    public DiscreteMaxwellian Maxwellian;
    public double Share;

    /// <summary>A_1 tau DM/M, with no conserved moments on the grid.</summary>
    public Polynomial Lagging;

    public readonly Polynomial Whole => new Polynomial(Share) + -1 * Lagging;
}

/// <summary>A face's wave flux at the nodes: g (xi_n Carried + Lift).</summary>
internal struct FaceWave
{
    public DiscreteMaxwellian Maxwellian;
    public Polynomial Carried;

    /// <summary>The collision invariants that give the nodal flux the analytic flux's moments.</summary>
    public Polynomial Lift;

    /// <summary>The flux of a block, per unit of the layer's factor, is <paramref name="flat"/> + <paramref name="curved"/> xi_z^2.</summary>
    [MethodImpl(Inline)]
    public readonly void Evaluate(Lanes xiX, Lanes xiY, Lanes speed, Lanes plane, out Lanes flat, out Lanes curved)
    {
        Lanes x = xiX - All(Maxwellian.State.U), y = xiY - All(Maxwellian.State.V);
        Carried.Evaluate(x, y, out flat, out curved);
        (flat, curved) = (plane * Fma(speed, flat, Lift.FlatInvariants(x, y)), plane * Fma(speed, curved, All(Lift.S)));
    }
}

/// <summary>The wave of a macroscopic field at the velocity nodes, held as a few coefficients per cell and face.</summary>
internal sealed unsafe class NodalWave
{
    private readonly Domain domain;
    private readonly Action<int, int, int> fitCells, fitFaces;

    public NodalWave(Domain domain, double horizonNumber)
    {
        this.domain = domain;
        Flux = new WaveFlux(domain, horizonNumber, prandtl: 1);
        Cells = [.. DiscreteMaxwellian.Allocate(domain.Grid, domain.Mesh.Cells, domain.Arena).Select(m => new CellWave { Maxwellian = m })];
        Faces = [.. DiscreteMaxwellian.Allocate(domain.Grid, domain.Mesh.Faces.Length, domain.Arena).Select(m => new FaceWave { Maxwellian = m })];
        (fitCells, fitFaces) = (FitCells, FitFaces);
    }

    public WaveFlux Flux { get; }

    public CellWave[] Cells { get; }

    public FaceWave[] Faces { get; }

    /// <summary>Follows the field on which <see cref="Flux"/> was last evaluated.</summary>
    public void Fit()
    {
        domain.Threads.Split(Cells.Length, fitCells);
        domain.Threads.Split(Faces.Length, fitFaces);
    }

    private void FitCells(int thread, int first, int end)
    {
        for (int cell = first; cell < end; cell++)
        {
            ref CellWave wave = ref Cells[cell];
            GasState state = Flux.Field.States[cell];
            Horizon horizon = Horizon.Of(Flux.HorizonLength(cell), domain.Gas.RelaxationTime(state.Density, state.Temperature));
            wave.Maxwellian.Fit(state);
            wave.Share = horizon.Wave;
            wave.Lagging = wave.Maxwellian.Corrected(horizon.Lag * Flux.Field.Gradients[cell].MaterialDerivative(state));
        }
    }

    private void FitFaces(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            ref FaceWave wave = ref Faces[face];
            GasState state = Flux.Field.Faces[face].State;
            Gradient gradient = Flux.Field.GradientAt(face);
            Horizon horizon = Flux.Horizons[face];
            wave.Maxwellian.Fit(state);
            wave.Carried = new Polynomial(horizon.Wave) + -horizon.Lag * gradient.MaterialDerivative(state);

            // A boundary face has no time average, and is lifted once its incoming half is known.
            if (face < domain.Mesh.InteriorFaces)
            {
                wave.Carried += horizon.Wave * Polynomial.MicroSlope(state, Flux.MeanChange(domain.Mesh.Faces[face], state, gradient));
                Conserved nodal = wave.Maxwellian.MomentsOf(wave.Carried).Flux(state.U, state.V, domain.Mesh.Faces[face].Normal);
                wave.Lift = wave.Maxwellian.Carrying(Flux.Fluxes[face] - nodal);
            }
        }
    }
}
