using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>A kind of quantity, with its unit in SI and in the paper's reference length, density and speed.</summary>
internal sealed record Dimension(string Si, string Paper)
{
    public static readonly Dimension Length = new("m", "L₀");
    public static readonly Dimension Time = new("s", "L₀/c₀");
    public static readonly Dimension Density = new("kg/m³", "ρ₀");
    public static readonly Dimension Speed = new("m/s", "c₀");
    public static readonly Dimension Temperature = new("K", "2T₀");
    public static readonly Dimension Pressure = new("Pa", "ρ₀c₀²");
    public static readonly Dimension HeatFlux = new("W/m²", "ρ₀c₀³");
    public static readonly Dimension Vorticity = new("1/s", "c₀/L₀");
    public static readonly Dimension Force = new("N/m", "ρ₀c₀²L₀") { Whole = new("N", "ρ₀c₀²L₀²") };
    public static readonly Dimension Moment = new("N m/m", "ρ₀c₀²L₀²") { Whole = new("N m", "ρ₀c₀²L₀³") };
    public static readonly Dimension Conductance = new("m²/s", "c₀L₀") { Whole = new("m³/s", "c₀L₀²") };
    public static readonly Dimension Throughput = new("Pa m²/s", "ρ₀c₀³L₀") { Whole = new("Pa m³/s", "ρ₀c₀³L₀²") };
    public static readonly Dimension Heat = new("W/m", "ρ₀c₀³L₀") { Whole = new("W", "ρ₀c₀³L₀²") };
    public static readonly Dimension MassFlow = new("kg/(m s)", "ρ₀c₀L₀") { Whole = new("kg/s", "ρ₀c₀L₀²") };
    public static readonly Dimension Area = new("m", "L₀") { Whole = new("m²", "L₀²") };
    public static readonly Dimension DistributionX = new("kg s/m⁴", "ρ₀/c₀");
    public static readonly Dimension DistributionXY = new("kg s²/m⁵", "ρ₀/c₀²");

    /// <summary>For a quantity that is per unit depth in the plane, that of a whole revolution or a volume.</summary>
    private Dimension? Whole { get; init; }

    /// <summary>As in "pressure [Pa]".</summary>
    public string Label(string quantity, StoredResult result) => $"{quantity} [{Unit(result)}]";

    public string Unit(StoredResult result) =>
        !result.IsPerDepth && Whole is not null ? Whole.Unit(result) : result.IsSi ? Si : Paper;
}
