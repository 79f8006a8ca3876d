namespace Cluster.WPD.Solver;

/// <summary>The unknowns of a scheme: a distribution, or for Navier-Stokes only the states.</summary>
internal interface IFlow
{
    GasState[] States { get; }

    IReadOnlyList<StoredField> Fields { get; }

    /// <summary>Rebuilds all that follows from the fields, once they have been written.</summary>
    void Restore();

    void Seed(int cell, in GasState state, VelocityBox? box, ReadOnlySpan<double> distribution);

    /// <summary>Scales the density of a closed domain to its initial mass, and rebuilds what follows.</summary>
    void RestoreMass();

    /// <summary>
    /// The norms of R_U and R_P. It brings the fluxes up to date for <see cref="CellResult"/> and <see cref="Flux"/>.
    /// </summary>
    (double Macroscopic, double Particle) Measure();

    CellResult CellResult(int cell);

    /// <summary>The whole flux through a local face.</summary>
    Conserved Flux(int face);

    /// <summary>That of a boundary face, as molecules bring it: without what negative values of f add.</summary>
    Conserved Load(int face);

    /// <summary>That of the molecules that a boundary face emits.</summary>
    double EmittedTemperature(int face);
}
