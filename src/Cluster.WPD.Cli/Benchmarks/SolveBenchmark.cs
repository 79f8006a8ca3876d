namespace Cluster.WPD.Cli.Benchmarks;

/// <summary>Whole solves, each beside another.</summary>
internal static class SolveBenchmark
{
    /// <summary>The rarefied cavity on two threads, on two ranks, and with ten times the cells.</summary>
    public static IEnumerable<Figure> Scaling(Solves solves, bool quick)
    {
        (int n, int plane, int depth) = quick ? (4, 12, 8) : (20, 32, 24);
        Solve Cavity(int x, int y, int ranks, int threads) =>
            solves.Run("cavity",
                ["gas.knudsen=1", $"mesh.cells=[{x},{y}]", $"velocity.nodes=[{plane},{plane},{depth}]"], ranks,
                threads);

        // Long enough for the compiling of each kernel on its first call not to count.
        Solve alone = Cavity(2 * n, 2 * n, 1, 1);
        yield return new("One thread", alone.Seconds, "two threads", Cavity(2 * n, 2 * n, 1, 2).Seconds, "s");
        yield return OnTwoRanks("One rank", alone, () => Cavity(2 * n, 2 * n, 2, 1));

        string[] cube = quick ? ["mesh.cells=[2,2,2]", "velocity.nodes=[8,8,8]"] : ["mesh.cells=[14,14,14]"];
        yield return OnTwoRanks(
            "One rank, in a volume", solves.Run("cubic-cavity", cube), () => solves.Run("cubic-cavity", cube, 2));

        Solve small = Cavity(n, n, 1, 2), large = Cavity(5 * n / 2, 4 * n, 1, 2);
        yield return new("Iteration at ten times the cells", large.Seconds / large.Iterations, $"at {n * n}",
            small.Seconds / small.Iterations, "s");
        yield return new("Memory at ten times the cells", large.Bytes / 1e6, $"at {n * n}", small.Bytes / 1e6, "MB");
        yield return new("Memory per added cell and node",
            (large.Bytes - small.Bytes) / (9.0 * n * n * plane * plane * depth / 2), "a double", sizeof(double),
            "bytes");
    }

    /// <summary>The published iterations beside the accelerated ones.</summary>
    public static IEnumerable<Figure> Iterations(Solves solves, bool quick)
    {
        Figure Race(string name, string flow, double patience, params string[] settings)
        {
            Solve ours = solves.Run(flow, settings);
            Solve theirs = solves.Run(flow, [.. settings, "solver.iteration=published"],
                limit: TimeSpan.FromSeconds(5 + patience * ours.Seconds));
            string note =
                !ours.Converged ? "the accelerated run did not converge"
                : theirs.Converged ? ""
                : "stopped unconverged, so a lower bound; ";
            return new($"{name}, published", theirs.Seconds, "accelerated", ours.Seconds, "s",
                ours.Converged ? $"{note}{theirs.Iterations} and {ours.Iterations} iterations" : note);
        }

        yield return Race("Couette flow at Kn 0.01", "paper/couette-kn0.01", quick ? 1 : 200,
            quick ? "mesh.cells=[1,10]" : "mesh.cells=[4,100]", "velocity.nodes=[16,16,12]");
        yield return Race("NS cavity at Re 1000", "paper/cavity-re1000", quick ? 1 : 12,
            quick ? "mesh.cells=[12,12]" : "mesh.cells=[100,100]", "solver.scheme=ns");
    }

    // A machine with no launcher that works still gets the other figures.
    private static Figure OnTwoRanks(string name, Solve alone, Func<Solve> solve)
    {
        try
        {
            return new(name, alone.Seconds, "two ranks", solve().Seconds, "s");
        }
        catch (BadInputException fault)
        {
            return new(name, alone.Seconds, "two ranks", double.NaN, "s",
                $"not measured; try --launcher. {fault.Message}");
        }
    }
}
