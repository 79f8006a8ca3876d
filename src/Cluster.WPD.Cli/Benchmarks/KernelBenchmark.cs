using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cli.Benchmarks;

/// <summary>
/// The stages of a kinetic iteration on one thread, beside a copy of the distribution, which is too large for the
/// cache.
/// </summary>
internal static class KernelBenchmark
{
    public static IEnumerable<Figure> Planar(bool quick)
    {
        string[] size = quick ? ["mesh.cells=[8,8]"] : ["mesh.cells=[32,32]", "velocity.nodes=[64,64,32]"];
        return Run("cavity", ["gas.knudsen=1", "collision.modes=[16,16,12]", .. size]).Figures;
    }

    /// <summary>An update is one cell and node in one whole iteration.</summary>
    public static IEnumerable<Figure> Volume(bool quick)
    {
        string[] size = quick
            ? ["mesh.cells=[3,3,3]", "velocity.nodes=[12,12,12]"]
            : ["mesh.cells=[16,16,16]", "velocity.nodes=[32,32,32]"];
        (Figure[] figures, double iteration, double copy) =
            Run("cubic-cavity", ["collision.modes=[12,12,12]", .. size]);
        return [.. figures, new("Cell-node updates", 1e3 / iteration, "copies", 1e3 / copy, "million per core-second")];
    }

    // The times are in nanoseconds per cell and node.
    private static (Figure[] Figures, double Iteration, double Copy) Run(string name, string[] settings)
    {
        Problem problem = CaseFile.Load(Solves.Case(name), settings).Problem;
        int cells = problem.Mesh.CellCount, nodes = problem.Velocity.StoredNodes;
        using Simulation run = new(problem, new int[cells], new SerialCommunicator(), threads: 1);
        Table<double> from = run.Space.Arena.Table<double>(1, cells * nodes);
        Table<double> to = run.Space.Arena.Table<double>(1, cells * nodes);

        Stage[] stages = [.. Enum.GetValues<Stage>().Where(stage => stage != Stage.Collisions)];
        double[] least = [.. stages.Select(_ => double.MaxValue)];
        double copy = double.MaxValue;
        for (int step = 0; step < 8; step++)
        {
            double[] before = [.. stages.Select(stage => run.Clock[stage])];
            run.Step(() => false);
            least = [.. stages.Select((stage, i) => Math.Min(least[i], run.Clock[stage] - before[i]))];
            copy = Math.Min(copy, Figure.Times(1, () => from[0].CopyTo(to[0]))[0]);
        }

        double perNode = 1e9 / cells / nodes;
        Figure Beside(string name, double seconds) =>
            new(name, perNode * seconds, "a copy", perNode * copy, "ns per cell and node");
        Figure[] figures =
        [
            Beside("Residual", least[Array.IndexOf(stages, Stage.Residual)]),
            Beside("Sweep and update", least[Array.IndexOf(stages, Stage.Sweeps)]),
            Beside("Boundaries", least[Array.IndexOf(stages, Stage.Boundaries)]),
            Beside("Moments", least[Array.IndexOf(stages, Stage.Moments)]),
            Beside("Iteration without the operator", least.Sum()),
        ];
        return (figures, perNode * least.Sum(), perNode * copy);
    }
}
