namespace Cluster.WPD.Solver;

/// <summary>The temperatures from which a molecule does more than rotate.</summary>
/// <param name="Vibration">From which it vibrates enough to matter.</param>
/// <param name="Dissociation">From which it starts to break up.</param>
internal readonly record struct HeatLimits(double Vibration, double Dissociation);

/// <summary>Finds gas that is too hot for a model with rotation alone.</summary>
internal static class HeatAudit
{
    /// <summary>Collective.</summary>
    public static string? Warning(Problem problem, Solution solution)
    {
        if (problem.HeatLimits is not { } limits)
        {
            return null;
        }

        // Streams that cross without colliding have a high temperature, and excite nothing.
        double shadow = problem.ShadowDensity(), width = problem.Width;
        bool Collides(GasState state) => state.Density > shadow && problem.Gas.FreePath(state) < width;
        (double temperature, Vec3 hottest) =
            solution.Largest(problem.Part, cell => Collides(cell.State) ? problem.Gas.WholeTemperature(cell.State) : 0);
        Units units = problem.Units;
        string breaking = temperature > limits.Dissociation
            ? $", and above about {units.TemperatureText(limits.Dissociation)} they dissociate. Neither is"
            : ", which is not";
        return temperature > limits.Vibration
            ? $"The gas reaches {units.TemperatureText(temperature)} at {units.Place(hottest)}. "
                + $"Above about {units.TemperatureText(limits.Vibration)} its molecules vibrate{breaking} modelled, so "
                + "temperatures there are too high and densities too low."
            : null;
    }
}
