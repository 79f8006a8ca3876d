namespace Cluster.WPD.Parallel;

/// <summary>The tags of the exchanges that may be open at once.</summary>
internal static class Tags
{
    public const int Macroscopic = 1;
    public const int Distribution = 2;
    public const int Increment = 3;
    public const int Parcels = 20;
}
