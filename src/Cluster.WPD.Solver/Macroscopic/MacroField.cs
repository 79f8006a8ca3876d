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
    private readonly Action<int, int, int> reconstructFaces, sumGradients;

    public MacroField(LocalMesh mesh, ThreadTeam threads, Reconstruction reconstruction)
    {
        this.mesh = mesh;
        this.threads = threads;
        vanLeer = reconstruction == Reconstruction.VanLeer;
        States = new GasState[mesh.Cells];
        Gradients = new Gradient[mesh.Cells];
        Faces = new FaceState[mesh.Faces.Length];
        derivatives = new Fields[mesh.Faces.Length];
        means = new Fields[mesh is { Dimensions: 3, HasLines: false } ? mesh.InteriorFaces : 0];
        stateHalo = mesh.Subdomain.Exchange(Tags.Macroscopic, Fields.Count);
        gradientHalo = mesh.Subdomain.Exchange(Tags.Macroscopic, Unsafe.SizeOf<Gradient>() / sizeof(double));
        reconstructFaces = ReconstructFaces;
        sumGradients = SumGradients;
    }

    /// <summary>Of the owned and halo cells. Like all below, they are those of the last reconstruction.</summary>
    public GasState[] States { get; }

    public Gradient[] Gradients { get; }

    public FaceState[] Faces { get; }

    public FluxForm Form { get; private set; }

    /// <summary>The weight of the split flux at an interior face.</summary>
    [MethodImpl(Inline)]
    public double Split(int face, in GasState left, in GasState right) =>
        double.Lerp(FaceState.Split(left.Pressure, right.Pressure), 1, Form.Rarefied?[face].Particle ?? 0);

    /// <summary>Takes up the owned cells' states, and carries them to the faces as in the paper's (41).</summary>
    public void Reconstruct(ReadOnlySpan<GasState> states, in FluxForm form)
    {
        Form = form;
        states[..mesh.Owned].CopyTo(States);
        stateHalo.Run<GasState>(States);
        threads.Split(mesh.Faces.Length, reconstructFaces, Workers.ThreadedCells);
        threads.Split(mesh.Owned, sumGradients, 8 * Workers.ThreadedCells);
        gradientHalo.Run<Gradient>(Gradients);
    }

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

    private void ReconstructFaces(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            LocalFace f = mesh.Faces[face];
            double smooth = Form.Rarefied?[face].Floor ?? Limiters.Floor;
            GasState left = Extrapolate(f.Left, smooth, out derivatives[face]);
            if (face >= mesh.InteriorFaces)
            {
                Faces[face] = new(left, default);
                continue;
            }

            GasState right = Extrapolate(f.Right, smooth, out _);
            Faces[face] = FaceState.Between(
                HalfRange.Of(left, f.Normal), HalfRange.Of(right, -f.Normal), f.Normal, Split(face, left, right));
            if (means.Length > 0)
            {
                means[face] = 0.5 * (left.Values + right.Values);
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
                Fields level = Faces[link.Face].State.Values;
                if (link.Neighbour >= 0 && PlainShare(link.Face) is > 0 and double plain)
                {
                    level += plain * (means[link.Face] - level);
                }

                sum += Gradient.Of(level - States[cell].Values, link.Outward);
            }

            sum = 1 / mesh.Volumes[cell] * sum;
            Gradients[cell] = mesh.Rings.Length == 0 ? sum : mesh.Rings[cell].Complete(sum, States[cell]);
        }
    }

    private GasState Extrapolate(in Stencil stencil, double smooth, out Fields derivative)
    {
        GasState[] states = States;
        ReadOnlySpan<Fields> values = MemoryMarshal.Cast<GasState, Fields>(states.AsSpan());
        ref readonly GasState state = ref states[stencil.Cell];
        Fields own = values[stencil.Cell], backward = default, forward = default, along = default;
        double pressure = state.Pressure, kink = 0;
        foreach (ref readonly Term term in stencil.Terms.AsSpan())
        {
            ref readonly GasState other = ref states[term.Cell];
            kink += (term.Forward - term.Backward) * (other.Pressure - pressure);
            Fields difference = values[term.Cell] - own;
            backward += term.Backward * difference;
            forward += term.Forward * difference;
            along += term.Derivative * difference;
        }

        derivative = along;
        double inPressure = kink / pressure, inTemperature = (forward - backward).Temperature / state.Temperature;
        Fields limited = vanLeer ? Limiters.VanLeer(backward, forward)
            : Limiters.VanAlbada(backward, forward, smooth * smooth * state.ScaleSquared);
        Fields step = Form.Slopes / (1 + Flat * (inPressure * inPressure + inTemperature * inTemperature)) * limited;
        return new(
            state.Density + KeepHalf(step.Density, state.Density), state.Velocity + step.Velocity,
            state.Temperature + KeepHalf(step.Temperature, state.Temperature),
            state.Rotation + KeepHalf(step.Rotation, state.Rotation));
    }

    // Smoothly shortens a step so that it takes away at most half of a positive value.
    [MethodImpl(Inline)]
    private static double KeepHalf(double step, double value)
    {
        if (step >= -5e-5 * value)
        {
            return step;
        }

        double ratio = 2 * step / value;
        return step / Math.Sqrt(Math.Sqrt(1 + ratio * ratio * ratio * ratio));
    }
}
