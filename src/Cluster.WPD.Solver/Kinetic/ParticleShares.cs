namespace Cluster.WPD.Solver;

/// <summary>
/// The share of each face's flux that is kinetic. No particle crosses the rest, which is the continuum's, so a sweep
/// leaves that out and the macroscopic response answers for it.
/// </summary>
internal sealed class ParticleShares(LocalMesh mesh, WaveFlux wave)
{
    // Momentum diffuses at the kinematic viscosity, and heat at 2.5 times that. At 0.6 tetrahedra diverge.
    private const double Diffusivity = 2;

    /// <summary>
    /// For each owned cell, the outward areas that the sweep leaves out, summed and negated. A molecule leaves through
    /// the kinetic shares faster than it enters by its velocity along this.
    /// </summary>
    public Vec3[] Drifts { get; } = new Vec3[mesh.Owned];

    /// <summary>
    /// The rate at which the continuum's share diffuses a change out of each cell. That is explicit in a step of the
    /// particle, which would overshoot on cells of about a free path.
    /// </summary>
    public double[] DiffusionRates { get; } = new double[mesh.Owned];

    /// <summary>The part of a transport step's change of a cell's state that does not overshoot.</summary>
    public double Kept(int cell)
    {
        double rate = 1 / wave.Field.RelaxationTime(cell) + wave.Field.States[cell].SignalSpeed / mesh.Sizes[cell];
        return rate / (rate + DiffusionRates[cell]);
    }

    public double Of(int face) => 1 - wave.Weights[face].Continuum;

    /// <summary>Follows the wave's last evaluation.</summary>
    public void Update()
    {
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Vec3 drift = default;
            double conductance = 0;
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                double continuum = wave.Weights[link.Face].Continuum;
                drift -= continuum * link.Outward;
                conductance += continuum * Math.Abs(link.Area) / mesh.Faces[link.Face].Distance;
            }

            double viscosity = wave.Field.RelaxationTime(cell) * wave.Field.States[cell].Temperature;
            (Drifts[cell], DiffusionRates[cell]) = (drift, Diffusivity * viscosity * conductance / mesh.Volumes[cell]);
        }
    }
}
