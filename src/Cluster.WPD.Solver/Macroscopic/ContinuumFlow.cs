namespace Cluster.WPD.Solver;

/// <summary>The states of the Navier-Stokes scheme, the paper's (12), and their fluxes.</summary>
/// <param name="mesh">The cells.</param>
/// <param name="wave">One with an infinite horizon, which is the whole gas.</param>
/// <param name="chambers">The closed parts of the mesh.</param>
/// <param name="initial">Each owned cell's state.</param>
internal sealed class ContinuumFlow(LocalMesh mesh, WaveFlux wave, Chambers chambers, GasState[] initial) : IFlow
{
    public WaveFlux Wave => wave;

    public GasState[] States { get; } = [.. initial];

    /// <summary>Each cell's volume times its residual, as last measured.</summary>
    public Conserved[] Balance { get; } = new Conserved[mesh.Owned];

    public IReadOnlyList<StoredField> Fields => [StoredField.OfStates(States, wave.Settings.Gas)];

    public void Restore()
    {
        // Every step starts by evaluating the fluxes from the states.
    }

    public void Seed(int cell, in GasState state, VelocityBox? box, ReadOnlySpan<double> distribution) =>
        States[cell] = state;

    public void RestoreMass() => chambers.RestoreMass(States);

    public (double Macroscopic, double Particle) Measure() => Measure(FluxForm.Full);

    public (double Macroscopic, double Particle) Measure(in FluxForm form)
    {
        Evaluate(States, form, Balance);
        return (wave.Norm(Balance), 0);
    }

    /// <summary>Writes the balance of any states, and leaves their fluxes in <see cref="Wave"/>.</summary>
    public void Evaluate(ReadOnlySpan<GasState> states, in FluxForm form, Span<Conserved> balance)
    {
        wave.Evaluate(states, form);
        wave.Balance(new([], []), balance);
    }

    public CellResult CellResult(int cell)
    {
        Gradient gradient = wave.Field.Gradients[cell];
        double viscosity = wave.Settings.Gas.Viscosity(States[cell].Temperature);
        HeatRates rates = wave.Settings.HeatRates;
        Vec3 heat = gradient.TranslationalHeatFlux(viscosity, rates) + gradient.RotationalHeatFlux(viscosity, rates);
        return new(States[cell], gradient.Stress(viscosity), heat, gradient.Vorticity);
    }

    public Conserved Flux(int face) => wave.Fluxes[face];

    public Conserved Load(int face) => Flux(face);

    public double EmittedTemperature(int face) => wave.EmittedTemperature(face);
}
