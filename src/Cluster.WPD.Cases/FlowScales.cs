using Cluster.WPD.Kinetics;

namespace Cluster.WPD.Cases;

/// <summary>What a case's dimensionless numbers are based on, in the solver's units.</summary>
/// <param name="Gas">The gas.</param>
/// <param name="State">The gas upstream, or else the initial state.</param>
/// <param name="Speed">That state's speed, or else the fastest wall's.</param>
/// <param name="Length">The reference length.</param>
/// <param name="Area">The area in force coefficients; null unless a stream meets a wall.</param>
internal sealed record FlowScales(Gas Gas, GasState State, double Speed, double Length, double? Area)
{
    /// <summary>The area in the coefficients of the body together with its mirror images.</summary>
    public double? WholeArea { get; init; }

    /// <summary>The point that moments are taken about.</summary>
    public Vec3 Centre { get; init; }

    /// <summary>The lines through which flows are wanted.</summary>
    public IReadOnlyList<FlowSection> Sections { get; init; } = [];

    /// <summary>Of variable hard spheres.</summary>
    public double MeanFreePath =>
        Gas.Knudsen / State.Density * Math.Pow(State.Temperature / Gas.ReferenceTemperature, Gas.Omega - 0.5);

    public double Knudsen => MeanFreePath / Length;

    public double Mach => Speed / Gas.SoundSpeed(Gas.WholeTemperature(State));

    public double Reynolds => State.Density * Speed * Length / Gas.Viscosity(State.Temperature);
}
