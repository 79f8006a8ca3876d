using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cluster.WPD.Cli.Tests;

/// <summary>The shipped cases, with the overrides that make each small enough for a test.</summary>
internal static class ShrunkCases
{
    private static readonly string Shipped = Path.Combine(AppContext.BaseDirectory, "cases");
    private static readonly string Fixtures = Path.Combine(AppContext.BaseDirectory, "Fixtures/shrunk");

    private static readonly JsonObject Overrides = JsonNode.Parse(
        File.ReadAllText(Path.Combine(Fixtures, "overrides.json")),
        documentOptions: new() { CommentHandling = JsonCommentHandling.Skip })!.AsObject();

    /// <summary>Every shipped case, whether it has overrides or not, and every variant.</summary>
    public static IEnumerable<string> Names => Directory.GetFiles(Shipped, "*.json", SearchOption.AllDirectories)
        .Select(path => Path.ChangeExtension(Path.GetRelativePath(Shipped, path), null))
        .Where(name => name != "case.schema")
        .Union(Overrides.Select(entry => entry.Key));

    public static FlowCase Load(string name) => Settings(name).Aggregate(
        FlowCase.FromFile(FileOf(name)),
        (flow, setting) => setting.Value?.GetValueKind() switch
        {
            null => flow.Without(setting.Key),
            JsonValueKind.Array => flow.With(setting.Key, setting.Value.AsArray().Select(item => (double)item!)),
            JsonValueKind.Number => flow.With(setting.Key, (double)setting.Value),
            _ => flow.With(setting.Key, (string)setting.Value!),
        });

    /// <summary>The same case as the words that follow `wpd run`.</summary>
    public static string[] Arguments(string name) =>
    [
        FileOf(name),
        .. Scratch.Set([.. Settings(name).Select(pair => $"{pair.Key}={pair.Value?.ToJsonString() ?? "null"}")]),
    ];

    private static string FileOf(string name) => Path.Combine(Shipped, name.Split(',')[0] + ".json");

    private static IEnumerable<(string Key, JsonNode? Value)> Settings(string name)
    {
        Assert.True(Overrides.ContainsKey(name), $"Shrink {name} in Fixtures/shrunk/overrides.json, and pin it.");

        // About ten times the residual at which the collision remainder, in single precision, stops a run.
        yield return ("solver.tolerance", 1e-8);
        yield return ("solver.particleTolerance", 1e-7);
        yield return ("solver.maxIterations", 5000.0);
        foreach ((string key, JsonNode? value) in Overrides[name]!.AsObject())
        {
            yield return (key, key == "mesh.path" ? Path.Combine(Fixtures, (string)value!) : value);
        }
    }
}
