using Cluster.WPD.Kinetics;

namespace Cluster.WPD.IO;

/// <summary>Factors from the solver's units to the user's. All are 1 for a case in the paper's units.</summary>
internal sealed record Units(bool IsSi, double Length, double Density, double Speed, double Temperature)
{
    public static readonly Units Paper = new(false, 1, 1, 1, 1);

    /// <summary>Also of stress and traction.</summary>
    public double Pressure => Density * Speed * Speed;

    public double HeatFlux => Pressure * Speed;

    public double MassFlux => Density * Speed;

    public double Vorticity => Speed / Length;

    /// <summary>Of a cell, per unit depth.</summary>
    public double Volume => Length * Length;

    /// <summary>The SI units in which <paramref name="state"/> has density 1 and the paper's reference temperature.</summary>
    public static Units Si(Molecule molecule, GasState state, double length) =>
        new(true, length, state.Density, Math.Sqrt(2 * molecule.GasConstant * state.Temperature), state.Temperature / Gas.ReferenceTemperature);

    /// <summary>In SI, the pressure is that of <paramref name="state"/> times <see cref="Pressure"/>, not that of the result.</summary>
    public GasState ToUser(GasState state) => new(state.Density * Density, state.U * Speed, state.V * Speed, state.Temperature * Temperature);
}
