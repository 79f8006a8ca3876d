using Cluster.WPD.Storage;

namespace Cluster.WPD;

/// <summary>
/// The loads on the meshed walls together, or on the <see cref="Whole"/> body, in the case's units. In planar flow they
/// are per unit depth.
/// </summary>
public sealed class BodyLoads
{
    internal BodyLoads(StoredResult stored, params string[] keys)
    {
        Drag = stored.Number([.. keys, "drag"]);
        Lift = stored.Number([.. keys, "lift"]);
        SideForce = stored.IsSpatial ? stored.Number([.. keys, "sideForce"]) : 0;
        (MomentX, MomentY, Moment) = stored.Moment([.. keys, "moment"]);
        Heat = stored.Number([.. keys, "heat"]);
        DragCoefficient = stored.Number([.. keys, "dragCoefficient"]);
        LiftCoefficient = stored.Number([.. keys, "liftCoefficient"]);
        SideForceCoefficient = stored.IsSpatial ? stored.Number([.. keys, "sideForceCoefficient"]) : 0;
        (MomentXCoefficient, MomentYCoefficient, MomentCoefficient) = stored.Moment([.. keys, "momentCoefficient"]);
        HeatCoefficient = stored.Number([.. keys, "heatCoefficient"]);
        ReferenceArea = stored.Number([.. keys, "referenceArea"]);
        PeakHeatFlux = stored.Number("body", "peakHeatFlux");
        (PeakHeatFluxX, PeakHeatFluxY, PeakHeatFluxZ) = stored.Vector("body", "peakHeatFluxAt");
        Whole = stored.Find([.. keys, "whole"]) is null ? null : new(stored, [.. keys, "whole"]);
    }

    /// <summary>Those of the body with its mirror images; null unless a half or a quarter of it is meshed.</summary>
    public BodyLoads? Whole { get; }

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

    /// <summary>Into the face where it is largest in size. NaN in a result from before release 0.2.0.</summary>
    public double PeakHeatFlux { get; }

    /// <summary>The x of that face's centre.</summary>
    public double PeakHeatFluxX { get; }

    /// <summary>Its y.</summary>
    public double PeakHeatFluxY { get; }

    /// <summary>Its z, which is zero except in a volume.</summary>
    public double PeakHeatFluxZ { get; }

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
