namespace Cluster.WPD.Solver.Tests;

/// <summary>Drives a run on one rank.</summary>
internal static class Stepping
{
    public static IEnumerable<Progress> Steps(this Simulation run, int limit) =>
        Enumerable.Range(0, limit).Select(_ => run.Step(() => false));

    public static Progress End(this Simulation run) =>
        run.Steps(5000).First(progress => progress.Status != Status.Running);

    /// <summary>A run of a problem on the same grids, which starts from this one's flow.</summary>
    public static Simulation Seeding(this Simulation run, Problem problem)
    {
        Simulation seeded = Answer.Start(problem);
        StoredField? distribution = run.Fields.FirstOrDefault(field => field.Name == "distribution");
        double[] values = new double[problem.Velocity.StoredNodes];
        foreach ((int cell, CellResult result) in run.Collect().Cells.Index())
        {
            distribution?.Read(cell, values);
            seeded.Seed(cell, result.State, distribution is null ? null : problem.Velocity, values);
        }

        seeded.BeginFromSeed();
        return seeded;
    }
}
