namespace Cluster.WPD.Solver;

/// <summary>Holds an answer against what is known of any such flow, and says where it cannot be trusted.</summary>
internal static class Audit
{
    /// <summary>What needs no answer.</summary>
    public static IEnumerable<string> Of(Problem problem) => SetUpAudit.Warnings(problem);

    /// <summary>Collective. Only rank 0 gets the warnings.</summary>
    public static IEnumerable<string> Of(Problem problem, Solution solution)
    {
        BoundaryFlow[] boundaries = BoundaryFlow.Of(problem, solution);
        WallAudit walls = new(problem, solution, boundaries);
        string? choking = BoundsAudit.Choking(problem, solution), freezing = BoundsAudit.Freezing(problem, solution);
        string? heat = HeatAudit.Warning(problem, solution);
        Supply supply = Supply.Of(problem, solution, boundaries);
        string? wind = WindAudit.Warning(problem, solution), cold = SecondLawAudit.Cold(problem, solution, supply);
        string? entropy = SecondLawAudit.Entropy(problem, solution, supply);
        IEnumerable<string?> found = solution.Ranks.Rank > 0 ? [] :
        [
            .. boundaries.Select(boundary => boundary.Condition.Warning(boundary)),
            wind,
            cold,
            entropy,
            .. boundaries.Select(boundary => SecondLawAudit.Recovery(problem, boundary, supply)),
            .. boundaries.Select(boundary => RayAudit.Warning(problem, boundary, boundaries)),
            .. walls.Warnings(),
            choking,
            BoundsAudit.Imbalance(problem, boundaries),
            freezing,
            heat,
        ];
        return found.OfType<string>();
    }
}
