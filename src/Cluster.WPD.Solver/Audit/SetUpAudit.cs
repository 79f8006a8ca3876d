namespace Cluster.WPD.Solver;

/// <summary>Finds what a case asks for and cannot get.</summary>
internal static class SetUpAudit
{
    /// <summary>The end of the slip regime.</summary>
    public const double LargestContinuumKnudsen = 0.1;

    // Facets of a curve that follows a wall's velocity are tilted by less than this sine.
    private const double Tilt = 0.2;

    public static IEnumerable<string> Warnings(Problem problem)
    {
        MeshOutline outline = problem.Outline;
        foreach (IGrouping<int, Face> faces in outline.Faces.GroupBy(face => face.Boundary))
        {
            if (problem.Boundaries[faces.Key] is Wall { Moves: true } wall
                && faces.MaxBy(face => Math.Abs(wall.VelocityAt(face.Centre).Dot(face.Normal))) is var worst
                && wall.VelocityAt(worst.Centre) is var velocity
                && Math.Abs(velocity.Dot(worst.Normal)) > Tilt * velocity.Length)
            {
                yield return $"The velocity of '{outline.BoundaryNames[faces.Key]}' is not along the wall at "
                    + $"{problem.Units.Place(worst.Centre)}. A wall can only slide, so its normal part is dropped. "
                    + "To move a body, move the far field the other way.";
            }
        }

        if (problem.Boundaries.Any(side => side is Vacuum or Wall { Sticking: > 0 }) && !problem.OutsideStates().Any())
        {
            yield return "Gas leaves into a vacuum or a pump and no boundary supplies any, so the steady state is "
                + "empty. Make the inlet a reservoir.";
        }

        double knudsen = problem.Knudsen(problem.Upstream());
        if (problem.Solver.Scheme == Scheme.Ns && knudsen > LargestContinuumKnudsen)
        {
            yield return $"The free path is {knudsen:G2} times the domain's width, where the Navier-Stokes equations "
                + "do not hold. Leave out solver.scheme.";
        }
    }
}
