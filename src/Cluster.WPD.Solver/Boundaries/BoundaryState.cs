namespace Cluster.WPD.Solver;

/// <summary>The continuum at a boundary face.</summary>
/// <param name="Weight">The share of the face's flux that is this one's.</param>
/// <param name="State">Its state.</param>
/// <param name="Gradient">Its gradient.</param>
/// <param name="Viscosity">Its viscosity.</param>
/// <param name="Temperature">The boundary's own.</param>
internal readonly record struct BoundaryState(
    double Weight, GasState State, Gradient Gradient, double Viscosity, double Temperature)
{
    /// <summary>Gas cannot pull on a face, so a normal stress that would is held smoothly below the pressure.</summary>
    public Conserved Flux(Vec3 normal, HeatRates rates)
    {
        Conserved viscous = Gradient.ViscousFlux(State, normal, Viscosity, rates);
        double pull = Math.Max(-viscous.Momentum.Dot(normal), 0), excess = pull * pull / (pull + State.Pressure);
        return State.EulerFlux(normal) + viscous + new Conserved(0, excess * normal, excess * State.SpeedAlong(normal));
    }
}
