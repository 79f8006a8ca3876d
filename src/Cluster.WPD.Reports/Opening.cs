using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>The top of a report: a result's answer, its error, and every reason to doubt it.</summary>
internal static class Opening
{
    public static void Write(HtmlPage page, Overlaid each)
    {
        (string label, StoredResult result) = each;
        string prefix = label.Length > 0 ? $"{label}: " : "";
        if (!result.IsConverged)
        {
            page.Paragraph("warning", $"{prefix}The run did not converge, so these are not the steady flow's values.");
        }

        page.Tables([Of($"Answer{(label.Length > 0 ? $" of {label}" : "")}{Answers.Scope(result)}", result)], "answer");
        if (result.Refinement is { } refinement)
        {
            Explain(page, refinement, prefix);
        }
        else
        {
            page.Paragraph("caution",
                $"{prefix}The discretization error is unknown: this is one mesh and one velocity grid. "
                    + "Run wpd refine on the case to bound it.");
        }

        Array.ForEach(result.Texts("warnings"), warning => page.Paragraph("warning", prefix + warning));
        if (result.Text("symmetry") is [char first, .. string rest])
        {
            page.Paragraph("note", BodyAnswers.AreOfWhole(result)
                ? $"{prefix}Unless they are called the whole body's, {char.ToLowerInvariant(first)}{rest}"
                : $"{prefix}{first}{rest}");
        }
    }

    /// <summary>Every boundary's best estimates, if the result has any.</summary>
    public static IEnumerable<Table> Refined(Overlaid each)
    {
        StoredResult result = each.Result;
        if (result.Refinement is null)
        {
            yield break;
        }

        (string Heading, string Quantity, int? Axis)[] columns =
        [
            .. ResultFiles.Axes[..result.Dimensions].Select((name, axis) =>
                (Dimension.Force.Label($"Force along {name}", result), "force", (int?)axis)),
            (Dimension.Heat.Label("Heat into it", result), "heat", null),
            (Dimension.MassFlow.Label("Mass flow out", result), "massFlow", null),
        ];
        static string Cell(Estimate value) => double.IsFinite(value.Best)
            ? SummaryTables.Show(value.Best) + (double.IsFinite(value.Bound) ? " " : ", ") + Bound(value)
            : "–";
        yield return new($"Best estimates{(each.Label.Length > 0 ? $" of {each.Label}" : "")}",
        [
            ["Boundary", .. columns.Select(column => column.Heading)],
            .. result.Boundaries.Select(name => (string[])
                [name, .. columns.Select(column => Cell(Estimate.Sum(result, [name], column.Quantity, column.Axis)))]),
        ]);
    }

    private static Table Of(string caption, StoredResult result) => new(caption, result.Refinement is null
        ? [[], .. Answers.Of(result).Select(row => (string[])[row.Label(result), SummaryTables.Show(row.Value.Solved)])]
        :
        [
            ["", "Best estimate", "Error", "", "Finest run"],
            .. Answers.Of(result).Select(row => (string[])
            [
                row.Label(result), SummaryTables.Show(row.Value.Best), Bound(row.Value), Share(row.Value),
                SummaryTables.Show(row.Value.Solved),
            ]),
        ]);

    private static void Explain(HtmlPage page, StoredRefinement refinement, string prefix)
    {
        string limit = refinement.LimitedBy switch
        {
            "mesh" => " The mesh limits the accuracy.",
            "velocity" => " The velocity grid limits the accuracy.",
            _ => "",
        };
        page.Paragraph(refinement.IsConverging ? "note" : "warning", prefix + (refinement.IsConverging
            ? "The errors are bounds on the discretization error, from wpd refine."
            : "The sequence of wpd refine is not yet converging: refine further before relying on these.") + limit);
        foreach (string note in refinement.Notes)
        {
            page.Paragraph("note", prefix + note);
        }
    }

    private static string Bound(Estimate value) =>
        double.IsFinite(value.Bound + value.Best) ? $"± {SummaryTables.Show(RoundedUp(value.Bound))}" : "no bound";

    private static string Share(Estimate value) => value.Bound < Math.Abs(value.Best)
        ? $"{SummaryTables.Show(RoundedUp(100 * value.Bound / Math.Abs(value.Best)))} %"
        : "";

    /// <summary>To two digits, so that it is still a bound.</summary>
    private static double RoundedUp(double bound)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(bound)) - 1);
        return step > 0 ? step * Math.Ceiling(bound / step - 1e-9) : bound;
    }
}
