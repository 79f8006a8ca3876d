namespace Cluster.WPD.Solver;

/// <summary>
/// The total distribution f = W + P of a rank's cells, that of their rotational energy, and the states that the moments
/// give.
/// </summary>
internal sealed class Distribution
{
    // The least rotational energy, over the translational temperature. Where f is noise, so is the other distribution.
    private const double LeastRotation = 1e-5;

    private readonly PhaseSpace space;
    private readonly VelocityGrid grid;

    public Distribution(PhaseSpace space, Voids voids)
    {
        this.space = space;
        Voids = voids;
        grid = space.Grid;
        Values = space.ForEach(() => space.Arena.Table<Lanes>(space.Mesh.Cells, grid.Length));
        States = new GasState[space.Mesh.Owned];
        Halo = new(space, Values);
    }

    public ByCargo<Table<Lanes>> Values { get; }

    public GasState[] States { get; }

    public Voids Voids { get; }

    public DistributionHalo Halo { get; }

    public Span<Lanes> this[int cell, Cargo cargo = Cargo.Mass] => Values[cargo][cell];

    public void Scale(int cell, Cargo cargo, double factor)
    {
        foreach (ref Lanes value in this[cell, cargo])
        {
            value *= factor;
        }
    }

    /// <summary>Takes a cell's state from its moments: the paper's acceptance (79).</summary>
    public void Measure(int cell)
    {
        GasState moments = StateOf(Moments(cell));
        States[cell] = Voids.StandIn(moments, States[cell]) ?? moments;
    }

    public Conserved Moments(int cell)
    {
        Conserved sum = default;
        foreach (Cargo cargo in space.Cargoes)
        {
            sum += cargo.Counted(grid.ConservedOf(this[cell, cargo]));
        }

        return sum;
    }

    public GasState StateOf(in Conserved moments)
    {
        GasState state = moments.ToState();
        return space.Rotates
            ? state with { Rotation = Math.Max(state.Rotation, LeastRotation * state.Temperature) }
            : state;
    }
}
