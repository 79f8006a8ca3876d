namespace Cluster.WPD.Solver;

/// <summary>All that defines a flow and how to solve it, in the paper's units.</summary>
internal sealed record Problem
{
    public required Gas Gas { get; init; }

    /// <summary>Known only of molecules in SI units.</summary>
    public HeatLimits? HeatLimits { get; init; }

    public CollisionModel Collision { get; init; } = CollisionModel.Boltzmann;

    /// <summary>The spectral operator integrates over this many directions squared.</summary>
    public int CollisionDirections { get; init; } = 4;

    /// <summary>When set, the spectral operator keeps at most these Fourier modes.</summary>
    public (int X, int Y, int Z)? CollisionModes { get; init; }

    /// <summary>The velocity box with a node for each mode of the spectral operator.</summary>
    public VelocityBox ModeBox => CollisionModes is not (int x, int y, int z) ? Velocity : Velocity with
    {
        NodesX = Math.Min(x, Velocity.NodesX),
        NodesY = Math.Min(y, Velocity.NodesY),
        NodesZ = Math.Min(z, Velocity.NodesZ),
    };

    /// <summary>
    /// This rank's part of the mesh, with its periodic pairs joined, and centred by the geometry. One that is given
    /// here is whole.
    /// </summary>
    public Mesh Mesh
    {
        get => Part.Mesh;
        init => Part = MeshPart.Whole(value);
    }

    public MeshPart Part
    {
        get => field ?? throw new InvalidOperationException("The problem has no mesh.");
        init;
    }

    public MeshOutline Outline => Part.Outline;

    /// <summary>It takes a pass over the outline.</summary>
    public Breadths Breadths => new(Outline, boundary => Boundaries[boundary] is Symmetry);

    /// <inheritdoc cref="Breadths.Domain"/>
    public double Width => Breadths.Domain;

    public Geometry Geometry { get; init; } = Geometry.Planar;

    public required VelocityBox Velocity { get; init; }

    /// <summary>What divides the spacings of a stretched grid, whenever one is planned.</summary>
    public double VelocityRefinement { get; init; } = 1;

    /// <summary>A condition for each of the mesh's boundary names, in their order.</summary>
    public required IReadOnlyList<BoundaryCondition> Boundaries { get; init; }

    /// <summary>The uniform initial state; upstream of a normal shock.</summary>
    public GasState Initial { get; init; } = new(1, 0, 0, 0.5);

    /// <summary>When set, the initial field is this shock, and its inlet and outlet are among the boundaries.</summary>
    public NormalShock? Shock { get; init; }

    /// <summary>The case's own, for messages and results.</summary>
    public Units Units { get; init; } = Units.Paper;

    public SolverSettings Solver { get; init; } = new();

    public double Prandtl => Gas.Cp / Gas.Conductivity(1, RateProfile.HeatRatesOf(Gas, Collision));

    public double VolumeForUser(int cell) => Geometry.VolumeOf(Mesh, cell) * Units.Volume(Geometry);

    public GasState InitialState(Vec3 point) => Shock?.StateAt(point) ?? Gas.Completed(Initial);

    /// <summary>
    /// The Boltzmann operator's tables. Only a uniform grid needs the FFT's <paramref name="wisdom"/>.
    /// </summary>
    public ICollisionKernel CollisionKernel(Func<VelocityBox, string> wisdom) => Velocity.IsStretched
        ? new FrameKernel(Gas, CollisionDirections)
        : new SpectralKernel(
            new SpectralModes(Gas, ModeBox, CollisionDirections, this.Coldest().Temperature), ModeBox, wisdom(ModeBox));

    /// <summary>A state's free path over the mesh's width.</summary>
    public double Knudsen(in GasState state) => Gas.FreePath(state) / Width;
}
