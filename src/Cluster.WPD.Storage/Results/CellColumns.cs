namespace Cluster.WPD.Storage;

/// <summary>The names of the cells' quantities in the result files.</summary>
internal static class CellColumns
{
    /// <summary>Those that only a gas of molecules has.</summary>
    public static readonly string[] ModeTemperatures = ["translationalTemperature", "rotationalTemperature"];

    public static string[] Place(int dimensions) => [.. ResultFiles.Axes[..dimensions], "volume"];

    public static string[] Velocity(int dimensions) => ((string[])["u", "v", "w"])[..dimensions];

    public static string[] HeatFlux(int dimensions) => [.. "XYZ"[..dimensions].Select(axis => $"heatFlux{axis}")];

    /// <summary>The whole tensor, so those off the diagonal come twice.</summary>
    public static string[] Stress(int dimensions) =>
    [
        .. from i in "XYZ"[..dimensions]
           from j in "XYZ"[..dimensions]
           select i < j ? $"stress{i}{j}" : $"stress{j}{i}",
    ];

    public static string[] Vorticity(int dimensions) =>
        dimensions == 2 ? ["vorticity"] : ["vorticityX", "vorticityY", "vorticityZ"];

    /// <summary>The columns of cells.csv after the place.</summary>
    public static string[] Moments(int dimensions, bool rotates) =>
    [
        "density", .. Velocity(dimensions), "temperature", "pressure", .. Stress(dimensions).Distinct(),
        .. HeatFlux(dimensions), .. rotates ? ModeTemperatures : [],
    ];
}
