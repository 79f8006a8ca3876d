namespace Cluster.WPD.Solver;

/// <summary>Holds a whole answer against conservation, the choked flow, and what the velocity grid can hold.</summary>
internal static class BoundsAudit
{
    // On a coarse mesh a cell at a sharp throat overshoots the sonic mass flux by some percent.
    private const double Overshoot = 1.15;

    // An imbalance counts above this share of what passes, and above this share of what molecules carry one way.
    private const double Unbalanced = 0.01, Noise = 1e-6;

    /// <summary>Collective. No stream tube carries more than the sonic flux of the highest total pressure.</summary>
    public static string? Choking(Problem problem, Solution solution)
    {
        GasState[] sources = [.. problem.OutsideStates()];
        if (sources.Length == 0
            || problem.Boundaries.Any(condition => condition is Wall { Moves: true } or MassFlowInlet))
        {
            return null;
        }

        double pressure = sources.Max(source => problem.Gas.StagnationPressure(source));
        (double most, Vec3 place) = solution.Largest(problem.Part, cell => MassFlux(cell.State));
        double share = most / problem.Gas.ChokedFlux(pressure, problem.Coldest().Temperature);
        return share > Overshoot
            ? $"At {problem.Units.Place(place)} the mass flux is {share:0.00} times the choked "
                + $"flux from {problem.Units.PressureText(pressure)}, which no vessel at that pressure can drive. "
                + "Give an inlet from a vessel the type reservoir; otherwise refine the mesh there."
            : null;
    }

    /// <summary>In a steady flow all that enters leaves, and the forces on all boundaries cancel.</summary>
    public static string? Imbalance(Problem problem, BoundaryFlow[] boundaries)
    {
        double Total(Func<FaceFlow, double> of) => boundaries.Sum(boundary => boundary.Total(of));
        Vec3 Sliding(FaceFlow f) => problem.Boundaries[f.Face.Boundary].SlidingAt(f.Face.Centre, f.Face.Normal);
        double Energy(FaceFlow f) =>
            f.Flux.HeatFlux + Sliding(f).Dot(f.Flux.Traction - f.Flux.MassFlux / 2 * Sliding(f));
        double length = Total(_ => 1), pressure = Total(f => f.Gas.Pressure) / length;
        double speed = Total(f => Math.Sqrt(f.Gas.Temperature)) / length;
        Vec3 Gauge(FaceFlow f) => f.Flux.Traction - pressure * f.Face.Normal;
        double width = problem.Width;
        double section = width * (problem.Geometry.IsSpatial ? width : problem.Geometry.Depth(new(0, width / 2)));
        double Share(Func<FaceFlow, Vec3> flux, double molecular) =>
            problem.Geometry.Whole(new(Total(f => flux(f).X), Total(f => flux(f).Y), Total(f => flux(f).Z))).Length
            / (Total(f => problem.Geometry.Whole(flux(f)).Length) / 2 + Noise / Unbalanced * molecular * section);

        (string Name, double Share)[] balances =
        [
            ("mass flows through", Share(f => new(f.Flux.MassFlux, 0), pressure / speed)),
            ("forces on", Share(Gauge, pressure)),
            ("energy flows through", Share(f => new(Energy(f), 0), pressure * speed)),
        ];
        (string name, double share) = balances.MaxBy(balance => balance.Share);
        return share > Unbalanced
            ? $"The {name} the boundaries fail to cancel by {100 * share:0.#} % of their size, so the flow is not "
                + "steady yet. Lower solver.tolerance, and go on with --restart."
            : null;
    }

    /// <summary>Collective. Gas that is too cold for the grid collides slowly. That counts where it is dense.</summary>
    public static string? Freezing(Problem problem, Solution solution)
    {
        Gas held = problem.Gas with { FreezingTemperature = problem.FreezingTemperature() };
        double width = problem.Width;
        bool IsFrozen(CellResult cell) =>
            held.Freezing(cell.State.Temperature) > 2 && problem.Gas.FreePath(cell.State) < width;
        int frozen = (int)solution.Ranks.Sum(solution.Cells.Count(IsFrozen));
        if (frozen == 0)
        {
            return null;
        }

        Vec3 densest = solution.Largest(problem.Part, cell => IsFrozen(cell) ? cell.State.Density : -1).Centre;
        return $"In {frozen} cells, from {problem.Units.Place(densest)} on, the gas is colder than the "
            + $"{problem.Units.TemperatureText(held.FreezingTemperature)} that the velocity grid can hold, and its "
            + "collisions are slowed. Temperatures there and downstream are too high. For them, raise velocity.nodes.";
    }

    private static double MassFlux(GasState state) => state.Density * state.Velocity.Length;
}
