namespace Cluster.WPD.Solver;

/// <summary>All that defines a flow and how to solve it, in the paper's units.</summary>
internal sealed record Problem
{
    public required Gas Gas { get; init; }

    public CollisionModel Collision { get; init; } = CollisionModel.Boltzmann;

    /// <summary>The spectral operator integrates over this many directions squared.</summary>
    public int CollisionDirections { get; init; } = 4;

    /// <summary>The mesh, with its periodic pairs joined.</summary>
    public required Mesh Mesh { get; init; }

    public required VelocityBox Velocity { get; init; }

    /// <summary>A condition for each of the mesh's boundary names, in their order.</summary>
    public required IReadOnlyList<BoundaryCondition> Boundaries { get; init; }

    /// <summary>The uniform initial state; upstream of a normal shock.</summary>
    public GasState Initial { get; init; } = new(1, 0, 0, 0.5);

    /// <summary>When set, the initial field is this shock and the solver holds it in place.</summary>
    public NormalShock? Shock { get; init; }

    public SolverSettings Solver { get; init; } = new();
}
