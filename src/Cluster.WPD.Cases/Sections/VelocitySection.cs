using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys under "velocity".</summary>
internal static class VelocitySection
{
    public const int MaxNodesPerAxis = 1024;

    public const double MaxRefinement = 16;

    private const string Refinement = "refinement";
    private const double MaxNodes = 1 << 24;

    /// <summary>Stands in a problem until its grid has been read or chosen.</summary>
    public static VelocityBox Unchosen(Geometry geometry) => new(0, 0, 0, 0, 0, 0) { IsFolded = !geometry.IsSpatial };

    /// <summary>Gives a problem its grid, and the operator's directions that suit it.</summary>
    public static Problem Read(CaseSection velocity, CaseSection collision, Problem problem, Units units)
    {
        problem = problem with { VelocityRefinement = velocity.Has(Refinement) ? velocity.Number(Refinement) : 1 };
        string[] GridKeys() => [.. velocity.Names.Except([Refinement])];

        // A full case records a stretched grid twice. Unless nodes or extent have since been edited, it is still open.
        if (velocity.Has("stretched"))
        {
            double[] recorded = velocity.Get<double[]>("stretched");
            bool IsAsRecorded(string key, Range part) =>
                !velocity.Has(key) || velocity.Get<double[]>(key).SequenceEqual(recorded[part]);
            velocity.Remove(IsAsRecorded("nodes", ..3) && IsAsRecorded("extent", 3..) ? GridKeys() : ["stretched"]);
        }

        if (GridKeys().Length == 0 && VelocityAdvisor.Stretched(problem) is { } box)
        {
            double[] nodes = velocity.Set<double[]>("nodes", [box.NodesX, box.NodesY, box.NodesZ]);
            double[] extent = velocity.Set<double[]>(
                "extent", [box.ExtentX * units.Speed, box.ExtentY * units.Speed, box.ExtentZ * units.Speed]);
            velocity.Set<double[]>("stretched", [.. nodes, .. extent]);
            return box.StoredNodes > MaxNodes / (box.IsFolded ? 2 : 1)
                ? throw velocity.Refusal("nodes", TooMany(nodes))
                : problem with
                {
                    Velocity = box,
                    CollisionDirections = collision.Get("directions", VelocityAdvisor.Directions(problem)),
                };
        }

        return problem with
        {
            Velocity = Uniform(velocity, problem, units),
            CollisionDirections = collision.Get("directions", problem.CollisionDirections),
        };
    }

    /// <summary>
    /// The nodes or modes along a uniform axis once it is refined. Zero stays on a node or between two, and an even
    /// count is one that FFTW transforms quickly.
    /// </summary>
    public static int Refined(int count, double refinement)
    {
        static int Without(int n, int factor) => n % factor == 0 ? Without(n / factor, factor) : n;
        static bool IsQuick(int n) => n % 2 == 1 || Without(Without(Without(Without(n, 2), 3), 5), 7) == 1;
        double least = count * refinement * GridPlan.Widening(refinement);
        return Enumerable.Range(0, int.MaxValue / 4).Select(step => count + 2 * step)
            .First(n => n >= count * refinement && n > least - 1 && IsQuick(n));
    }

    private static string TooMany(double[] nodes) =>
        $"would have to be [{string.Join(", ", nodes)}] to span this case's speeds and temperatures, "
        + $"past the limit of {MaxNodes} in all. Check those, or give a coarser grid.";

    private static VelocityBox Uniform(CaseSection velocity, Problem problem, Units units)
    {
        bool areNodesGiven = velocity.Has("nodes");
        if (!areNodesGiven || !velocity.Has("extent"))
        {
            Complete(velocity, VelocityAdvisor.Choose(problem), units);
        }

        // Always from the written keys, so that the full case gives the same grid to the last bit.
        double[] extent =
        [
            .. velocity.Get<double[]>("extent")
                .Select(value => StateReader.Scaled(value, units.Speed, velocity.PathOf("extent"), 1e-3, 1e5)),
        ];
        double[] nodes = velocity.Get<double[]>("nodes");
        if (problem.Geometry.IsSpatial && nodes[2] % 2 != 0)
        {
            throw velocity.Refusal("nodes", $"has {nodes[2]} along z. In three dimensions that count must be even.");
        }

        if (problem.VelocityRefinement is > 1 and double refinement)
        {
            double[] refined = [.. nodes.Select(count => (double)Refined((int)count, refinement))];
            extent = [.. extent.Select((half, axis) => half * refined[axis] / nodes[axis] / refinement)];
            nodes = refined;
        }

        double count = nodes[0] * nodes[1] * nodes[2];
        return count <= MaxNodes && nodes.Max() <= MaxNodesPerAxis
            ? new((int)nodes[0], (int)nodes[1], (int)nodes[2], extent[0], extent[1], extent[2])
            {
                IsFolded = !problem.Geometry.IsSpatial,
            }
            : throw velocity.Refusal("nodes",
                areNodesGiven ? $"gives {count} nodes, and the limit is {MaxNodes}." : TooMany(nodes));
    }

    /// <summary>Takes what is missing from the advised grid. A given extent gets that grid's spacing.</summary>
    private static void Complete(CaseSection velocity, VelocityBox advised, Units units)
    {
        double[] advisedExtent =
        [
            advised.ExtentX * units.Speed, advised.ExtentY * units.Speed, advised.ExtentZ * units.Speed,
        ];
        int[] advisedNodes = [advised.NodesX, advised.NodesY, advised.NodesZ];
        double[] extent = velocity.Get("extent", advisedExtent);
        velocity.Get<double[]>("nodes",
            [
                .. advisedNodes.Select((count, axis) =>
                    4 * Math.Max(1, Math.Ceiling(count * extent[axis] / advisedExtent[axis] / 4 - 1e-6))),
            ]);
    }
}
