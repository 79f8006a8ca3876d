using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>
/// A macroscopic field and its reconstruction: the states and gradients at the faces, and the cells' gradients.
/// </summary>
internal sealed class MacroField
{
    // Slopes flatten where pressure or temperature has a kink as large as itself: in a captured shock, or an unresolved
    // boundary layer.
    private const double Flat = 2;

    private readonly LocalMesh mesh;
    private readonly ThreadTeam threads;
    private readonly HaloExchange stateHalo, gradientHalo;
    private readonly Fields[] derivatives;

    // The mean of each interior face's two sides, if the response is to be plain.
    private readonly Fields[] means;
    private readonly bool vanLeer;
    private readonly WaveSettings settings;

    // Each cell's relaxation time, and its weight as a thick cell.
    private readonly double[] times, thickness;
    private readonly Action<int, int, int> measureCells, reconstructFaces, sumGradients;

    public MacroField(LocalMesh mesh, ThreadTeam threads, WaveSettings settings)
    {
        this.mesh = mesh;
        this.threads = threads;
        this.settings = settings;
        vanLeer = settings.Reconstruction == Reconstruction.VanLeer;
        times = new double[mesh.Cells];
        thickness = new double[mesh.Cells];
        Regimes = new FaceRegime[mesh.Faces.Length];
        States = new GasState[mesh.Cells];
        Gradients = new Gradient[mesh.Cells];
        Faces = new FaceState[mesh.Faces.Length];
        derivatives = new Fields[mesh.Faces.Length];
        means = new Fields[mesh is { Dimensions: 3, HasLines: false } ? mesh.InteriorFaces : 0];
        stateHalo = mesh.Subdomain.Exchange(Tags.Macroscopic, Fields.Count);
        gradientHalo = mesh.Subdomain.Exchange(Tags.Macroscopic, Unsafe.SizeOf<Gradient>() / sizeof(double));
        measureCells = MeasureCells;
        reconstructFaces = ReconstructFaces;
        sumGradients = SumGradients;
    }

    /// <summary>Of the owned and halo cells. Like all below, they are those of the last reconstruction.</summary>
    public GasState[] States { get; }

    public Gradient[] Gradients { get; }

    public FaceState[] Faces { get; }

    /// <summary>On a boundary, only <see cref="FaceRegime.Thick"/> is set.</summary>
    public FaceRegime[] Regimes { get; }

    public FluxForm Form { get; private set; }

    /// <summary>The weight of the split flux at an interior face.</summary>
    [MethodImpl(Inline)]
    public double Split(int face, in GasState left, in GasState right) =>
        double.Lerp(
            Regimes[face].Fast * FaceState.Split(left.Pressure, right.Pressure), 1, Form.Rarefied?[face].Particle ?? 0);

    public double Thickness(int cell) => thickness[cell];

    public double RelaxationTime(int cell) => times[cell];

    /// <summary>Takes up the owned cells' states, and carries them to the faces as in the paper's (41).</summary>
    /// <remarks>The gradients lack their halo until <see cref="ShareGradients"/>.</remarks>
    public void Reconstruct(ReadOnlySpan<GasState> states, in FluxForm form)
    {
        Form = form;
        states[..mesh.Owned].CopyTo(States);
        stateHalo.Run<GasState>(States);
        threads.Split(mesh.Cells, measureCells, 8 * Workers.ThreadedCells);
        threads.Split(mesh.Faces.Length, reconstructFaces, Workers.ThreadedCells);
        threads.Split(mesh.Owned, sumGradients, 8 * Workers.ThreadedCells);
    }

    /// <summary>Gives a cell's gradient a change of the values at one of its boundary faces.</summary>
    public void CorrectGradient(LocalFace face, Fields change)
    {
        int cell = face.Left.Cell;
        Gradient added = Gradient.Of(change, face.Area / mesh.Volumes[cell] * face.Normal);
        Gradients[cell] += mesh.Rings.Length == 0 ? added : mesh.Rings[cell].Complete(added, default);
    }

    public void ShareGradients() => gradientHalo.Run<Gradient>(Gradients);

    /// <summary>
    /// As in the paper's (42), the derivative between the two centres comes from their own difference, and the rest
    /// from the cells' gradients.
    /// </summary>
    public Gradient GradientAt(int face)
    {
        LocalFace f = mesh.Faces[face];
        ref readonly Gradient left = ref Gradients[f.Left.Cell], right = ref Gradients[f.Across];
        Gradient mean = f.LeftWeight * left + (1 - f.LeftWeight) * right;
        if (PlainShare(face) is > 0 and double plain)
        {
            mean = (1 - plain) * mean;
        }

        Fields missing = 1 / f.Offset.Dot(f.Normal) * (f.Distance * derivatives[face] - mean.Along(f.Offset));
        return mean + Gradient.Of(missing, f.Normal);
    }

    // A face state turns a jump of pressure into a speed, and a limiter mixes all fields. On tetrahedra finer than a
    // free path, the stress of those would outweigh all that the preconditioner knows of. So this share of the response
    // takes a face's gradient from its two cells alone, and a cell's from plain means.
    [MethodImpl(Inline)]
    private double PlainShare(int face) => means.Length > 0 ? Form.Rarefied?[face].Particle ?? 0 : 0;

