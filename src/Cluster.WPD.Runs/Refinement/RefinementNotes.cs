using System.Text.Json.Nodes;
using Cluster.WPD.Cases;

namespace Cluster.WPD.Runs;

/// <summary>What a refinement has to tell the user, in sentences.</summary>
internal static class RefinementNotes
{
    /// <param name="flow">The user's case.</param>
    /// <param name="ladder">The levels so far.</param>
    /// <param name="ending">Why they are not all that was wanted, if a level is the cause.</param>
    public static string[] Of(Case flow, Ladder ladder, string? ending)
    {
        IEnumerable<string?> notes =
        [
            ending, .. Progress(flow, ladder), Adapted(ladder),
            (string?)JsonNode.Parse(flow.Json)!["mesh"]!["type"] == "file"
                ? "The mesh is imported, so the boundary's own facets are not improved: the bounds are for the "
                    + (flow.Problem.Geometry.IsSpatial
                        ? "polyhedron that was drawn, and not for a curved surface that it stands for."
                        : "polygon that was drawn, and not for a curve that it stands for.")
                : null,
            ladder.HasVelocities
                ? "The bounds are for the grids alone, and not for the models of gas and wall or the domain's size."
                : "The bounds are for the mesh alone, and not for the Navier-Stokes equations or the domain's size.",
        ];
        return [.. notes.OfType<string>()];
    }

    /// <summary>Where the bounds stand, and what is still needed.</summary>
    public static string[] Progress(Case flow, Ladder ladder) =>
        [.. Verdict(flow, ladder).Append(Needs(ladder)).OfType<string>()];

    private static IEnumerable<string> Verdict(Case flow, Ladder ladder)
    {
        string[] kinds = LevelResult.KindsIn(flow);
        string Name(LoadEstimate load) =>
            $"the {kinds[load.Index % kinds.Length]} of '{flow.Problem.Mesh.BoundaryNames[load.Index / kinds.Length]}'";
        if (!ladder.IsJudged)
        {
            yield return "There are too few levels to tell whether they are converging, so no load has a bound.";
            yield break;
        }

        foreach (IGrouping<bool, LoadEstimate> loads in
            ladder.Estimates.Where(load => load.Error is null).GroupBy(load => load.IsLimitedByMesh))
        {
            yield return $"The {(loads.Key ? "meshes" : "velocity grids")} are not yet converging in "
                + $"{string.Join(", ", loads.Select(Name))}, for which there is no bound.";
        }

        if (ladder.Worst is { Error: not null } worst)
        {
            yield return worst.Share == 0
                ? "No load changes with the grids."
                : $"The widest bound is {Percent(worst.Share)}, on {Name(worst)}"
                    + (Math.Abs(worst.Value) < worst.Scale ? ", a slight load that is held against a larger. " : ". ")
                    + $"The {(worst.IsLimitedByMesh ? "mesh" : "velocity grid")} limits it.";
        }

        if (ladder.Accuracy is { } accuracy)
        {
            yield return $"The accuracy of {Percent(accuracy)} is {(ladder.IsAccurate ? "met" : "not met")}.";
        }
    }

    private static string? Needs(Ladder ladder) => ladder.Needed is not { } needed ? null
        : $"{(ladder.IsConverging ? "Meeting it needs at least" : "The next level has")} {needed}."
            + (needed.Bytes > ladder.Memory
                ? $" There is only {ByteCount.Text(ladder.Memory)}; add --restart on more nodes to go on."
                : "");

    private static string? Adapted(Ladder ladder) =>
        ladder.Levels.LastOrDefault(each => each.Level.Division == 0) is { Level.Round: > 0 } adapted
            ? $"Cells were halved at walls and steep gradients, from {ladder.Levels[0].Cells} to {adapted.Cells}, "
                + "before the whole mesh was divided."
            : null;

    private static string Percent(double share) => $"{double.Parse($"{100 * share:G2}", provider: null)} %";
}
