namespace Cluster.WPD.Solver;

/// <summary>Finds gas that is colder, and walls that are hotter, than what the boundaries supply can make.</summary>
internal static class SecondLawAudit
{
    // A temperature counts as wrong from the same share as a load. A laminar boundary layer's total temperature truly
    // overshoots by a little less.
    private const double Tolerance = 0.05;

    // A leading edge is rarefied for about so many free paths.
    private const double EdgePaths = 10;

    /// <summary>
    /// Collective. Gas gets colder than every source only by expanding, and at most as it would without loss from the
    /// highest pressure.
    /// </summary>
    public static string? Cold(Problem problem, Solution solution, Supply supply)
    {
        Gas gas = problem.Gas;
        double highest = Math.Max(supply.Pressure, solution.Largest(problem.Part, cell => cell.State.Pressure).Value);
        double Least(GasState state) =>
            supply.Coldest * Math.Pow(Math.Min(state.Density * gas.WholeTemperature(state) / highest, 1), 1 / gas.Cp);
        (double shortfall, PlacedCell worst) = Worst(
            problem, solution, state => state.IsPhysical ? 1 - gas.WholeTemperature(state) / Least(state) : 0);
        Units units = problem.Units;
        return shortfall > Tolerance
            ? $"At {units.Place(worst.Centre)} the gas is at "
                + $"{units.TemperatureText(gas.WholeTemperature(worst.Result.State))}, though nothing cools it below "
                + $"{units.TemperatureText(supply.Coldest)}, and no expansion from {units.PressureText(highest)} "
                + "explains it. Temperatures and heat flows nearby are wrong. Refine the mesh there."
            : null;
    }

    /// <summary>
    /// Collective. A cold wall lowers the gas's entropy, but its friction lowers the total pressure too. So only a fall
    /// that raises the total pressure above every source's is false.
    /// </summary>
    public static string? Entropy(Problem problem, Solution solution, Supply supply)
    {
        // A hole or a shadow sorts free molecules by their velocity, which can leave them less entropy.
        Gas gas = problem.Gas;
        double longest = SetUpAudit.LargestContinuumKnudsen * problem.Width;
        double Fall(GasState state) => !state.IsPhysical || gas.FreePath(state) > longest ? 0 : Math.Min(
            supply.Entropy - Supply.EntropyOf(gas, state),
            Math.Log(gas.StagnationPressure(state) / supply.TotalPressure));
        (double fall, PlacedCell worst) = Worst(problem, solution, Fall);
        Units units = problem.Units;
        return fall > -gas.Cv * Math.Log(1 - Tolerance)
            ? $"At {units.Place(worst.Centre)} the gas, at "
                + $"{units.TemperatureText(gas.WholeTemperature(worst.Result.State))}, has less entropy than any "
                + "that enters, and more total pressure. No flow does that: it is the mesh's error, usually just ahead "
                + "of a shock. Refine the mesh there."
            : null;
    }

    /// <summary>A wall that is no heater gets no hotter than the gas that is brought to rest on it.</summary>
    public static string? Recovery(Problem problem, BoundaryFlow boundary, Supply supply)
    {
        // The work of a moving wall heats the gas without bound, if little leads it off.
        if (boundary.Condition is not Wall { FindsTemperature: true } wall || Supply.Heats(wall) || supply.Hottest == 0
            || problem.Boundaries.Any(side => side is Wall { Moves: true }))
        {
            return null;
        }

        // Free molecules bring up to their total enthalpy, cp T, and leave with only (cp - 1/2) T.
        Gas gas = problem.Gas;
        Breadths breadths = boundary.Breadths;
        double Most(FaceFlow f) => supply.Hottest * double.Lerp(
            1, gas.Cp / (gas.Cp - 0.5), 1 / (1 + breadths.OfArea(f.Face.Area) / (EdgePaths * gas.FreePath(f.Gas))));
        FaceFlow[] above = boundary.Where(f => f.Flux.Temperature > (1 + Tolerance) * Most(f)).Faces;
        if (above.Length == 0)
        {
            return null;
        }

        FaceFlow worst = above.MaxBy(f => f.Flux.Temperature / Most(f));
        Units units = problem.Units;
        return $"The wall '{boundary.Name}' reaches {units.TemperatureText(worst.Flux.Temperature)} at "
            + $"{units.Place(worst.Face.Centre)}, above the {units.TemperatureText(supply.Hottest)} of the hottest gas "
            + "brought to rest, though nothing else heats it. Refine the mesh at that wall.";
    }

    private static (double Value, PlacedCell Cell) Worst(
        Problem problem, Solution solution, Func<GasState, double> measure) =>
        solution.Worst(problem.Part, cell => measure(solution.Cells[cell].State));
}
