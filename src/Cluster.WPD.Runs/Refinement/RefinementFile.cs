using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Storage;
using static Cluster.WPD.JsonText;

namespace Cluster.WPD.Runs;

/// <summary>The content of refinement.json, in the user's units. Add keys, and change none.</summary>
internal static class RefinementFile
{
    public static JsonObject Of(Case flow, Ladder ladder, IEnumerable<string> notes)
    {
        string[] names = flow.Problem.Mesh.BoundaryNames;
        int kinds = LevelResult.KindsIn(flow).Length;
        IReadOnlyList<LoadEstimate> loads = ladder.Estimates;
        JsonObject Boundaries(params (string Suffix, Func<int, double?> Of)[] columns) => Named(
            names.Select((name, boundary) => (name, (JsonNode?)Named(columns.SelectMany(column =>
                Loads(column.Suffix, [.. Enumerable.Range(boundary * kinds, kinds)
                    .Select(load => loads.Count == 0 ? null : column.Of(load))]))))));
        JsonNode Described(LevelResult result) => new JsonObject
        {
            ["folder"] = LevelFolders.Relative(result.Level),
            ["adaptations"] = result.Level.Round,
            ["subdivision"] = result.Level.Parts,
            ["velocityRefinement"] = result.Level.Refinement,
            ["cells"] = result.Cells,
            ["storedNodes"] = result.StoredNodes,
            ["iterations"] = result.Iterations,
            ["wallSeconds"] = Number(result.Seconds),
            ["boundaries"] = Boundaries(("", load => result.Loads[load])),
        };

        return new()
        {
            ["formatVersion"] = 1,
            ["version"] = Product.Version,
            ["converging"] = ladder.IsConverging,
            ["limitedBy"] = ladder.Worst?.IsLimitedByMesh ?? true ? "mesh" : "velocity",
            ["accuracy"] = ladder.Accuracy,
            ["accuracyMet"] = ladder.Accuracy is null ? null : ladder.IsAccurate,
            ["relativeError"] = Number(ladder.Worst?.Share ?? double.NaN),
            ["needs"] = ladder.Needed is not { } needed ? null : new JsonObject
            {
                ["cells"] = needed.Cells,
                ["storedNodes"] = needed.StoredNodes,
                ["memoryBytes"] = Math.Round(needed.Bytes),
                ["seconds"] = Math.Round(needed.Seconds),
            },
            ["notes"] = new JsonArray([.. notes.Select(note => JsonValue.Create(note))]),
            ["boundaries"] = Boundaries(
                ("", load => loads[load].Value), ("Error", load => loads[load].Error),
                ("MeshError", load => loads[load].Mesh),
                ("VelocityError", load => loads[load].Velocity + loads[load].Couplings.Sum())),
            ["finest"] = ladder.Finest is { } finest ? LevelFolders.Relative(finest.Level) : null,
            ["levels"] = new JsonArray([.. ladder.Levels.Select(Described)]),
        };
    }

    /// <summary>Takes a folder's error bars away before other results replace those that they belong to.</summary>
    /// <returns>What was done, if anything.</returns>
    public static string? Withdraw(string folder) =>
        Disk.Writing(folder, () => Aside.Move(Path.Combine(folder, ResultFiles.Refinement))) is { } aside
            ? $"Moved the error bars of the earlier results aside to '{aside}'."
            : null;

    private static (string, JsonNode?)[] Loads(string suffix, double?[] values) =>
    [
        ("force" + suffix, new JsonArray([.. values[..^2].Select(value => (JsonNode?)value)])),
        ("heat" + suffix, values[^2]), ("massFlow" + suffix, values[^1]),
    ];
}
