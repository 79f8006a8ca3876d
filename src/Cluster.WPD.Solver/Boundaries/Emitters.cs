namespace Cluster.WPD.Solver;

/// <summary>Gives each boundary face its <see cref="Emission"/>, with what that takes from the whole field.</summary>
internal sealed class Emitters(LocalMesh mesh, WholeBoundary[] boundaries, Gas gas, double initialDensity)
{
    private readonly bool followsFlow = boundaries.Any(boundary => boundary.Condition.FollowsFlow);

    // Each boundary's mean inflow, and then the mean density.
    private readonly double[] means = new double[boundaries.Length + 1];

    /// <summary>What the particle last brought to each boundary face that reads it.</summary>
    public Arrival[] Particles { get; } = new Arrival[mesh.BoundaryFaces];

    public BoundaryCondition ConditionOf(int face) => boundaries[mesh.Faces[face].Boundary].Condition;

    /// <summary>
    /// Twice the gas's volume over the area of its walls: a channel's height, or a tube's radius. In a far field it is
    /// at most the widest wall, since a body of a few free paths lies in no continuum however large its domain is.
    /// </summary>
    public double Gap { get; } = Math.Min(
        2 * mesh.WholeVolume / boundaries.Where(boundary => boundary.Condition is Wall).Sum(boundary => boundary.Area),
        boundaries.Any(boundary => boundary.Condition is FarField)
            ? boundaries.Where(boundary => boundary.Condition is Wall).Select(boundary => boundary.Width)
                .DefaultIfEmpty(double.PositiveInfinity).Max()
            : double.PositiveInfinity);

    public double WidthOf(int face) => boundaries[mesh.Faces[face].Boundary].Width;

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
            means[f.Boundary] -= f.Area / boundaries[f.Boundary].Area * speed;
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
        Arrival particle = Particles[face - mesh.InteriorFaces];
        return At(face, inside, particle with { Flux = particle.Flux + wave });
    }

    /// <summary>The same for all that arrives. With nothing, a wall that finds its temperature has its least.</summary>
    public Emission At(int face, in GasState inside, in Arrival arrival)
    {
        LocalFace f = mesh.Faces[face];
        WholeBoundary boundary = boundaries[f.Boundary];
        BoundarySite site = new(
            f.Centre, f.Normal, gas, boundary.Width, means[f.Boundary], means[^1] - initialDensity, arrival);
        Emission emission = boundary.Condition.Emit(site, inside);
        return gas.Rotor is null ? emission : emission with { Maxwellian = gas.Completed(emission.Maxwellian) };
    }
}
