using System.Text.Json.Nodes;

namespace Cluster.WPD.IO;

/// <summary>Finds where two full cases differ in their equations or in the path to the answer.</summary>
internal static class CaseChanges
{
    /// <summary>Keys that may change within a run. The mesh is compared by its identity instead, wherever its file now lies.</summary>
    private static readonly string[] Free =
    [
        "name", "mesh.path", "checkpoint", "partition", "output", "reference.area", "solver.published",
        "solver.tolerance", "solver.particleTolerance", "solver.maxIterations",
    ];

    public static IReadOnlyList<string> Between(string storedJson, string json) => [.. Differences(JsonNode.Parse(storedJson), JsonNode.Parse(json), "")];

    private static IEnumerable<string> Differences(JsonNode? before, JsonNode? after, string key)
    {
        if (Free.Contains(key) || JsonNode.DeepEquals(before, after))
        {
            return [];
        }

        if (before is not (JsonObject or null) || after is not (JsonObject or null))
        {
            return [key];
        }

        return Names(before).Union(Names(after)).SelectMany(name => Differences(before?[name], after?[name], key == "" ? name : $"{key}.{name}"));
    }

    private static IEnumerable<string> Names(JsonNode? block) => block?.AsObject().Select(member => member.Key) ?? [];
}
