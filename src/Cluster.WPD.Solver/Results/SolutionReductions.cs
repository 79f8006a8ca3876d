namespace Cluster.WPD.Solver;

/// <summary>A cell of the whole mesh, by its number there.</summary>
internal readonly record struct PlacedCell(int Number, Vec3 Centre, CellResult Result);

/// <summary>What all ranks together find of an answer. None of it depends on the partition.</summary>
internal static class SolutionReductions
{
    /// <summary>The largest value of a measure, and the centre of the first cell that has it, on every rank.</summary>
    public static (double Value, Vec3 Centre) Largest(
        this Solution solution, MeshPart part, Func<CellResult, double> measure)
    {
        (double value, PlacedCell cell) = solution.Worst(part, cell => measure(solution.Cells[cell]));
        return (value, cell.Centre);
    }

    /// <summary>The same with that whole cell, for a measure that takes its place among the rank's own.</summary>
    public static (double Value, PlacedCell Cell) Worst(
        this Solution solution, MeshPart part, Func<int, double> measure)
    {
        int own = Enumerable.Range(0, part.Owned).MaxBy(measure);
        (double Value, PlacedCell Cell)[] found =
            solution.Ranks.GatherAll([(measure(own), solution.Placed(part, own))]);
        return solution.Ranks.Share(
            [.. found.OrderByDescending(one => one.Value).ThenBy(one => one.Cell.Number).Take(1)])[0];
    }

    /// <summary>Gives rank 0 the cells that it asks for, and the others none.</summary>
    public static Dictionary<int, PlacedCell> Fetch(this Solution solution, MeshPart part, IEnumerable<int> numbers)
    {
        int[] wanted = solution.Ranks.Share([.. numbers.Distinct()]);
        return solution.Ranks.GatherAll(wanted.Select(part.OwnCell).Where(cell => cell >= 0)
                .Select(cell => solution.Placed(part, cell)))
            .ToDictionary(cell => cell.Number);
    }

    public static PlacedCell Placed(this Solution solution, MeshPart part, int cell) =>
        new(part.Cells[cell], part.Mesh.Centres[cell], solution.Cells[cell]);
}
