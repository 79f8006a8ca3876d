namespace Cluster.WPD.Kinetics;

/// <summary>
/// In axisymmetric flow xi_y is radial and xi_z circumferential, and they turn as a molecule flies. r times the term is
/// d(xi_y xi_z f)/dxi_z - d(xi_z^2 f)/dxi_y. This is its kernel, with the scratch of one thread.
/// </summary>
/// <remarks>
/// The fluxes between nodes are of third order, and exact for the cell's Maxwellian. Their form conserves mass and
/// axial momentum. As in the paper's (49), a lifting then conserves energy and makes the radial momentum the hoop
/// pressure.
/// </remarks>
internal sealed unsafe class Turning
{
    // An edge's value lies within these multiples of the upwind node's, so an empty node sends nothing. The sweeps take
    // it for one: they would diverge above the upper bound, and crawl below the lower.
    private const double Flattest = 0.3, Steepest = 2;

    // Values below this share of the Maxwellian's peak are not limited.
    private const double Noise = 1e-4;

    // What makes the term exact for the Maxwellian sends molecules from nodes that are empty in a beam or a void. It
    // fades as f comes to differ from its Maxwellian by these shares, in the root of the mean square.
    private const double Like = 0.25, Unlike = 0.5;

    private readonly VelocityGrid grid;
    private readonly UpwindTurns turns;
    private readonly MaxwellianEdges edges;
    private readonly Layer* layer;
    private readonly double[] perWidth;
    private readonly DiscreteMaxwellian[] warmed;

    // One column of f per unit of the rows' stretch, and one row of xi_z f, each with a node beyond both ends; and the
    // flux from the row below.
    private readonly Lanes* column, line, risen;

    public Turning(VelocityGrid grid, Arena arena)
    {
        this.grid = grid;
        turns = grid.Turns ?? throw new ArgumentException("The grid's nodes are not in columns.", nameof(grid));
        edges = new(grid, turns);
        warmed = DiscreteMaxwellian.Allocate(grid, 1, arena);
        layer = grid.LayerTable.Start(0);
        perWidth = [.. Enumerable.Range(0, grid.Layers).Select(z => 2 / grid.AxisZ.Weight(z))];
        column = arena.Array<Lanes>((grid.AxisY.Count + 2) * grid.Layers) + grid.Layers;
        line = arena.Array<Lanes>(grid.Layers + 2) + 1;
        risen = arena.Array<Lanes>(grid.Layers);
    }

    /// <summary>r times the term for a Maxwellian, over that Maxwellian: xi_y - v xi_z^2/T.</summary>
    public static Polynomial Of(in GasState state)
    {
        double drift = state.V / state.Temperature;
        return new(state.V, Y: 1, S: -drift, XX: drift, YY: drift);
    }

    /// <summary>The value halfway from b to c, for a flow that comes from a.</summary>
    [MethodImpl(Inline)]
    public static Lanes Interpolate(Lanes a, Lanes b, Lanes c) => Fma(a, -1.0 / 6, Fma(b, 5.0 / 6, c * (2.0 / 6)));

    /// <summary>An edge's value within its bounds, which are widened by <paramref name="room"/>.</summary>
    [MethodImpl(Inline)]
    public static Lanes Limit(Lanes value, Lanes upwind, Lanes room)
    {
        Lanes middle = upwind * ((Steepest + Flattest) / 2);
        Lanes reach = Fma(Vector.Abs(upwind), (Steepest - Flattest) / 2, room);
        return Vector.MinNative(Vector.MaxNative(value, middle - reach), middle + reach);
    }

    /// <summary>Writes a cell's volume times the term, and returns its radial momentum.</summary>
    /// <param name="f">The cell's distribution.</param>
    /// <param name="own">Its Maxwellian.</param>
    /// <param name="coldest">The least temperature of a Maxwellian that the grid can hold.</param>
    /// <param name="hoop">The cell's volume over its radius.</param>
    /// <param name="odd">The share that counts of the part of f that is odd in xi_y.</param>
    /// <param name="kinetic">The share of f's own hoop pressure that counts.</param>
    /// <param name="extra">Added to the hoop pressure.</param>
    /// <param name="result">Receives the term.</param>
    public double Write(
        ReadOnlySpan<Lanes> f, in DiscreteMaxwellian own, double coldest, double hoop, double odd, double kinetic,
        double extra, Span<Lanes> result)
    {
        // On a Maxwellian that is too cold for the grid, the lifting would grow without bound.
        if (own.State.Temperature < coldest)
        {
            warmed[0].Fit(own.State with { Temperature = coldest });
        }

        ref readonly DiscreteMaxwellian m = ref own.State.Temperature < coldest ? ref warmed[0] : ref own;
        double image = (1 - odd) / 2;
        double like = Likeness(f, m, result);
        double least = like * Noise * m.State.Density / Math.Pow(Math.Tau * m.State.Temperature, Gas.TranslationalCv);
        edges.Fit(m, image);
        Lanes pressure = default, alongX = default, noise = default;
        fixed (Lanes* values = f[..grid.Length], term = result[..grid.Length])
        {
            foreach (int[] blocks in turns.Columns)
            {
                for (int lane = 0; lane < Lanes.Count; lane++)
                {
                    int node = grid.IndexX[blocks[0] * Lanes.Count + lane];
                    alongX = alongX.WithElement(lane, like * m.X[node]);
                    noise = noise.WithElement(lane, least * grid.AxisX.Stretch[node]);
                }

                pressure += Load(values, blocks, image);
                new Span<Lanes>(risen, grid.Layers).Clear();
                for (int row = 0; row < blocks.Length; row++)
                {
                    int at = blocks[row] * grid.Layers;
                    AlongZ(row, values + at, alongX * edges.OfRow(row), noise, hoop, term + at);
                    AlongY(row, values + at, alongX, m.ZStart, noise, hoop, term + at);
                }
            }
        }

        double force = hoop * (kinetic * Vector.Sum(pressure) + extra);
        m.AddTo(m.Carrying(new Conserved(0, 0, force, 0) - grid.ConservedOf(result)), result);
        return force;
    }

