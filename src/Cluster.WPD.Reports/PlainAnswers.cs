using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>A report's first figures as lines for a log.</summary>
internal static class PlainAnswers
{
    public static IEnumerable<string> Lines(StoredResult result)
    {
        string Unit(Answer answer) => result.IsSi && answer.Dimension is { } dimension
            ? " " + dimension.Unit(result).Replace('²', '2').Replace('³', '3')
            : "";
        (string Name, string Value)[] rows =
        [
            .. Answers.Of(result).Select(answer =>
                (UserText.Printable(answer.Name), $"{answer.Value.Solved + 0.0:G5}{Unit(answer)}")),
        ];
        return rows.Length == 0 ? [] :
        [
            $"Answer{Answers.Scope(result)}{(result.IsConverged ? "" : ", not converged")}:",
            .. rows.Select(row => $"  {row.Name.PadRight(rows.Max(other => other.Name.Length))}  {row.Value}"),
        ];
    }
}
