namespace Cluster.WPD.Cases;

/// <summary>Takes a cell field to one point.</summary>
internal interface IPointValue
{
    /// <summary>Those that it reads.</summary>
    IEnumerable<int> Cells { get; }

    double Value(Func<int, double> field, bool isPositive);
}
