namespace Cluster.WPD.Parallel;

/// <summary>Reductions of a single value.</summary>
internal static class Reductions
{
    public static double Sum(this ICommunicator ranks, double value) => Reduce(ranks, value, Reduction.Sum);

    public static double Max(this ICommunicator ranks, double value) => Reduce(ranks, value, Reduction.Max);

    public static double Min(this ICommunicator ranks, double value) => Reduce(ranks, value, Reduction.Min);

    private static double Reduce(ICommunicator ranks, double value, Reduction reduction)
    {
        ranks.AllReduce(new Span<double>(ref value), reduction);
        return value;
    }
}