    private double Thickness(int cell, double length) =>
        FaceRegime.Thickness(settings.Horizon * length / (States[cell].SignalSpeed * times[cell]));

    private void MeasureCells(int thread, int first, int end)
    {
        for (int cell = first; cell < end; cell++)
        {
            times[cell] = settings.Gas.RelaxationTime(States[cell].Density, States[cell].Temperature);
            thickness[cell] = Thickness(cell, mesh.Coarseness[cell]);
        }
    }

    private void ReconstructFaces(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            LocalFace f = mesh.Faces[face];
            double smooth = Form.Rarefied?[face].Floor ?? Limiters.Floor;
            GasState left = Extrapolate(f.Left, smooth, out derivatives[face], out double leftFast);
            if (face >= mesh.InteriorFaces)
            {
                Faces[face] = new(left, default);
                Regimes[face] = new(Form.Rarefied?[face].Thick ?? FaceRegime.WallThickness(settings.Horizon * f.Depth / (States[f.Left.Cell].SignalSpeed * times[f.Left.Cell])), 0, 0);
                continue;
            }

            GasState right = Extrapolate(f.Right, smooth, out _, out double rightFast);
            (int l, int r) = (f.Left.Cell, f.Right.Cell);
            Regimes[face] = new(
                Form.Rarefied?[face].Thick ?? Math.Sqrt(thickness[l] * thickness[r]),
                1 - (1 - leftFast) * (1 - rightFast),
                (times[l] * States[l].Temperature + times[r] * States[r].Temperature) / f.Distance);
            Faces[face] = FaceState.Between(left, right, f.Normal, Regimes[face], Split(face, left, right));
            if (means.Length > 0)
            {
                means[face] = 0.5 * (left.Primitive + right.Primitive);
            }
        }
    }

    // Green-Gauss on the face states: the same differences as in the wave's divergence, so the particle need not carry
    // their mismatch.
    private void SumGradients(int thread, int first, int end)
    {
        for (int cell = first; cell < end; cell++)
        {
            Gradient sum = default;
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                Fields level = Faces[link.Face].State.Primitive;
                if (link.Neighbour >= 0 && PlainShare(link.Face) is > 0 and double plain)
                {
                    level += plain * (means[link.Face] - level);
                }

                sum += Gradient.Of(level - States[cell].Primitive, link.Outward);
            }

            sum = 1 / mesh.Volumes[cell] * sum;
            Gradients[cell] = mesh.Rings.Length == 0 ? sum : mesh.Rings[cell].Complete(sum, States[cell]);
        }
    }

    // In slow flow the density follows from the steps of pressure and temperature. With a step of its own, gas at one
    // pressure would have another at its faces.
    private GasState Extrapolate(in Stencil stencil, double smooth, out Fields derivative, out double fast)
    {
        GasState[] states = States;
        ReadOnlySpan<Fields> values = MemoryMarshal.Cast<GasState, Fields>(states.AsSpan());
        ref readonly GasState state = ref states[stencil.Cell];
        Fields own = values[stencil.Cell], backward = default, forward = default, along = default;
        double pressure = state.Pressure, behind = 0, ahead = 0, rising = 0;
        foreach (ref readonly Term term in stencil.Terms.AsSpan())
        {
            double rise = states[term.Cell].Pressure - pressure;
            behind += term.Backward * rise;
            ahead += term.Forward * rise;
            rising += term.Derivative * rise;
            Fields difference = values[term.Cell] - own;
            backward += term.Backward * difference;
            forward += term.Forward * difference;
            along += term.Derivative * difference;
        }

        derivative = new(rising, along.Velocity, along.Temperature, along.Rotation);
        (behind, ahead) = (behind / pressure, ahead / pressure);
        fast = FaceRegime.Fastness(
            state.Velocity.Dot(state.Velocity) / state.Temperature, 0.5 * (behind * behind + ahead * ahead));
        double inPressure = ahead - behind, inTemperature = (forward - backward).Temperature / state.Temperature;
        double share = Form.Slopes / (1 + Flat * (inPressure * inPressure + inTemperature * inTemperature));
        Fields step = share * (vanLeer ? Limiters.VanLeer(backward, forward)
            : Limiters.VanAlbada(backward, forward, smooth * smooth * state.ScaleSquared));
        double temperature = state.Temperature + Limiters.KeepHalf(step.Temperature, state.Temperature);
        double compression = share * (vanLeer ? Limiters.VanLeer(behind, ahead)
            : Limiters.VanAlbada(behind, ahead, smooth * smooth));
        double density = double.Lerp(
            pressure * (1 + Limiters.KeepHalf(compression, 1)) / temperature,
            state.Density + Limiters.KeepHalf(step.Density, state.Density), fast);
        return new(
            density, state.Velocity + step.Velocity, temperature,
            state.Rotation + Limiters.KeepHalf(step.Rotation, state.Rotation));
    }
}
