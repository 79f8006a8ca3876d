using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>What a level that has not been run would take, scaled from one that has.</summary>
internal sealed record Forecast(double Cells, double StoredNodes, double Bytes, double Seconds)
{
    // A finer grid also takes more iterations.
    private const double TimePower = 1.2;

    /// <param name="levels">Those of one adapted mesh.</param>
    /// <param name="level">The one to come.</param>
    /// <param name="dimensions">The mesh's.</param>
    public static Forecast Of(IReadOnlyList<LevelResult> levels, Level level, int dimensions)
    {
        LevelResult from = levels
            .Where(each => each.Level.Division <= level.Division && each.Level.Grade <= level.Grade)
            .MaxBy(each => each.Bytes)!;

        // A one-dimensional flow is divided one way only.
        LevelResult? halved = levels.FirstOrDefault(each => each.Level.Parts == 2);
        double ways = halved is null ? dimensions : Math.Log2((double)halved.Cells / levels[0].Cells);
        double cells = Math.Pow((double)level.Parts / from.Level.Parts, ways);
        double finer = level.Refinement / from.Level.Refinement, nodes = Math.Pow(finer * GridPlan.Widening(finer), 3);
        return new(
            Math.Round(cells * from.Cells), Math.Round(nodes * from.StoredNodes), cells * nodes * from.Bytes,
            Math.Pow(cells * nodes, TimePower) * from.Seconds);
    }

    /// <summary>The same once the level's true size is known.</summary>
    public Forecast Resized(double cells, double storedNodes)
    {
        double nodes = StoredNodes > 0 ? storedNodes : 0;
        double growth = cells / Cells * (StoredNodes > 0 ? nodes / StoredNodes : 1);
        return new(cells, nodes, growth * Bytes, Math.Pow(growth, TimePower) * Seconds);
    }

    public override string ToString()
    {
        string time = Seconds switch
        {
            >= 2 * 86400 => $"{Seconds / 86400:F0} days",
            >= 2 * 3600 => $"{Seconds / 3600:F0} hours",
            >= 120 => $"{Seconds / 60:F0} minutes",
            _ => $"{Math.Ceiling(Seconds)} s",
        };
        string nodes = StoredNodes > 0 ? $" of {StoredNodes:F0} nodes" : "";
        return $"{Cells:F0} cells{nodes}, which take about {ByteCount.Text(Bytes)} of memory and {time} on these cores";
    }
}
