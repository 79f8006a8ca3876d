using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The two pressures that drive a flow, in the solver's units.</summary>
/// <param name="Inlets">The boundaries at the higher one.</param>
/// <param name="Outlets">Those at the lower one.</param>
/// <param name="Upstream">The gas behind the inlets.</param>
/// <param name="BackPressure">The lower one.</param>
internal sealed record Vessels(int[] Inlets, int[] Outlets, GasState Upstream, double BackPressure)
{
    public double Difference => Upstream.Pressure - BackPressure;

    /// <summary>
    /// Null unless every open boundary has gas at rest, or none, behind it: the same gas behind all inlets, and one
    /// lower pressure behind the rest.
    /// </summary>
    public static Vessels? Of(Problem problem)
    {
        IReadOnlyList<BoundaryCondition> all = problem.Boundaries;
        int[] open = [.. Enumerable.Range(0, all.Count).Where(i => all[i] is { IsClosed: false } and not Periodic)];
        if (open.Length < 2
            || !open.All(i => all[i] is Vacuum or (not MassFlowInlet and { Outside: { U: 0, V: 0, W: 0 } })))
        {
            return null;
        }

        // Two ways to give one pressure differ by round-off.
        static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-12 * Math.Max(a, b);
        GasState Behind(int boundary) => all[boundary].Outside ?? default;
        GasState upstream = open.Select(Behind).MaxBy(gas => gas.Pressure);
        double back = open.Min(i => Behind(i).Pressure);
        int[] outlets = [.. open.Where(i => Same(Behind(i).Pressure, back))], inlets = [.. open.Except(outlets)];
        return inlets.Length > 0 && inlets.Select(Behind).All(gas =>
            Same(gas.Pressure, upstream.Pressure) && Same(gas.Temperature, upstream.Temperature))
            ? new(inlets, outlets, upstream, back)
            : null;
    }
}
