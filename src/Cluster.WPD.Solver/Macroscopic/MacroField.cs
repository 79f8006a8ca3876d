namespace Cluster.WPD.Solver;

/// <summary>
/// A macroscopic field and its reconstruction: the states and gradients at the faces, and the cells' gradients.
/// </summary>
internal sealed class MacroField
{
    private readonly LocalMesh mesh;
    private readonly ThreadTeam threads;
    private readonly HaloExchange stateHalo, gradientHalo;
    private readonly Fields[] derivatives;

    // The mean of each interior face's two sides, if the response is to be plain.
    private readonly Fields[] means;
    private readonly WaveSettings settings;
    private readonly Emitters emitters;

    // Each cell's relaxation time, and its weight as a thick cell.
    private readonly double[] times, thickness;
    private readonly Action<int, int, int> measureCells, reconstructFaces, sumGradients;

    public MacroField(LocalMesh mesh, ThreadTeam threads, WaveSettings settings, Emitters emitters)
    {
        this.mesh = mesh;
        this.threads = threads;
        this.settings = settings;
        this.emitters = emitters;
        times = new double[mesh.Cells];
        thickness = new double[mesh.Cells];
        Unflattened = new (double, double)[mesh.InteriorFaces];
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

    /// <summary>The <see cref="Extrapolation.Unflattened"/> of each interior face's two sides.</summary>
    public (double Left, double Right)[] Unflattened { get; }

    public FluxForm Form { get; private set; }

    /// <summary>The weight of the split flux at an interior face.</summary>
    [MethodImpl(Inline)]
    public double Split(int face, in GasState left, in GasState right) =>
        double.Lerp(
            Regimes[face].Fast * FaceState.Split(left.Pressure, right.Pressure), 1, Form.Rarefied?[face].Particle ?? 0);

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

    // A shorter horizon keeps more of the flux kinetic, and CIS all of it. Navier-Stokes has none.
    private double Eta(int cell, double length) => double.IsInfinity(settings.Horizon)
        ? settings.Horizon
        : Math.Min(settings.Horizon, 1) * length / (States[cell].SignalSpeed * times[cell]);

    private double Rarefaction(int cell) => double.IsInfinity(settings.Horizon)
        ? settings.Horizon
        : emitters.Gap / (times[cell] * Math.Sqrt(2 * States[cell].Temperature));

    private double Gentleness(int cell, in Extrapolation towards) => double.IsInfinity(settings.Horizon)
        ? 1
        : FaceRegime.Gentleness(times[cell] * Math.Sqrt(2 / States[cell].Temperature) * towards.Derivative.Temperature);

    private void MeasureCells(int thread, int first, int end)
    {
        for (int cell = first; cell < end; cell++)
        {
            times[cell] = settings.Gas.RelaxationTime(States[cell].Density, States[cell].Temperature);
            thickness[cell] = FaceRegime.Thickness(Eta(cell, mesh.Coarseness[cell]), Rarefaction(cell));
        }
    }

    private void ReconstructFaces(int thread, int first, int end)
    {
        bool vanLeer = settings.Reconstruction == Reconstruction.VanLeer;
        for (int face = first; face < end; face++)
        {
            LocalFace f = mesh.Faces[face];
            (int l, int r) = (f.Left.Cell, f.Right.Cell);
            double? floor = vanLeer ? null : Form.Rarefied?[face].Floor ?? Limiters.Floor;
            Extrapolation left = Extrapolation.Of(States, f.Left, mesh.HasLines, floor, Form.Slopes);
            derivatives[face] = left.Derivative;
            if (face >= mesh.InteriorFaces)
            {
                // A mirror has no Knudsen layer, and is like any other face of its cell.
                double thick = Form.Rarefied?[face].Thick ?? (emitters.ConditionOf(face) is Symmetry
                    ? thickness[l] * (double.IsInfinity(settings.Horizon) ? 1 : 1 - left.Fast)
                    : FaceRegime.BoundaryThickness(Eta(l, f.Depth), Rarefaction(l)) * Gentleness(l, left));
                (Faces[face], Regimes[face]) = (new(left.State, default), new(thick, 0, 0));
                continue;
            }

            Extrapolation right = Extrapolation.Of(States, f.Right, mesh.HasLines, floor, Form.Slopes);
            Unflattened[face] = (left.Unflattened, right.Unflattened);
            Regimes[face] = new(
                Form.Rarefied?[face].Thick
                    ?? Math.Sqrt(thickness[l] * thickness[r]) * Gentleness(l, left) * Gentleness(r, right),
                1 - (1 - left.Fast) * (1 - right.Fast),
                (times[l] * States[l].Temperature + times[r] * States[r].Temperature) / f.Distance);
            Faces[face] = FaceState.Between(
                left.State, right.State, f.Normal, Regimes[face], Split(face, left.State, right.State));
            if (means.Length > 0)
            {
                means[face] = 0.5 * (left.State.Primitive + right.State.Primitive);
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
}
