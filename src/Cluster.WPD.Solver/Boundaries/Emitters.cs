namespace Cluster.WPD.Solver;

/// <summary>Gives each boundary face its <see cref="Emission"/>, with what that takes from the whole field.</summary>
internal sealed class Emitters(LocalMesh mesh, WholeBoundary[] boundaries, Gas gas, double initialDensity)
{
    private readonly bool followsFlow = boundaries.Any(boundary => boundary.Condition.FollowsFlow);

    // Each boundary's mean inflow, then each one's mean overshoot, and then the mean density.
    private readonly double[] means = new double[2 * boundaries.Length + 1];
    private readonly double[] overshoots = new double[mesh.BoundaryFaces];

    /// <summary>What the particle last brought to each boundary face that reads it.</summary>
    public Arrival[] Particles { get; } = new Arrival[mesh.BoundaryFaces];

    public BoundaryCondition ConditionOf(int face) => boundaries[mesh.Faces[face].Boundary].Condition;

    /// <summary>Collective. Follows a field that has been reconstructed.</summary>
    public void Update(MacroField field)
    {
        if (!followsFlow)
        {
            return;
        }

        Array.Clear(means);
        for (int face = mesh.InteriorFaces; face < mesh.Faces.Length; face++)
        {
            LocalFace f = mesh.Faces[face];
            double speed = field.Faces[face].State.SpeedAlong(f.Normal);
            double overshoot = mesh.HasLines ? 0 : speed - SpeedInside(field, f);
            overshoots[face - mesh.InteriorFaces] = overshoot;
            means[f.Boundary] -= f.Area / boundaries[f.Boundary].Area * speed;
            means[boundaries.Length + f.Boundary] += f.Area / boundaries[f.Boundary].Area * overshoot;
        }

        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            means[^1] += mesh.Volumes[cell] / mesh.WholeVolume * field.States[cell].Density;
        }

        mesh.Ranks.AllReduce(means, Reduction.Sum);
    }

    /// <summary>What a local face emits.</summary>
    /// <param name="face">The face.</param>
    /// <param name="inside">The state of the gas beside it.</param>
    /// <param name="wave">The flux of the wave that arrives.</param>
    public Emission At(int face, in GasState inside, in Conserved wave)
    {
        LocalFace f = mesh.Faces[face];
        WholeBoundary boundary = boundaries[f.Boundary];
        double overshoot = overshoots[face - mesh.InteriorFaces] - means[boundaries.Length + f.Boundary];
        Arrival particle = Particles[face - mesh.InteriorFaces];
        BoundarySite site = new(
            f.Centre, f.Normal, gas, boundary.Width, means[f.Boundary], overshoot, mesh.HasLines ? 0 : f.Length,
            means[^1] - initialDensity, particle with { Flux = particle.Flux + wave });
        Emission emission = boundary.Condition.Emit(site, inside);
        return gas.Rotor is null ? emission : emission with { Maxwellian = gas.Completed(emission.Maxwellian) };
    }

    // An opening sends the gas's own speed back, and so damps nothing. Extrapolated to it by least squares, that speed
    // feeds itself, and a vessel at rest starts to circulate. So it is carried only along the face, and only the
    // boundary's mean is extrapolated.
    private static double SpeedInside(MacroField field, LocalFace face)
    {
        Fields change = field.Form.Slopes * field.Gradients[face.Left.Cell].Along(face.Offset.Across(face.Normal));
        return GasState.From(field.States[face.Left.Cell].Values + change).SpeedAlong(face.Normal);
    }
}
