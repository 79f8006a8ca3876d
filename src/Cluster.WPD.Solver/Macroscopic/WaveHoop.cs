namespace Cluster.WPD.Solver;

/// <summary>The radial force on a ring from the wave's pressure and stress along its circumference.</summary>
/// <param name="Force">That force.</param>
/// <param name="Viscosity">The wave's.</param>
/// <param name="Kinetic">The share of the hoop pressure that is that of the ring's own distribution.</param>
/// <param name="Rest">What the hoop pressure has besides.</param>
internal readonly record struct WaveHoop(double Force, double Viscosity, double Kinetic, double Rest)
{
    /// <summary>The wave's share and viscosity are the means of the faces', whose stress this force balances.</summary>
    public static WaveHoop Of(
        LocalMesh mesh, int cell, MacroField field, ReadOnlySpan<WaveWeights> weights, ContinuumLaws laws)
    {
        double area = 0, share = 0, viscosity = 0, continuum = 0;
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            double weight = Math.Abs(link.Area);
            area += weight;
            share += weight * weights[link.Face].Share;
            continuum += weight * weights[link.Face].Continuum;
            viscosity += weight * weights[link.Face].Lag * field.Faces[link.Face].State.Pressure;
        }

        (share, viscosity, continuum) = (share / area, viscosity / area, continuum / area);
        Ring ring = mesh.Rings[cell];
        ref readonly GasState state = ref field.States[cell];
        ref readonly Gradient gradient = ref field.Gradients[cell];
        double shift = share * ring.PressureShift(state, gradient), stress = gradient.Stress(viscosity).ZZ;
        double whole = continuum == 1 ? stress
            : gradient.Stress(laws.Viscosity * field.RelaxationTime(cell) * state.Pressure).ZZ;
        return new(
            ring.Hoop * (share * state.Pressure + shift + stress), viscosity, 1 - continuum,
            shift + continuum * (state.Pressure + whole));
    }

    /// <summary>The first-order change of the force on a continuum for one of the primitive values.</summary>
    public double Change(in Ring ring, Fields change) =>
        ring.Hoop * (change.Pressure - 4.0 / 3 * Viscosity * change.V / ring.Radius);
}
