using System.Text.Json.Nodes;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>report.html, drawn from result folders alone.</summary>
internal static class Report
{
    /// <summary>Writes a run's own report into its folder.</summary>
    public static void Write(string folder) => Write([folder], Path.Combine(folder, ResultFiles.Report));

    /// <summary>
    /// Writes one page that overlays the results, and each figure as an SVG file if <paramref name="svgFolder"/> is
    /// given.
    /// </summary>
    public static void Write(IReadOnlyList<string> folders, string path, string? svgFolder = null)
    {
        StoredResult[] stored = [.. folders.Select(StoredResult.Open)];
        Comparison.RequireSameUnits(stored);
        Overlaid[] results = [.. Labels(folders).Zip(stored, (label, result) => new Overlaid(label, result))];
        var page = new HtmlPage(string.Join(", ", stored.Select(result => result.Text("name")).Distinct()));
        Array.ForEach(results, each => Opening.Write(page, each));
        Introduce(page, results);

        List<Figure> drawn = [];
        void Section(string heading, IEnumerable<Figure> figures, string label = "")
        {
            int first = drawn.Count;
            foreach (Figure figure in figures)
            {
                // Overlaid results repeat a name, and so may users' names once they are made safe.
                string name = Enumerable.Range(1, drawn.Count + 1)
                    .Select(n => n == 1 ? figure.Name : $"{figure.Name}-{n}")
                    .First(free => drawn.All(other => other.Name != free));
                drawn.Add(figure with { Name = name });
            }

            page.Figures(label.Length > 0 ? $"{heading} of {label}" : heading, drawn[first..]);
        }

        bool isSpatial = stored[0].IsSpatial;
        Array.ForEach(isSpatial ? results : [], each =>
            Section("Surface loads", SurfaceFigures.Of(each.Result), each.Label));
        foreach ((string label, StoredResult result) in results)
        {
            foreach (StoredPlane plane in result.Planes)
            {
                Section(isSpatial ? $"Slice at {FieldFigures.Where(result, plane)}" : "Fields",
                    FieldFigures.Of(result, plane), label);
            }
        }

        Section("Profiles", CurveFigures.Profiles(results));
        Section("Surface loads", isSpatial ? [] : CurveFigures.SurfaceLoads(results));
        Section("Coefficients along the body", isSpatial ? [] : CurveFigures.SurfaceCoefficients(results));
        Section("Distributions", DistributionFigures.Curves(results));
        Array.ForEach(results, each =>
            Section("Distributions over both velocities", DistributionFigures.Maps(each.Result), each.Label));
        Section("Convergence", CurveFigures.Residuals(results));
        page.Heading("Tables");
        page.Tables([.. SummaryTables.SideBySide(results)]);
        page.Tables([.. results.SelectMany(Opening.Refined), .. results.SelectMany(SummaryTables.Own)]);
        Array.ForEach(results, each =>
            page.Listing($"The full case {each.Label}", JsonText.Of(each.Result.Find("case") ?? new JsonObject())));

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        ResultFiles.Replace(path, page.ToString());
        if (svgFolder is not null)
        {
            Directory.CreateDirectory(svgFolder);
            drawn.ForEach(figure =>
                ResultFiles.Replace(Path.Combine(svgFolder, figure.Name + ".svg"), figure.Svg() + "\n"));
        }
    }

    private static void Introduce(HtmlPage page, Overlaid[] results)
    {
        string units = results[0].Result.IsSi ? "SI units."
            : "Units are the reference length L₀, density ρ₀ and speed c₀ = √(2RT₀), in which T₀ is 0.5.";
        string extent = results[0].Result.IsSpatial ? "those of the meshed volume"
            : results[0].Result.IsRevolved ? "for the whole revolution about the x axis"
            : "per unit depth";
        page.Paragraph("note",
            $"Solved by wpd {string.Join(" and ", results.Select(each => each.Result.Text("version")).Distinct())}. "
                + $"{units} Forces and flows are {extent}.");
    }

    /// <summary>The folders' own names, or their paths where those are alike.</summary>
    private static IEnumerable<string> Labels(IReadOnlyList<string> folders)
    {
        string[] names = [.. folders.Select(folder => new DirectoryInfo(folder).Name)];
        return folders.Count == 1 ? [""] : names.Distinct().Count() == names.Length ? names : folders;
    }
}
