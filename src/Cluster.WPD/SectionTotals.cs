using Cluster.WPD.Storage;

namespace Cluster.WPD;

/// <summary>
/// What crosses a section along its <c>normal</c>, or towards the right of the way from its <c>from</c> to its
/// <c>to</c>, in the case's units: whole, or in planar flow per unit depth.
/// </summary>
public sealed class SectionTotals
{
    internal SectionTotals(StoredResult stored, string name)
    {
        MassFlow = stored.Number("sections", name, "massFlow");
        MomentumFlowX = stored.Vector("sections", name, "momentumFlow").X;
        MomentumFlowY = stored.Vector("sections", name, "momentumFlow").Y;
        MomentumFlowZ = stored.Vector("sections", name, "momentumFlow").Z;
        EnergyFlow = stored.Number("sections", name, "energyFlow");
        Area = stored.Number("sections", name, "area");
    }

    /// <summary>The mass flow.</summary>
    public double MassFlow { get; }

    /// <summary>The flow of momentum along x, with the pressure and the stress.</summary>
    public double MomentumFlowX { get; }

    /// <summary>That of momentum along y.</summary>
    public double MomentumFlowY { get; }

    /// <summary>That of momentum along z, which is zero unless the flow is three-dimensional.</summary>
    public double MomentumFlowZ { get; }

    /// <summary>The flow of enthalpy and kinetic energy, with the heat flux and the work of the stress.</summary>
    public double EnergyFlow { get; }

    /// <summary>The area of its part in the gas, which per unit depth is a length.</summary>
    public double Area { get; }
}
