using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>A mass flow finds its own pressure, so only the answer gives the Knudsen number of such a flow.</summary>
internal static class FoundScales
{
    /// <summary>Whether the scales rest on a pressure that is only expected. A stream's are its own.</summary>
    public static bool AreAwaited(Case flow) =>
        flow.Scales.State.Velocity == default && flow.Problem.Boundaries.Any(side => side is MassFlowInlet);

    /// <summary>
    /// Collective. The case with the scales of the gas upstream, for which an inlet of a mass flow now counts with the
    /// mean pressure beside it.
    /// </summary>
    public static Case Of(Case flow, Solution solution)
    {
        if (!AreAwaited(flow))
        {
            return flow;
        }

        static GasState? Behind(BoundaryFlow boundary) => boundary.Condition is MassFlowInlet { Vessel: var vessel }
            ? vessel with { Density = boundary.Mean(face => face.Gas.Pressure) / vessel.Temperature }
            : boundary.Condition.Outside;
        GasState upstream = BoundaryFlow.Of(flow.Problem, solution).Select(Behind).OfType<GasState>()
            .Where(state => state.IsPhysical).DefaultIfEmpty(flow.Scales.State).MaxBy(state => state.Pressure);
        return flow with { Scales = flow.Scales with { State = solution.Ranks.Share([upstream])[0] } };
    }
}
