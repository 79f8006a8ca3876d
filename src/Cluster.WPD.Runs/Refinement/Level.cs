using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>One run of a refinement: a mesh and a velocity grid.</summary>
/// <param name="Round">How often the mesh has been adapted to the flow.</param>
/// <param name="Splits">The cuts that this made.</param>
/// <param name="Division">Counts along the sequence of meshes, from the adapted one.</param>
/// <param name="Grade">Counts along the sequence of velocity grids, from the case's own.</param>
internal sealed record Level(int Round, string Splits, int Division = 0, int Grade = 0)
{
    // Each velocity grid has about 2.5 times the nodes of the last.
    private const double GradeRatio = 1.3;

    /// <summary>Of each side: 1, 2, 3, 4, 6, 8 and so on, so that the cells about double.</summary>
    public int Parts => Division == 0 ? 1 : (Division % 2 == 1 ? 2 : 3) << ((Division - 1) / 2);

    /// <summary>Divides the spacings of the case's velocity grid.</summary>
    public double Refinement => Math.Round(Math.Pow(GradeRatio, Grade), 2);

    /// <summary>Along either sequence, the first level's spacing over this one's.</summary>
    public double Fineness => Parts * Refinement;

    /// <summary>That of its folder.</summary>
    public string Name => $"adapted{Round}-mesh{Parts}-velocity{Refinement}";

    /// <summary>The case's own grids.</summary>
    public static Level First(Case flow) => new(0, SubdivisionKeys.SplitsOf(flow.Json));

    /// <summary>The case on this level's grids.</summary>
    /// <param name="flow">The user's.</param>
    /// <param name="accuracy">What the iteration's error must stay well below.</param>
    /// <param name="ranks">Those that share its mesh, if it is not to stay whole.</param>
    public Case Of(Case flow, double? accuracy, ICommunicator? ranks = null)
    {
        // A loose tolerance would let a level stop at its seed, and so agree with it.
        Problem problem = flow.Problem;
        SolverSettings usual = new();
        double share = Math.Min(1, 1e3 * accuracy ?? 1);
        List<string> settings =
        [
            $"mesh.{SubdivisionKeys.SplitsKey}={(Splits == "" ? "null" : $"\"{Splits}\"")}",
            $"mesh.{SubdivisionKeys.PartsKey}={Parts}",
            $"solver.tolerance={Math.Min(problem.Solver.Tolerance, share * usual.Tolerance)}",
            $"solver.particleTolerance={Math.Min(problem.Solver.ParticleTolerance, share * usual.ParticleTolerance)}",
        ];
        if (Grade > 0)
        {
            settings.Add($"velocity.refinement={problem.VelocityRefinement * Refinement}");
        }

        if (Grade > 0 && problem.Collision == CollisionModel.Boltzmann)
        {
            settings.Add($"collision.directions={Math.Min(problem.CollisionDirections + 2 * Grade, 32)}");
            if (problem.CollisionModes is (int x, int y, int z))
            {
                IEnumerable<int> modes = new[] { x, y, z }.Select(count =>
                    Math.Min(VelocitySection.Refined(count, Refinement), VelocitySection.MaxNodesPerAxis));
                settings.Add($"collision.modes=[{string.Join(',', modes)}]");
            }
        }

        return CaseFile.Parse(flow.Json, ".", settings, ranks);
    }
}
