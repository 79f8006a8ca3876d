namespace Cluster.WPD.Solver;

/// <summary>
/// A cell of an axisymmetric flow. Its state is the mean over the ring, but the hoop terms act on its plane section,
/// whose centroid lies nearer to the axis: by a quarter of the radius, in a cell that touches it.
/// </summary>
/// <param name="Hoop">2 pi times the section's area, which is the sum of the faces' radial areas.</param>
/// <param name="Radius">Of the ring's centroid.</param>
/// <param name="ToSection">From there to the section's.</param>
internal readonly record struct Ring(double Hoop, double Radius, Vec3 ToSection)
{
    /// <summary>The section's mean over the ring's, for what is in proportion to the radius.</summary>
    public double OddShare => 1 + ToSection.Y / Radius;

    public static Ring Of(Mesh mesh, int cell) => new(
        Math.Tau * mesh.Volumes[cell], mesh.Centres[cell].Y, mesh.ShapeOf(cell).Measure().Centre - mesh.Centres[cell]);

    /// <summary>Makes a Green-Gauss gradient exact for a linear field, and adds the hoop strain.</summary>
    public Gradient Complete(in Gradient plain, in GasState state)
    {
        double perRadius = 1 / (Radius + ToSection.Y);
        Fields radial = (plain.Y - perRadius * ToSection.X * plain.X) / (1 + perRadius * ToSection.Y);
        return new(plain.X, radial, state.V / Radius * Fields.Unit(Fields.DepthField));
    }

    /// <summary>The section's pressure less the ring's. Across a shock or into a vacuum it fades.</summary>
    public double PressureShift(in GasState state, in Gradient gradient)
    {
        double share = gradient.OfPressure.Dot(ToSection) / state.Pressure;
        return state.Pressure * share / (1 + 25 * share * share);
    }
}
