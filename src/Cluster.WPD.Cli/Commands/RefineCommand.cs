using System.CommandLine;
using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Runs;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Cli.Commands;

/// <summary>wpd refine: solves a case on finer and finer grids, and bounds the error of each load.</summary>
internal sealed class RefineCommand : Command
{
    private readonly SolveOptions solve = new(
        "Goes on with the levels in DIR, and keeps those that are finished. FILE seeds the first level.");

    private readonly Option<double?> accuracy = new("--accuracy")
    {
        HelpName = "SHARE",
        Description = "Goes on until every bound is below this share of its load, as in 0.01 for 1 %.",
    };

    public RefineCommand()
        : base("refine", "Solves a case on finer and finer grids, and gives each boundary's loads with error bars.")
    {
        solve.AddTo(this, Run);
        Add(accuracy);
    }

    private static void WriteTable(JsonObject boundaries, string[] kinds)
    {
        static string Text(JsonNode? value, JsonNode? error) =>
            value is null ? "" : $"{(double)value:G6} +- {(error is null ? "?" : $"{(double)error:0.0e+0}")}";
        string[][] rows =
        [
            ["boundary", .. kinds],
            .. boundaries.Select(named => (string[])
            [
                named.Key,
                .. named.Value!["force"]!.AsArray().Zip(named.Value["forceError"]!.AsArray(), Text),
                Text(named.Value["heat"], named.Value["heatError"]),
                Text(named.Value["massFlow"], named.Value["massFlowError"]),
            ]),
        ];
        foreach (string[] row in rows)
        {
            IEnumerable<string> padded = row.Select((text, k) => text.PadRight(rows.Max(other => other[k].Length)));
            Console.WriteLine(string.Join("   ", padded).TrimEnd());
        }
    }

    private int Run(ParseResult parsed, ICommunicator ranks)
    {
        double? share = parsed.GetValue(accuracy);
        if (share is not (null or (>= Refinement.FinestAccuracy and <= Refinement.CoarsestAccuracy)))
        {
            throw new BadInputException($"--accuracy is {share}; it must be from {Refinement.FinestAccuracy} to "
                + $"{Refinement.CoarsestAccuracy}. It is a share of each load, so 0.01 asks for 1 %.");
        }

        (Case flow, RunOptions options) = solve.Read(parsed, ranks);
        Refinement refinement = new(flow, options, share, ranks, ShownRun.Output(ranks).WriteLine);
        RefinementOutcome outcome = refinement.Run((level, its) => ShownRun.Run(level, its, ranks));
        if (outcome.Findings is { } findings)
        {
            Console.WriteLine();
            WriteTable(findings["boundaries"]!.AsObject(), LevelResult.KindsIn(flow));
            Console.WriteLine($"\nResults are in '{options.Folder}', and the error bars in {ResultFiles.Refinement}.");
            foreach (JsonNode? note in findings["notes"]!.AsArray())
            {
                Console.WriteLine((string?)note);
            }
        }

        return ShownRun.Code(outcome.Status);
    }
}
