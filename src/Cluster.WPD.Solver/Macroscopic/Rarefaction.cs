namespace Cluster.WPD.Solver;

/// <summary>
/// What a face's Navier-Stokes flux takes over from the kinetic scheme while it answers for that scheme's error. Far
/// from the continuum the plain equations answer too strongly or not at all. None of this touches the solution.
/// </summary>
/// <param name="Particle">The particle's share, which the face upwinds.</param>
/// <param name="Thick">That scheme's <see cref="FaceRegime.Thick"/>.</param>
/// <param name="Floor">The limiter's.</param>
/// <param name="Viscosity">
/// Held fixed, and not bounded by the pressure: a stress at its bound resists no change.
/// </param>
/// <param name="Grip">The share of a wall's friction that is kept.</param>
internal readonly record struct Rarefaction(double Particle, double Thick, double Floor, double Viscosity, double Grip)
{
    // Between walls a flight is no longer than a few of the domain's lengths, however thin the gas is.
    private const double LongestFlight = 5;

    // The conductance of a channel gains ln(Kn)/sqrt(pi) on slip flow's sqrt(pi)/2, until no node grazes the wall more
    // closely.
    private const double Grazing = 2 / Math.PI, LargestGrazingKnudsen = 30;

    /// <param name="particle">The particle's share at the face.</param>
    /// <param name="thick">The face's weight.</param>
    /// <param name="floor">That of the particle's limiter.</param>
    /// <param name="viscosity">The gas's.</param>
    /// <param name="knudsen">The free path over the domain's length.</param>
    public static Rarefaction Of(double particle, double thick, double floor, double viscosity, double knudsen) => new(
        particle,
        thick,
        floor,
        viscosity * Confinement(knudsen),
        1 / (1 + Grazing * Math.Log(1 + Math.Min(knudsen, LargestGrazingKnudsen))));

    /// <summary>A molecule's mean flight, to a collision or a boundary, over its free path.</summary>
    public static double Confinement(double knudsen) => 1 / (1 + knudsen / LongestFlight);
}
