namespace Cluster.WPD.Solver;

/// <summary>The wave of a macroscopic field at the nodes, held as a few coefficients per cell and face.</summary>
internal sealed class NodalWave
{
    private readonly LocalMesh mesh;
    private readonly ThreadTeam threads;
    private readonly bool rotates;
    private readonly Action<int, int, int> fitCells, fitFaces;

    public NodalWave(PhaseSpace space, ThreadTeam threads, WaveFlux flux)
    {
        mesh = space.Mesh;
        this.threads = threads;
        rotates = space.Rotates;
        Flux = flux;
        DiscreteMaxwellian[] Maxwellians(int count) => DiscreteMaxwellian.Allocate(space.Grid, count, space.Arena);
        Cells = space.ForEach(() => Array.ConvertAll(Maxwellians(mesh.Cells), m => new CellWave { Maxwellian = m }));
        Faces =
            space.ForEach(() => Array.ConvertAll(Maxwellians(mesh.Faces.Length), m => new FaceWave { Maxwellian = m }));
        fitCells = FitCells;
        fitFaces = FitFaces;
    }

    public WaveFlux Flux { get; }

    public ByCargo<CellWave[]> Cells { get; }

    public ByCargo<FaceWave[]> Faces { get; }

    /// <summary>Follows the field on which <see cref="Flux"/> was last evaluated.</summary>
    public void Fit()
    {
        threads.Split(mesh.Cells, fitCells);
        threads.Split(mesh.Faces.Length, fitFaces);
    }

    // The paper's (44).
    private void FitCells(int thread, int first, int end)
    {
        for (int cell = first; cell < end; cell++)
        {
            ref CellWave wave = ref Cells.Mass[cell];
            GasState state = Flux.Field.States[cell];
            double tau = Flux.Settings.Gas.RelaxationTime(state.Density, state.Temperature);
            Horizon horizon = Horizon.Of(Flux.HorizonLength(cell), tau);
            wave.Maxwellian.Fit(state);
            wave.Share = horizon.Wave;
            Polynomial derivative = Flux.Field.Gradients[cell].MaterialDerivative(state);
            wave.Lagging = wave.Maxwellian.Corrected(horizon.Lag * derivative);
            if (rotates)
            {
                ref CellWave rotation = ref Cells.Rotation[cell];
                rotation.Maxwellian.FitRotation(wave.Maxwellian);
                rotation.Share = wave.Share;
                rotation.Lagging = wave.Lagging + horizon.Lag * Flux.Field.Gradients[cell].RotationalDerivative(state);
            }
        }
    }

    // The paper's (45), and its lifting (49).
    private void FitFaces(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            ref FaceWave wave = ref Faces.Mass[face];
            GasState state = Flux.Field.Faces[face].State;
            Gradient gradient = Flux.Field.GradientAt(face);
            wave.Maxwellian.Fit(state);

            // On a boundary the continuum has a state of its own, and is added later.
            (double share, double lag, HeatRates rates, _) = face < mesh.InteriorFaces ? Flux.Weights[face]
                : new(Flux.Horizons[face].Wave, Flux.Horizons[face].Lag, HeatRates.One, 0);
            wave.Carried = new Polynomial(share) + -lag * gradient.MaterialDerivative(state, rates.Translation);

            // A boundary face has no time average, and is lifted once its incoming half is known.
            Fields change = default;
            if (face < mesh.InteriorFaces)
            {
                LocalFace side = mesh.Faces[face];
                change = Flux.MeanChange(face, state, gradient);
                wave.Carried += share * Polynomial.MicroSlope(state, change);
                Conserved nodal = wave.Maxwellian.MomentsOf(wave.Carried).Flux(state.Velocity, side.Normal);
                wave.Lift = wave.Maxwellian.Carrying(Flux.Fluxes[face] - nodal);
            }

            if (rotates)
            {
                FitRotation(face, new Polynomial(share * change.Rotation / state.Rotation)
                    + -lag / rates.Rotation * gradient.RotationalDerivative(state));
            }
        }
    }

    // The same molecules with their rotational energy, so that a uniform one stays so. Its lifting adds only energy.
    private void FitRotation(int face, in Polynomial added)
    {
        ref readonly FaceWave mass = ref Faces.Mass[face];
        ref FaceWave wave = ref Faces.Rotation[face];
        wave.Maxwellian.FitRotation(mass.Maxwellian);
        wave.Carried = mass.Carried + added;
        if (face < mesh.InteriorFaces)
        {
            GasState s = wave.Maxwellian.State;
            double nodal = mass.Maxwellian.State.Rotation * Flux.Fluxes[face].Mass
                + wave.Maxwellian.MomentsOf(added).Flux(s.Velocity, mesh.Faces[face].Normal).Mass;
            wave.Lift = mass.Lift + new Polynomial((Flux.Fluxes[face].Rotation - nodal) / s.Density);
        }
    }
}
