namespace Cluster.WPD.Solver;

/// <summary>
/// Finds a wind in a closed chamber whose walls stand still. Only heat moves such gas. It creeps along a wall at about
/// a third of the heat flux over the pressure, and thermal stress drives less, so no true speed reaches that ratio.
/// </summary>
internal static class WindAudit
{
    // Slower gas, as a share of the speed of sound, is at rest as far as a converged run can tell.
    private const double Calm = 1e-4;

    /// <summary>Collective.</summary>
    public static string? Warning(Problem problem, Solution solution)
    {
        bool[] isStill = StillRegions(problem);
        if (!isStill.Contains(true))
        {
            return null;
        }

        (double Value, PlacedCell Cell) Largest(Func<CellResult, double> of) =>
            solution.Worst(problem.Part, cell => isStill[problem.Part.Regions[cell]] ? of(solution.Cells[cell]) : -1);
        double creep = Largest(cell => cell.HeatFlux.Length / cell.State.Pressure).Value;
        (double speed, PlacedCell fastest) = Largest(cell => cell.State.Velocity.Length);
        double most = creep + Calm * problem.Gas.SoundSpeed(fastest.Result.State.Temperature);
        Units units = problem.Units;
        return speed > most
            ? $"At {units.Place(fastest.Centre)} the gas moves at {units.SpeedText(speed)}, in a closed chamber whose "
                + $"walls stand still. Its heat flux can drive at most {units.SpeedText(most)}, so this wind is false, "
                + "and so is the heat that it carries. Lower solver.tolerance, or refine the mesh there."
            : null;
    }

    // Gas that starts in motion keeps it, unless a wall brakes it.
    private static bool[] StillRegions(Problem problem)
    {
        MeshOutline outline = problem.Outline;
        ILookup<int, BoundaryCondition> sides = outline.Faces
            .Select((face, index) => (Region: outline.Regions[index], face.Boundary)).Distinct()
            .ToLookup(side => side.Region, side => problem.Boundaries[side.Boundary]);
        return [.. Enumerable.Range(0, outline.RegionCount).Select(region =>
            sides[region].All(side => side is { IsClosed: true } and not Wall { Moves: true })
            && (problem.Initial.Velocity == default
                || sides[region].Any(side => side is Wall { Accommodation: > 0 })))];
    }
}
