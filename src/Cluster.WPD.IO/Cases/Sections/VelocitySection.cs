using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.IO;

/// <summary>The keys under "velocity".</summary>
internal static class VelocitySection
{
    /// <summary>Stands in a problem until its grid has been read or chosen.</summary>
    public static readonly VelocityBox Unchosen = new(0, 0, 0, 0, 0, 0);

    private const long MaxNodes = 1 << 24;

    public static VelocityBox Read(CaseSection velocity, Problem problem, Units units)
    {
        double[] extent = [.. velocity.Get<double[]>("extent").Select(value => StateReader.Scaled(value, units.Speed, velocity.PathOf("extent"), 1e-3, 1e5))];
        int[] nodes = velocity.Get<int[]>("nodes");
        long count = (long)nodes[0] * nodes[1] * nodes[2];
        return count <= MaxNodes
            ? new(nodes[0], nodes[1], nodes[2], extent[0], extent[1], extent[2])
            : throw velocity.Refusal("nodes", $"gives {count} nodes, and the limit is {MaxNodes}.");
    }
}
