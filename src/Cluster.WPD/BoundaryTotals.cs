namespace Cluster.WPD;

/// <summary>What crosses one boundary, in the case's units: whole, or in planar flow per unit depth.</summary>
public sealed class BoundaryTotals
{
    internal BoundaryTotals()
    {
    }

    /// <summary>The x component of the force by the gas on the boundary.</summary>
    public double ForceX { get; internal init; }

    /// <summary>Its y component.</summary>
    public double ForceY { get; internal init; }

    /// <summary>Its z component, which is zero unless the flow is three-dimensional.</summary>
    public double ForceZ { get; internal init; }

    /// <summary>
    /// The force's moment at <c>reference.centre</c> about z, so anticlockwise. NaN in a result from release 0.1.0.
    /// </summary>
    public double Moment { get; internal init; }

    /// <summary>That about x, which is zero unless the flow is three-dimensional.</summary>
    public double MomentX { get; internal init; }

    /// <summary>That about y, likewise.</summary>
    public double MomentY { get; internal init; }

    /// <summary>The heat that flows into the boundary.</summary>
    public double Heat { get; internal init; }

    /// <summary>The mass that flows out through it.</summary>
    public double MassFlow { get; internal init; }

    /// <summary>Its length in the plane of the mesh; NaN in a volume.</summary>
    public double Length { get; internal init; }

    /// <summary>Its area, which per unit depth is its length.</summary>
    public double Area { get; internal init; }
}
