using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

/// <summary>A result folder written from formulas instead of a solve, so that every number in it is known.</summary>
internal sealed class MadeUpRun : IDisposable
{
    private readonly DirectoryInfo temporary = Directory.CreateTempSubdirectory("wpd résult ");

    /// <param name="flow">The case.</param>
    /// <param name="state">The gas at a point, in the solver's units.</param>
    /// <param name="traction">
    /// The force by the gas per unit length of a face; its pressure along the normal by default.
    /// </param>
    /// <param name="run">A converged run by default.</param>
    /// <param name="heatFlux">Into a face; 0.25 by default.</param>
    public MadeUpRun(
        Case flow, Func<Vec3, GasState> state, Func<Face, Vec3>? traction = null, RunSummary? run = null,
        Func<Face, double>? heatFlux = null)
    {
        Mesh mesh = flow.Problem.Mesh;
        traction ??= face => state(face.Centre).Pressure * face.Normal;
        run ??= Converged;
        CellResult Cell(Vec3 at) => new(
            state(at), new(0.01, 0.02 * at.X, 0.03, 0.06 * at.Z, 0.07 * at.Z, -0.04), new(0.04, 0.05 * at.Y, at.Z),
            Curl(state, at));
        Solution = new(
            [.. mesh.Centres.Select(Cell)],
            [
                .. mesh.Faces.Index()
                    .Where(face => face.Item.IsBoundary)
                    .Select(face => new SurfaceResult(
                        face.Index, state(face.Item.Centre).Velocity.Dot(face.Item.Normal), traction(face.Item),
                        heatFlux?.Invoke(face.Item) ?? 0.25)),
            ])
        {
            Fluxes = [.. mesh.Faces.Select(face => state(face.Centre).EulerFlux(face.Normal))
                .Select(flux => new FaceFlux(flux.Mass, flux.Momentum, flux.Energy))],
        };
        HistoryRow[] history =
        [
            .. Enumerable.Range(1, run.Iterations)
                .Select(i => new HistoryRow(
                    i, 0.1 * i, Math.Pow(run.Residual, (double)i / run.Iterations), 1.0 / (i * i))),
        ];
        ResultWriter.Write(Folder, flow, Solution, run, history,
            flow.SamplePoints.ToDictionary(
                point => point.Name, point => Maxwellian(state(point.Position), flow.Problem.Velocity)));
    }

    public static RunSummary Converged => new()
    {
        Status = RunStatus.Converged,
        Version = "0.1.0",
        Iterations = 20,
        Residual = 1e-7,
        WallSeconds = 2,
    };

    public Solution Solution { get; }

    public string Folder => temporary.FullName;

    public StoredResult Result => StoredResult.Open(Folder);

    /// <summary>That of a planar result, or the slice across z.</summary>
    public StoredPlane Plane => Result.Planes.First();

    public static GasState Linear(Vec3 p) => new(2 + 0.1 * p.X, 0.3 * p.Y, -0.2 * p.X, 1 + 0.02 * p.X - 0.05 * p.Y);

    public string PathOf(string file) => Path.Combine(Folder, file);

    public void Dispose() => temporary.Delete(recursive: true);

    private static Vec3 Curl(Func<Vec3, GasState> state, Vec3 p) =>
        ((Vec3[])[new(1, 0), new(0, 1), new(0, 0, 1)])
            .Select(axis => axis.Cross(state(p + 1e-5 * axis).Velocity - state(p - 1e-5 * axis).Velocity) / 2e-5)
            .Aggregate((a, b) => a + b);

    private static double[] Maxwellian(GasState state, VelocityBox box) =>
    [
        .. Enumerable.Range(0, box.NodesX * box.NodesY)
            .Select(node =>
            {
                Vec3 peculiar =
                    new Vec3(
                        box.ExtentX * ((node % box.NodesX + 0.5) * 2 / box.NodesX - 1),
                        box.ExtentY * ((node / box.NodesX + 0.5) * 2 / box.NodesY - 1)) - state.Velocity;
                return state.Density / (2 * Math.PI * state.Temperature)
                    * Math.Exp(-peculiar.Dot(peculiar) / (2 * state.Temperature));
            }),
    ];
}
