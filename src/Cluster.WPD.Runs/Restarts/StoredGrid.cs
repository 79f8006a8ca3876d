using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>A run whose case leaves the velocity grid open goes on with the one that it had when it stopped.</summary>
internal static class StoredGrid
{
    private const string Directions = "collision.directions";

    /// <summary>The case on the checkpoint's grid if it is that run's, or else null.</summary>
    public static Case? For(Case flow, StoredRun run)
    {
        Problem problem = flow.Problem;
        if (!problem.Velocity.IsStretched)
        {
            return null;
        }

        (CheckpointHeader header, string[] changes) = (run.Checkpoint.Header, run.Changes);
        VelocityBox stored = HeaderNumbers.ToVelocityBox(header, problem.Geometry);
        if (stored.IsStretched)
        {
            return changes.Length == 0 ? flow with { Problem = problem with { Velocity = stored } } : null;
        }

        // Format 1 wrote the uniform grid that it chose into its case. Any other uniform grid was the user's.
        bool IsChoice(string key) => key.StartsWith("velocity.", StringComparison.Ordinal)
            || (key == Directions && problem.CollisionDirections == VelocityAdvisor.Directions(problem));
        if (!changes.All(IsChoice) || !IsSame(stored, VelocityAdvisor.Choose(problem)))
        {
            return null;
        }

        JsonNode before = JsonNode.Parse(header.CaseJson)!, json = JsonNode.Parse(flow.Json)!;
        json["velocity"] = before["velocity"]!.DeepClone();
        json["collision"]!["directions"] = before["collision"]!["directions"]!.DeepClone();
        return flow with
        {
            Json = JsonText.Of(json),
            Problem = problem with { Velocity = stored, CollisionDirections = (int)json["collision"]!["directions"]! },
        };
    }

    private static bool IsSame(VelocityBox a, VelocityBox b) =>
        (a.NodesX, a.NodesY, a.NodesZ) == (b.NodesX, b.NodesY, b.NodesZ)
        && new Vec3(a.ExtentX / b.ExtentX - 1, a.ExtentY / b.ExtentY - 1, a.ExtentZ / b.ExtentZ - 1).Length < 1e-9;
}
