namespace Cluster.WPD.Parallel;

/// <summary>The tags of the exchanges that may be open at once.</summary>
internal static class Tags
{
    public const int Macroscopic = 1;
    public const int Distribution = 2;
    public const int Increment = 3;
    public const int Sector = 10;
    public const int Parcels = 20;

    /// <summary>What a chunk of a sweep sends to the ranks that come after.</summary>
    public static int Onwards(int chunk) => 100 + 2 * chunk;

    /// <summary>What it sends to those that come before, for their next pass.</summary>
    public static int Backwards(int chunk) => 101 + 2 * chunk;
}