    private double Likeness(ReadOnlySpan<Lanes> f, in DiscreteMaxwellian m, Span<Lanes> scratch)
    {
        m.WriteTo(new(1), scratch);
        Lanes apart = default, size = default;
        for (int i = 0; i < grid.Length; i++)
        {
            Lanes difference = f[i] - scratch[i];
            apart = Fma(difference, difference, apart);
            size = Fma(scratch[i], scratch[i], size);
        }

        return 1 - Ramp.Between(Like * Like, Unlike * Unlike, Vector.Sum(apart) / Vector.Sum(size));
    }

    // Fills the column, with a share of its mirror image. Returns its hoop pressure.
    private Lanes Load(Lanes* f, int[] blocks, double image)
    {
        nint layers = grid.Layers;
        Layer* at = layer;
        Lanes pressure = default;
        for (int row = 0; row < blocks.Length; row++)
        {
            Lanes* own = f + blocks[row] * layers, mirrored = f + blocks[^(row + 1)] * layers;
            Lanes* mixed = column + row * layers;
            Lanes kept = All((1 - image) / grid.AxisY.Stretch[row]), taken = All(image / grid.AxisY.Stretch[row]);
            Lanes sum = default;
            for (nint z = 0; z < layers; z++)
            {
                mixed[z] = Fma(own[z], kept, mirrored[z] * taken);
                sum = Fma(own[z], at[z].WeightZ2, sum);
            }

            pressure += sum;
        }

        return pressure;
    }

    private void AlongZ(int row, Lanes* f, Lanes plane, Lanes noise, double hoop, Lanes* term)
    {
        int last = grid.Layers - 1;
        Lanes* values = line, mixed = column + row * grid.Layers;
        ReadOnlySpan<double> nodes = grid.AxisZ.Nodes.AsSpan(0, grid.Layers);
        for (int z = 0; z < nodes.Length; z++)
        {
            values[z] = mixed[z] * nodes[z];
        }

        values[-1] = -values[turns.FirstImage];
        double y = grid.AxisY.Nodes[row], stretch = grid.AxisY.Stretch[row];
        (nint step, nint upwind, Edge[] all) = y > 0 ? (-1, 1, edges.Inwards) : (1, 0, edges.Outwards);
        ReadOnlySpan<Edge> exact = all.AsSpan(0, last);
        ReadOnlySpan<double> between = turns.Edges.AsSpan(0, last), widths = perWidth.AsSpan(0, last);
        Lanes before = default, size = Vector.Abs(plane), thinning = All(1 / stretch), rate = All(hoop * y * stretch);
        for (int z = 0; z < exact.Length; z++)
        {
            Lanes* at = values + z + upwind;
            Lanes edge = Fma(plane, exact[z].Missed, Interpolate(at[-step], *at, at[step])), speed = All(between[z]);
            edge = Limit(edge, f[z + upwind] * (thinning * speed), Fma(size, exact[z].Room, noise * speed));
            term[z] = (edge - before) * (rate * widths[z]);
            before = edge;
        }

        term[last] = before * (rate * -perWidth[last]);
    }

    private void AlongY(int row, Lanes* f, Lanes alongX, double* alongZ, Lanes noise, double hoop, Lanes* term)
    {
        VelocityAxis y = grid.AxisY;
        nint layers = grid.Layers;
        Layer* at = layer;
        Lanes* mixed = column + row * layers, below = risen;
        Lanes missed = alongX * edges.Upwards[row].Missed, room = alongX * edges.Upwards[row].Room;

        // Nothing rises from the top row.
        Lanes thinning = All(1 / y.Stretch[row]), rate = All(row < y.Count - 1 ? hoop / y.Spacing : 0);
        for (nint z = 0; z < layers; z++)
        {
            Lanes edge = Fma(missed, alongZ[z], Interpolate(mixed[z - layers], mixed[z], mixed[z + layers]));
            Lanes flux = Limit(edge, f[z] * thinning, Vector.Abs(room * alongZ[z]) + noise) * (rate * at[z].Z2);
            term[z] += below[z] - flux;
            below[z] = flux;
        }
    }
}
