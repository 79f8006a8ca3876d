namespace Cluster.WPD.Solver;

/// <summary>
/// Behind a fast body in free-molecular flow there is no gas, and f is the scheme's noise, whose moments need not be
/// those of any gas. Nothing collides there, so f needs no mending: only its cell needs some state.
/// </summary>
/// <param name="Gas">The gas.</param>
/// <param name="Width">The mesh's.</param>
/// <param name="Box">The velocity grid's.</param>
internal sealed record Voids(Gas Gas, double Width, VelocityBox Box)
{
    private const double Thinnest = 1e-12;

    /// <summary>The state that stands in for moments, or null if they are a gas's, or if it collides.</summary>
    /// <param name="moments">The cell's.</param>
    /// <param name="before">Its last state.</param>
    public GasState? StandIn(in GasState moments, in GasState before)
    {
        if (moments.IsPhysical && Box.Reach(moments) > 1)
        {
            return null;
        }

        GasState thin = before with { Density = Math.Max(Math.Abs(moments.Density), Thinnest) };
        return thin.IsPhysical && IsCollisionless(thin) ? thin : null;
    }

    public bool IsCollisionless(in GasState state) => Gas.FreePath(state) > Width;
}
