using System.Text.Json;

namespace Cluster.WPD.Parallel;

/// <summary>What a rank counts.</summary>
internal enum Counter
{
    /// <summary>Cells times the sectors whose transport was solved in them.</summary>
    SweptCells,

    /// <summary>Those, times the passes that it took.</summary>
    RelaxedCells,

    /// <summary>Interior faces times the sectors whose flux was found. Two ranks both find that of a border.</summary>
    MovedFaces,
    LinearSolves,
    LinearIterations,

    /// <summary>Blocks of every level of the multigrid that multiplied a vector.</summary>
    MultigridBlocks,
    Reductions,

    /// <summary>Waits for messages from neighbours.</summary>
    Exchanges,

    /// <summary>Those sent to neighbours.</summary>
    Messages,
    Bytes,

    /// <summary>Those of them that do not grow with the velocity grid.</summary>
    MacroscopicBytes,
}

/// <summary>A rank's work and messages. Unlike times, these can be measured with more ranks than cores.</summary>
internal sealed class Tally
{
    private readonly double[] counts = new double[Enum.GetValues<Counter>().Length];

    public ref double this[Counter counter] => ref counts[(int)counter];

    public void Clear() => Array.Clear(counts);

    /// <summary>Collective. Each counter's mean over the ranks, and its largest value.</summary>
    public (string Name, double Mean, double Most)[] Over(ICommunicator ranks)
    {
        double[] sums = [.. counts], most = [.. counts];
        ranks.AllReduce(sums, Reduction.Sum);
        ranks.AllReduce(most, Reduction.Max);
        return [.. Enum.GetNames<Counter>().Select((name, i) =>
            (JsonNamingPolicy.CamelCase.ConvertName(name), sums[i] / ranks.Size, most[i]))];
    }
}
