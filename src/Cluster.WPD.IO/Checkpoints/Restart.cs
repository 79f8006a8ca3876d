using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.IO;

/// <summary>How a simulation took its state from a checkpoint.</summary>
/// <param name="Past">The run that goes on, with its history and counts; null when a changed case begins anew.</param>
/// <param name="Notice">The same in words.</param>
internal sealed record Restart(CheckpointHeader? Past, string Notice)
{
    private const string State = "state", Distribution = "distribution";
    private const int StateWidth = 4;

    /// <summary>Collective. Finds the faults that need no simulation, since building one can take minutes.</summary>
    public static Checkpoint Open(string path, Mesh mesh, ICommunicator ranks)
    {
        Checkpoint? checkpoint = null;
        try
        {
            CheckpointHeader header = ranks.Together(() => (checkpoint = Checkpoint.Open(path)).Header);
            ranks.RequireSame(header.Sum(), $"The ranks found different files at '{path}'. Is another run writing it?");
            if (header.Cells != mesh.CellCount || header.MeshIdentity != mesh.Identity())
            {
                string cells = header.Cells == mesh.CellCount ? "as many cells, but in other places" : $"{header.Cells} cells, and the case's has {mesh.CellCount}";
                throw new BadInputException($"The checkpoint '{path}' is of another mesh: it has {cells}. Run without --restart, or restore the mesh keys.");
            }

            return checkpoint!;
        }
        catch
        {
            checkpoint?.Dispose();
            throw;
        }
    }

    /// <summary>Collective. Resumes the stored run if the case is the same, and otherwise starts from its field.</summary>
    public static Restart Apply(Checkpoint checkpoint, Case flow, Simulation simulation, ICommunicator ranks)
    {
        CheckpointHeader header = checkpoint.Header;
        IReadOnlyList<string> changes = CaseChanges.Between(header.CaseJson, flow.Json);
        if (changes.Count > 0)
        {
            Seed(checkpoint, simulation, ranks);
            return new(null, $"Seeded from '{checkpoint.Path}', whose case differs in {string.Join(", ", changes)}. The counts start at zero.");
        }

        string notice = $"Resumed from '{checkpoint.Path}' after iteration {header.Iterations}.";
        if (!simulation.Scalars.Keys.All(header.Scalars.ContainsKey) || !ranks.Together(() => simulation.Fields.All(field => checkpoint.Holds(field.Name, field.Width))))
        {
            Seed(checkpoint, simulation, ranks);
            return new(header, notice + " It is from another release, so the iteration starts afresh from the stored flow.");
        }

        foreach (StoredField field in simulation.Fields)
        {
            ranks.Together(() => checkpoint.Read(field.Name, field.Width, simulation.OwnedCells, field.Write));
        }

        simulation.Resume(header.Scalars);
        return new(header, notice);
    }

    private static void Seed(Checkpoint checkpoint, Simulation simulation, ICommunicator ranks)
    {
        ranks.Together(() =>
        {
            IReadOnlyList<int> cells = simulation.OwnedCells;
            GasState[] states = new GasState[cells.Count];
            checkpoint.Read(State, StateWidth, cells, (cell, values) => states[cell] = new(values[0], values[1], values[2], values[3]));

            VelocityBox box = checkpoint.Header.Velocity;
            if (simulation.Fields.Any(field => field.Name == Distribution) && checkpoint.Holds(Distribution, box.StoredNodes))
            {
                checkpoint.Read(Distribution, box.StoredNodes, cells, (cell, values) => simulation.Seed(cell, states[cell], box, values));
                return;
            }

            for (int cell = 0; cell < states.Length; cell++)
            {
                simulation.Seed(cell, states[cell], null, []);
            }
        });
        simulation.BeginFromSeed();
    }
}
