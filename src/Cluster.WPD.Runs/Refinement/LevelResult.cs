using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>What a level found, read from its files so that a restart sees the same.</summary>
/// <param name="Level">Which.</param>
/// <param name="Loads">For each boundary in turn, those of <see cref="KindsIn"/>, in the user's units.</param>
/// <param name="Yardsticks">For each load.</param>
internal sealed record LevelResult(Level Level, double[] Loads, Yardstick[] Yardsticks)
{
    public int Cells { get; init; }

    /// <summary>Per cell; zero without a distribution.</summary>
    public int StoredNodes { get; init; }

    public int Iterations { get; init; }

    public double Seconds { get; init; }

    /// <summary>What all ranks together allocate.</summary>
    public double Bytes { get; init; }

    public static string[] KindsIn(Case flow) =>
        [.. "xyz"[..flow.Problem.Outline.Dimensions].Select(axis => $"force along {axis}"), "heat", "mass flow"];

    /// <summary>From a case with its whole mesh.</summary>
    public static LevelResult Read(Level level, Case flow, StoredResult stored)
    {
        Problem problem = flow.Problem;
        double[] LoadsOn(string name) =>
            (stored.Find("boundaries", name, "force"), stored.Number("boundaries", name, "heat"),
                stored.Number("boundaries", name, "massFlow"))
            is (JsonArray force, not double.NaN and var heat, not double.NaN and var mass)
            && force.Count == problem.Outline.Dimensions && force.All(entry => entry is JsonValue)
                ? [.. force.Select(entry => (double)entry!), heat, mass]
                : throw new BadInputException($"The summary in '{stored.Folder}' has no loads on '{name}'.");
        int cells = problem.Mesh.CellCount, faces = problem.Outline.Faces.Length;
        return new(level, [.. problem.Mesh.BoundaryNames.SelectMany(LoadsOn)], Yardstick.Of(flow, stored))
        {
            Cells = cells,
            StoredNodes = stored.Number("storedNodes") is > 0 and double nodes ? (int)nodes : 0,
            Iterations = (int)stored.Number("iterations"),
            Seconds = stored.Number("wallSeconds"),
            Bytes = Simulation.MemoryEstimate(problem, cells, 0, faces, 1),
        };
    }

    /// <summary>The cells' gas, in the solver's units.</summary>
    public static GasState[] States(Case flow, StoredResult stored)
    {
        Units units = flow.Units;
        double[] density = stored.Column("density"), temperature = stored.Column("temperature");
        double[] u = stored.Column("u"), v = stored.Column("v"), w = stored.IsSpatial ? stored.Column("w") : [];
        return density.Length != flow.Problem.Outline.CellCount
            ? throw new BadInputException($"The cells in '{stored.Folder}' are not those of its case.")
            :
            [
                .. density.Select((_, cell) => new GasState(
                    density[cell] / units.Density, new Vec3(u[cell], v[cell], w.ElementAtOrDefault(cell)) / units.Speed,
                    temperature[cell] / units.Temperature)),
            ];
    }
}
