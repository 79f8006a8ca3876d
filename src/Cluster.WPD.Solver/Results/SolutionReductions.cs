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
        int own = Enumerable.Range(0, part.Owned).MaxBy(cell => measure(solution.Cells[cell]));
        (int Number, double Value, Vec3 Centre)[] found =
            solution.Ranks.GatherAll([(part.Cells[own], measure(solution.Cells[own]), part.Mesh.Centres[own])]);
        return solution.Ranks.Share([.. found.OrderByDescending(cell => cell.Value).ThenBy(cell => cell.Number).Take(1)
            .Select(cell => (cell.Value, cell.Centre))])[0];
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
