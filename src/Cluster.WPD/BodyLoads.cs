using Cluster.WPD.Storage;

namespace Cluster.WPD;

/// <summary>
/// The loads on the meshed walls together, in the case's units: whole, or in planar flow per unit depth.
/// </summary>
public sealed class BodyLoads
{
    internal BodyLoads(StoredResult stored)
    {
        Drag = stored.Number("body", "drag");
        Lift = stored.Number("body", "lift");
        SideForce = stored.IsSpatial ? stored.Number("body", "sideForce") : 0;
        (MomentX, MomentY, Moment) = stored.Moment("body", "moment");
        Heat = stored.Number("body", "heat");
        DragCoefficient = stored.Number("body", "dragCoefficient");
        LiftCoefficient = stored.Number("body", "liftCoefficient");
        SideForceCoefficient = stored.IsSpatial ? stored.Number("body", "sideForceCoefficient") : 0;
        (MomentXCoefficient, MomentYCoefficient, MomentCoefficient) = stored.Moment("body", "momentCoefficient");
        HeatCoefficient = stored.Number("body", "heatCoefficient");
        ReferenceArea = stored.Number("body", "referenceArea");
    }

    /// <summary>The force along the stream.</summary>
    public double Drag { get; }

    /// <summary>The force to the left of the stream as seen from +z: along y in a stream along x.</summary>
    public double Lift { get; }

    /// <summary>The force across both: along z in a stream along x. Zero except in a volume.</summary>
    public double SideForce { get; }

    /// <summary>At <c>reference.centre</c> about z, so anticlockwise. NaN in a result from release 0.1.0.</summary>
    public double Moment { get; }

    /// <summary>That about x, which is zero unless the flow is three-dimensional.</summary>
    public double MomentX { get; }

    /// <summary>That about y, likewise.</summary>
    public double MomentY { get; }

    /// <summary>The heat that flows into the walls.</summary>
    public double Heat { get; }

    /// <summary>The drag over rho U^2 A / 2.</summary>
    public double DragCoefficient { get; }

    /// <summary>The lift over the same.</summary>
    public double LiftCoefficient { get; }

    /// <summary>The side force over the same.</summary>
    public double SideForceCoefficient { get; }

    /// <summary>The moment over rho U^2 A L / 2, with the reference length L.</summary>
    public double MomentCoefficient { get; }

    /// <summary>That about x over the same.</summary>
    public double MomentXCoefficient { get; }

    /// <summary>That about y over the same.</summary>
    public double MomentYCoefficient { get; }

    /// <summary>The heat over rho U^3 A / 2.</summary>
    public double HeatCoefficient { get; }

    /// <summary>The area A in the coefficients.</summary>
    public double ReferenceArea { get; }
}
