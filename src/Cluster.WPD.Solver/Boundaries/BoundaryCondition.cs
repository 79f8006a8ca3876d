namespace Cluster.WPD.Solver;

/// <summary>What the molecules bring to a boundary face.</summary>
/// <param name="Flux">Their flux.</param>
/// <param name="Surplus">The heat that the velocity grid makes the face emit, beyond the exact Maxwellian's.</param>
internal readonly record struct Arrival(Conserved Flux, double Surplus);

/// <summary>A boundary face, and what its condition may know of the flow beyond that face.</summary>
/// <param name="Centre">The face's.</param>
/// <param name="Normal">Out of the gas.</param>
/// <param name="Gas">The gas.</param>
/// <param name="Width">Of the whole boundary, with its image in a mirror that it ends on.</param>
/// <param name="MeanInflow">The mean speed into the gas over that boundary.</param>
/// <param name="ExcessDensity">The mean density of all cells, less that of the initial field.</param>
/// <param name="Arrival">What the gas brings to the face.</param>
internal readonly record struct BoundarySite(
    Vec3 Centre, Vec3 Normal, Gas Gas, double Width, double MeanInflow, double ExcessDensity, Arrival Arrival);

/// <summary>All that the solver knows of a kind of boundary. Every scheme follows from what it emits.</summary>
internal abstract record BoundaryCondition
{
    /// <summary>Its type in a case file.</summary>
    public abstract string Word { get; }

    /// <summary>Whether no gas crosses it.</summary>
    public virtual bool IsClosed => false;

    /// <summary>Whether it returns some of the gas as a mirror does.</summary>
    public virtual bool Reflects => false;

    /// <summary>Whether it reads a site's mean inflow or excess density, which take a sum over the ranks.</summary>
    public virtual bool FollowsFlow => false;

    /// <summary>Whether it reads a site's arrival, from which it finds its temperature.</summary>
    public virtual bool FindsTemperature => false;

    /// <summary>Whether it draws the gas off so fast that a continuum would reach the speed of sound.</summary>
    public virtual bool Evacuates => false;

    /// <summary>The gas behind it, if it gives one.</summary>
    public virtual GasState? Outside => null;

    /// <summary>The Maxwellian that it sets at a face, if any. The velocity grid must hold it.</summary>
    public virtual GasState? Given(in Face face) => Outside;

    /// <summary>Its own velocity at a face, with which the gas does work on it.</summary>
    public virtual Vec3 SlidingAt(Vec3 centre, Vec3 normal) => default;

    /// <summary>What a face sends into the gas beside it, whose state is <paramref name="inside"/>.</summary>
    public abstract Emission Emit(in BoundarySite site, in GasState inside);

    /// <summary>A warning, with the mend, if an answer shows that it did not do what the case asks.</summary>
    public virtual string? Warning(BoundaryFlow flow) => null;
}
