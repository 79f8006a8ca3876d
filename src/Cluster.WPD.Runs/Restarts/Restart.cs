using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>How a simulation took its state from a checkpoint.</summary>
/// <param name="Past">The run that goes on, with its history and counts; null when a changed case begins anew.</param>
/// <param name="Notice">The same in words.</param>
internal sealed record Restart(CheckpointHeader? Past, string Notice)
{
    /// <summary>
    /// Blocks that choose the units or the start, and leave the answer in the user's units as it was.
    /// </summary>
    private static readonly string[] Incidental = ["initial.", "reference.", "velocity."];

    /// <summary>
    /// Collective. Resumes the stored run if the case is the same, and otherwise starts from its field.
    /// </summary>
    public static Restart Apply(StoredRun run, Case flow, Simulation simulation, ICommunicator ranks)
    {
        (Checkpoint checkpoint, Units stored, string[] changes) = run;
        CheckpointHeader header = checkpoint.Header;
        Units units = flow.Units;
        double density = stored.Density / units.Density;
        double speed = stored.Speed / units.Speed;
        double[] ratios = [density, speed, stored.Length / units.Length];
        bool hasSamePlates = HasSamePlates(header, flow.Problem.Outline);
        if (changes.Length > 0 || !hasSamePlates || ratios.Any(ratio => Math.Abs(ratio - 1) > 1e-12))
        {
            // The units follow the free stream, so a sweep of it is best started from the numbers as they are.
            bool isSameFlow =
                changes.All(key => Incidental.Any(block => key.StartsWith(block, StringComparison.Ordinal)));
            Seeding.Apply(checkpoint, simulation, ranks, isSameFlow ? density : 1, isSameFlow ? speed : 1);
            string[] differences = hasSamePlates ? changes : [.. changes, "the walls inside its mesh"];
            string what = differences.Length > 0 ? string.Join(", ", differences) : "its reference length or state";
            return new(
                null, $"Seeded from '{checkpoint.Path}', whose case differs in {what}. The counts start at zero.");
        }

        string notice = $"Resumed from '{checkpoint.Path}' after iteration {header.Iterations}.";
        if (!Registers.AreCurrent(header.Scalars))
        {
            header = header with { IsConverged = false };
            notice += " Its release had other discrete equations, so the run goes on until it meets the present ones.";
        }

        if (!simulation.CanResume(header.Scalars)
            || !ranks.Together(() => simulation.Fields.All(field => checkpoint.Holds(field.Name, field.Width))))
        {
            Seeding.Apply(checkpoint, simulation, ranks);
            return new(
                header, notice + " It is from another release, so the iteration starts afresh from the stored flow.");
        }

        foreach (StoredField field in simulation.Fields)
        {
            ranks.Together(() => checkpoint.Read(field.Name, field.Width, simulation.OwnedCells, field.Write));
        }

        simulation.Resume(header.Scalars);
        return new(header, notice);
    }

    /// <summary>The rest of an identity, the hash of the cells, changes with the unit of length.</summary>
    private static bool HasSamePlates(CheckpointHeader header, MeshOutline mesh)
    {
        static string PlatesIn(string identity) => identity[MeshIdentity.CellsIn(identity).Length..];

        return PlatesIn(header.MeshIdentity) == PlatesIn(mesh.Identity);
    }
}
