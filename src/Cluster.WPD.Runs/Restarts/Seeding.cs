using System.Numerics.Tensors;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Gives a simulation a checkpoint's flow, and nothing of the iteration that found it.</summary>
internal static class Seeding
{
    private const string State = "state", Distribution = "distribution";

    /// <summary>Collective. Stored densities and speeds are multiplied by the two factors.</summary>
    public static void Apply(
        Checkpoint checkpoint, Simulation simulation, ICommunicator ranks, double density = 1, double speed = 1)
    {
        ranks.Together(() =>
        {
            IReadOnlyList<int> cells = simulation.OwnedCells;
            GasState[] states = new GasState[cells.Count];
            Fields factors = new(density, new Vec3(speed, speed, speed), speed * speed, speed * speed);
            int width = Enumerable.Range(FlowFields.Count, Fields.Count - FlowFields.Count + 1)
                .FirstOrDefault(count => checkpoint.Holds(State, count), FlowFields.Count);
            checkpoint.Read(
                State, width, cells, (cell, values) => states[cell] = GasState.From(factors * Fields.Read(values)));

            VelocityBox box = HeaderNumbers.ToVelocityBox(checkpoint.Header, simulation.Problem.Geometry).Scaled(speed);
            if (simulation.Fields.Any(field => field.Name == Distribution)
                && checkpoint.Holds(Distribution, box.StoredNodes))
            {
                double[] scaled = new double[box.StoredNodes];
                checkpoint.Read(Distribution, box.StoredNodes, cells, (cell, values) =>
                {
                    TensorPrimitives.Multiply(values, density / (speed * speed * speed), scaled);
                    simulation.Seed(cell, states[cell], box, scaled);
                });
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
