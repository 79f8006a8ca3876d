namespace Cluster.WPD.Solver;

internal delegate void CellReader(int cell, Span<double> values);

internal delegate void CellWriter(int cell, ReadOnlySpan<double> values);

/// <summary>A part of the solver's state with the same number of values in each cell. Cells count as in <see cref="Simulation.OwnedCells"/>.</summary>
/// <param name="Name">Its name in a checkpoint.</param>
/// <param name="Width">Values per cell.</param>
/// <param name="IsSingle">Whether single precision holds the values exactly.</param>
/// <param name="Read">Copies a cell's values out of the solver.</param>
/// <param name="Write">Copies them into it.</param>
internal sealed record StoredField(string Name, int Width, bool IsSingle, CellReader Read, CellWriter Write)
{
    public static unsafe StoredField OfStates(GasState* states) =>
        new("state", 4, false, (cell, values) => states[cell].Values.CopyTo(values), (cell, values) => states[cell] = GasState.From(Vector256.Create(values)));
}
