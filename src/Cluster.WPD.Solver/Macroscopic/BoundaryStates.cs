namespace Cluster.WPD.Solver;

/// <summary>The continuum at each of a rank's boundary faces, for the field that was last reconstructed.</summary>
/// <param name="mesh">The cells.</param>
/// <param name="field">The field.</param>
/// <param name="emitters">The boundaries.</param>
/// <param name="settings">The wave's.</param>
/// <param name="surfaceGradients">See <see cref="SurfaceGradients"/>.</param>
internal sealed class BoundaryStates(
    LocalMesh mesh, MacroField field, Emitters emitters, WaveSettings settings, Vec3?[] surfaceGradients)
{
    // The parabola with a face's value and the means of two even cells has, at that face, the cells' slope plus this
    // times the error of their extrapolation over half a cell.
    private const double Parabola = 1.5;

    // A smaller weight changes no flux beyond its round-off.
    private const double Negligible = 1e-14;

    private readonly ContinuumBoundary continuum = new(settings.Gas, settings.Laws, emitters.Gap);
    private readonly BoundaryState[] states = new BoundaryState[mesh.BoundaryFaces];

    /// <summary>Of a local face. Only its weight is set if that is zero.</summary>
    public ref readonly BoundaryState this[int face] => ref states[face - mesh.InteriorFaces];

    /// <summary>Finds every face's state, which replaces the extrapolated one in its cell's gradient.</summary>
    public void Update()
    {
        for (int face = mesh.InteriorFaces; face < mesh.Faces.Length; face++)
        {
            states[face - mesh.InteriorFaces] = Solve(face);
        }

        for (int face = mesh.InteriorFaces; face < mesh.Faces.Length; face++)
        {
            if (this[face] is { Weight: > 0 } at)
            {
                field.CorrectGradient(
                    mesh.Faces[face], at.Weight * (at.State.Primitive - field.Faces[face].State.Primitive));
            }
        }
    }

    /// <summary>The flux through a face if its cell had this state throughout.</summary>
    public Conserved FirstOrderFlux(int face, in GasState state)
    {
        LocalFace f = mesh.Faces[face];
        NearBoundary near = new(f.Normal, state, state, f.Left.Distance / Parabola, default, default);
        return continuum.Solve(emitters.At(face, state, default(Arrival)), HeatOf(face), near, 1)
            .Flux(f.Normal, settings.Laws.HeatRates);
    }

    private WallHeat? HeatOf(int face) => (emitters.ConditionOf(face) as Wall)?.Heat;

    private BoundaryState Solve(int face)
    {
        LocalFace f = mesh.Faces[face];
        GasState own = field.States[f.Left.Cell], inside = field.Faces[face].State;

        // An opening that is narrower than a free path has no continuum, however long its cells are.
        double freePath = field.RelaxationTime(f.Left.Cell) * Math.Sqrt(2 * own.Temperature);
        double weight = field.Regimes[face].Thick * (emitters.ConditionOf(face) is Wall or Symmetry
            ? 1
            : Opening.Denseness(emitters.WidthOf(face) / (Math.PI * freePath)));
        if (weight < Negligible)
        {
            return default;
        }

        Emission emission = emitters.At(face, inside, default(Arrival));
        weight *= ContinuumBoundary.Slowness(emission, inside);
        if (weight == 0)
        {
            return default;
        }

        Gradient gradient = field.Gradients[f.Left.Cell];
        Fields step = (1 - 1 / Parabola) * (inside.Values - own.Values)
            + field.Form.Slopes / Parabola * gradient.Along(f.Offset.Across(f.Normal));
        GasState level = new(
            own.Density, own.Velocity + step.Velocity, Limiters.Stepped(own.Temperature, step.Temperature),
            Limiters.Stepped(own.Rotation, step.Rotation));
        Vec3 along = surfaceGradients[face - mesh.InteriorFaces] ?? gradient.OfTemperature.Across(f.Normal);
        NearBoundary near = new(f.Normal, inside, level, f.Left.Distance / Parabola, gradient, along);
        return continuum.Solve(emission, HeatOf(face), near, weight);
    }
}
