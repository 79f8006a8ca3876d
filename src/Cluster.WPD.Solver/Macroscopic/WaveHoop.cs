namespace Cluster.WPD.Solver;

/// <summary>The radial force on a ring from the wave's pressure and stress along its circumference.</summary>
/// <param name="Force">That force.</param>
/// <param name="Shift">The part of its pressure that the ring's own distribution does not show.</param>
/// <param name="Viscosity">The wave's.</param>
internal readonly record struct WaveHoop(double Force, double Shift, double Viscosity)
{
    /// <summary>The wave's share and viscosity are the means of the faces', whose stress this force balances.</summary>
    public static WaveHoop Of(LocalMesh mesh, int cell, MacroField field, ReadOnlySpan<Horizon> horizons)
    {
        double area = 0, particle = 0, viscosity = 0;
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            double weight = Math.Abs(link.Area);
            area += weight;
            particle += weight * horizons[link.Face].Particle;
            viscosity += weight * horizons[link.Face].Lag * field.Faces[link.Face].State.Pressure;
        }

        Ring ring = mesh.Rings[cell];
        ref readonly GasState state = ref field.States[cell];
        ref readonly Gradient gradient = ref field.Gradients[cell];
        double share = 1 - particle / area, shift = share * ring.PressureShift(state, gradient);
        viscosity /= area;
        return new(ring.Hoop * (share * state.Pressure + shift + gradient.Stress(viscosity).ZZ), shift, viscosity);
    }

    /// <summary>The first-order change of the force on a continuum for one of (rho, u, v, T).</summary>
    public double Change(in Ring ring, in GasState state, Fields change) => ring.Hoop * (
        change.Density * state.Temperature + state.Density * change.Temperature
        - 4.0 / 3 * Viscosity * change.V / ring.Radius);
}
