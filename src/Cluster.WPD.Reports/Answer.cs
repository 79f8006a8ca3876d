using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>One of the figures that a case is run for. A coefficient has no dimension.</summary>
internal sealed record Answer(string Name, Dimension? Dimension, Estimate Value)
{
    public string Label(StoredResult result) => Dimension?.Label(Name, result) ?? Name;
}
