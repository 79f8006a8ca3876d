namespace Cluster.WPD.Solver;

/// <summary>
/// Hands a macroscopic field to the distribution, as its Maxwellian and its Chapman-Enskog departure. This is the
/// paper's endpoint traction (71) in closed form, with the gas's own Prandtl number.
/// </summary>
internal sealed class Prolongation(PhaseSpace space, int threads, Distribution f, WaveSettings continuum)
{
    private readonly Gas gas = continuum.Gas;
    private readonly ByCargo<DiscreteMaxwellian[]> maxwellians =
        space.ForEach(() => DiscreteMaxwellian.Allocate(space.Grid, 2 * threads, space.Arena));

    /// <summary>Replaces a cell's distribution by that of a state and its gradient.</summary>
    public void Write(int thread, int cell, in GasState state, in Gradient gradient)
    {
        ByCargo<Polynomial> forms = Fit(2 * thread, state, Trust(state, gradient) * gradient);
        foreach (Cargo cargo in space.Cargoes)
        {
            maxwellians[cargo][2 * thread].WriteTo(forms[cargo], f[cell, cargo]);
        }
    }

    /// <summary>
    /// Moves a cell's distribution from one state and gradient to another, and scales the rest of its shape with the
    /// density.
    /// </summary>
    public void Move(
        int thread, int cell, in GasState from, in Gradient fromGradient, in GasState to, in Gradient toGradient)
    {
        // A change of gradient means nothing to molecules that cross the domain without a collision.
        double knudsen = gas.FreePath(from) / space.Mesh.Width;
        double trust = Trust(from, fromGradient) / (1 + knudsen * knudsen);
        ByCargo<Polynomial> before = Fit(2 * thread, from, trust * fromGradient);
        ByCargo<Polynomial> after = Fit(2 * thread + 1, to, trust * toGradient);
        foreach (Cargo cargo in space.Cargoes)
        {
            double scale = to.Density * cargo.PerMass(to) / (from.Density * cargo.PerMass(from));
            maxwellians[cargo][2 * thread + 1]
                .Replace(maxwellians[cargo][2 * thread], before[cargo], scale, after[cargo], f[cell, cargo]);
        }
    }

    private double Trust(in GasState s, in Gradient gradient) =>
        1 / (1 + 4 * gradient.Departure(s, gas.RelaxationTime(s.Density, s.Temperature)));

    // Fits one of the Maxwellians, and returns what multiplies it.
    private ByCargo<Polynomial> Fit(int slot, in GasState state, in Gradient gradient)
    {
        ref DiscreteMaxwellian m = ref maxwellians.Mass[slot];
        m.Fit(state);
        double tau = gas.RelaxationTime(state.Density, state.Temperature);
        HeatRates rates = continuum.HeatRates;
        Polynomial form = new Polynomial(1) + m.Corrected(-tau * gradient.MaterialDerivative(state, rates.Translation));
        if (!space.Rotates)
        {
            return new(form, default);
        }

        maxwellians.Rotation[slot].FitRotation(m);
        return new(form, form + -tau / rates.Rotation * gradient.RotationalDerivative(state));
    }
}
