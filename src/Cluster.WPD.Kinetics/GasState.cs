namespace Cluster.WPD.Kinetics;

/// <summary>Density, velocity and temperature.</summary>
internal readonly record struct GasState(double Density, double U, double V, double Temperature)
{
    public double Pressure => Density * Temperature;

    public Vec3 Velocity => new(U, V);

    public bool IsPhysical => Density > 0 && Temperature > 0 && double.IsFinite(Density + U + V + Temperature);
}
