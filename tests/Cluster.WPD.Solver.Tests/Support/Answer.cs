using Cluster.WPD.Partitioning;

namespace Cluster.WPD.Solver.Tests;

/// <summary>A converged run.</summary>
internal sealed record Answer(Problem Problem, Solution Solution, int Iterations, int Evaluations)
{
    public IEnumerable<GasState> States => Solution.Cells.Select(cell => cell.State);

    public static Simulation Start(Problem problem, int threads = 1) =>
        new(problem, new int[problem.Mesh.CellCount], new SerialCommunicator(), threads);

    public static Answer To(Problem problem, int ranks = 1, int threads = 1, int limit = 1000)
    {
        Answer? answer = null;
        int[] partition = Partitioner.Split(problem.Mesh, ranks);
        InProcessRanks.Run(ranks, communicator =>
        {
            using Simulation run = new(problem, partition, communicator, threads);
            Progress progress;
            do
            {
                progress = run.Step(() => false);
            }
            while (progress.Status == Status.Running && run.Iterations < limit);

            Assert.True(progress.Status == Status.Converged, $"After {run.Iterations} iterations: {progress}");

            // The product never gathers whole fields, but a test wants them.
            Solution part = run.Collect();
            CellResult[] cells = [.. communicator.GatherAll(run.OwnedCells.Zip(part.Cells))
                .OrderBy(cell => cell.First).Select(cell => cell.Second)];
            SurfaceResult[] surface = [.. communicator.GatherAll(part.Surface).OrderBy(face => face.Face)];
            if (communicator.Rank == 0)
            {
                answer = new(problem, new(cells, surface), run.Iterations, run.CollisionEvaluations);
            }
        });
        return answer!;
    }

    public double Total(string boundary, Func<SurfaceResult, double> of) => Solution.Surface
        .Where(face => Problem.Mesh.BoundaryNames[Problem.Mesh.Faces[face.Face].Boundary] == boundary)
        .Sum(face => of(face) * Problem.Geometry.AreaOf(Problem.Mesh.Faces[face.Face]));

    public string[] Warnings => [.. Audit.Of(Problem), .. Audit.Of(Problem, Solution)];

    public double MassFlow(string boundary) => Total(boundary, face => face.MassFlux);

    public double Heat(string boundary) => Total(boundary, face => face.HeatFlux);

    public double Drag(string boundary) => Total(boundary, face => face.Traction.X);

    /// <summary>The largest difference in any field.</summary>
    public double Distance(Answer other) =>
        States.Zip(other.States, (a, b) => (a.Values - b.Values).Abs().Largest).Max();
}
