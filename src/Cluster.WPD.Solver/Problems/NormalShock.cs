namespace Cluster.WPD.Solver;

/// <summary>A normal shock along x that starts at <paramref name="Position"/>, between the far fields "left" and "right".</summary>
internal sealed record NormalShock(double Mach, double Density, double Temperature, double Position)
{
    public GasState Upstream => new(Density, Mach * Gas.SoundSpeed(Temperature), 0, Temperature);

    /// <summary>The Rankine-Hugoniot state for gamma = 5/3.</summary>
    public GasState Downstream
    {
        get
        {
            double compression = 4 * Mach * Mach / (Mach * Mach + 3);
            double pressureRatio = (5 * Mach * Mach - 1) / 4;
            return new(Density * compression, Upstream.U / compression, 0, Temperature * pressureRatio / compression);
        }
    }
}
