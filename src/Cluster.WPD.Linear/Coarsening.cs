using System.Numerics;

namespace Cluster.WPD.Linear;

/// <summary>The step from one level of a multigrid to the next: to fewer nodes, or to fewer ranks.</summary>
internal abstract class Coarsening
{
    // A rank with fewer nodes than this waits more than it works, and its smoother sees too little.
    private const int FewestNodes = 32;

    // A level that keeps more than this share of the nodes is not worth having.
    private const double Stalled = 0.75;

    public abstract Pattern Coarse { get; }

    /// <summary>Collective. Null if the pattern is to be solved directly; all of it is then on rank 0.</summary>
    public static Coarsening? Of(Pattern fine)
    {
        ICommunicator ranks = fine.Ranks;
        double nodes = ranks.Sum(fine.Owned), holders = ranks.Sum(fine.Owned > 0 ? 1 : 0);
        bool isSpread = ranks.AnyRank(ranks.Rank > 0 && fine.Owned > 0);
        if (nodes <= DirectNodes(fine.Dimensions))
        {
            return isSpread ? new Gathering(fine, ranks.Size) : null;
        }

        if (nodes < FewestNodes * holders)
        {
            // Bisection keeps a power of two of successive ranks together.
            uint teamSize = BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(FewestNodes * holders / nodes));
            return new Gathering(fine, (int)teamSize);
        }

        Aggregation aggregation = new(fine);
        return ranks.Sum(aggregation.Coarse.Owned) <= Stalled * nodes ? aggregation
            : isSpread ? new Gathering(fine, 2)
            : null;
    }

    // A volume's band is wider. Either takes about 100,000 products of blocks to factorise.
    private static int DirectNodes(int dimensions) => dimensions == 3 ? 128 : 450;
}
