namespace Cluster.WPD.Solver;

internal enum Scheme
{
    Wp,
    Cis,
    Ns,
}

internal enum Iteration
{
    Accelerated,
    Published,
}

internal enum Reconstruction
{
    VanAlbada,
    VanLeer,
    Central6,
}

/// <summary>The case's solver keys, with their defaults.</summary>
internal sealed record SolverSettings
{
    public Scheme Scheme { get; init; } = Scheme.Wp;

    public Iteration Iteration { get; init; } = Iteration.Accelerated;

    public Reconstruction Reconstruction { get; init; } = Reconstruction.VanAlbada;

    /// <summary>CIS is the reference scheme, and has no accelerated form.</summary>
    public bool IsAccelerated => Iteration == Iteration.Accelerated && Scheme != Scheme.Cis;

    /// <summary>C_l.</summary>
    public double Horizon { get; init; } = 1;

    /// <summary>C_exp.</summary>
    public double ExplicitCfl { get; init; } = 0.2;

    public double Tolerance { get; init; } = 1e-7;

    public double ParticleTolerance { get; init; } = 1e-4;

    public int MaxIterations { get; init; } = 1_000_000;

    /// <summary>N_U of the published iteration.</summary>
    public int WaveUpdates { get; init; } = 1;

    /// <summary>m_U.</summary>
    public int RelaxationPairs { get; init; } = 6;

    /// <summary>N_P.</summary>
    public int ParticleUpdates { get; init; } = 1;

    /// <summary>m_P.</summary>
    public int ParticleSweeps { get; init; } = 1;

    /// <summary>C_imp, the ceiling of the published iteration's CFL number.</summary>
    public double ImplicitCfl { get; init; } = 1000;
}
