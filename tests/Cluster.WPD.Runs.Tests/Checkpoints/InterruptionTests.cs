using System.Diagnostics;
using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

/// <summary>A stop that comes inside an iteration, at a place that no signal could be aimed at.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("wpd");
    private readonly SerialCommunicator ranks = new();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_run_stopped_inside_the_collision_operator_restarts_on_the_unbroken_path()
    {
        string path = OutputFolder.CheckpointIn(folder.FullName);

        // Just large enough for the operator to look for a stop on its way through the cells.
        Case flow = Samples.Load(
            Samples.Cavity, "mesh.cells=[25,25]", "velocity.nodes=[32,32,32]", "collision.directions=2");
        Simulation Start() => new(flow.Problem, new int[flow.Problem.Mesh.CellCount], ranks, threads: 1);

        using Simulation unbroken = Start(), stopped = Start(), restarted = Start();
        RunRecord record = new(flow, stopped, past: null, Stopwatch.StartNew());
        Progress progress;
        do
        {
            progress = record.Step(() => stopped.CollisionEvaluations > 0);
        }
        while (progress.Status != Status.Interrupted && stopped.CollisionEvaluations < 2);

        Assert.Equal(Status.Interrupted, progress.Status);
        CheckpointWriter.Write(path, record.Header(), stopped.Fields, stopped.OwnedCells, ranks);
        using (StoredRun stored = StoredRun.Open(path, flow, ranks))
        {
            Assert.Equal(record.History, Restart.Apply(stored, flow, restarted, ranks).Past?.History);
        }

        foreach (Simulation simulation in (Simulation[])[unbroken, restarted])
        {
            while (simulation.Iterations < stopped.Iterations + 2)
            {
                simulation.Step(() => false);
            }
        }

        Assert.Equal((2, 2), (unbroken.CollisionEvaluations, restarted.CollisionEvaluations));
        Assert.All(CellQuantity.All(unbroken.Problem), quantity =>
            Assert.Equal(
                unbroken.Collect().Cells.Select(quantity.Of), restarted.Collect().Cells.Select(quantity.Of),
                (a, b) => Math.Abs(a - b) <= 1e-13));
    }
}
