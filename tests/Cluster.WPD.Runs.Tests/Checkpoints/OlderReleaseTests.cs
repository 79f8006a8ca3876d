using System.Diagnostics;
using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

/// <summary>Checkpoints of a release that had fewer keys, or chose other defaults for the same case.</summary>
public sealed class OlderReleaseTests : IDisposable
{
    private static readonly string[] Small = ["collision.model=bgk", "mesh.cells=[8,4]"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("wpd");
    private readonly SerialCommunicator ranks = new();

    private string FilePath => OutputFolder.CheckpointIn(folder.FullName);

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("solver.horizon", "solver.horizon=1", true)]
    [InlineData("collision.directions", "collision.directions=4", true)]
    [InlineData("boundaries.top.accommodation", "boundaries.top.accommodation=1", true)]
    [InlineData("initial", "initial.density=1", true)]
    [InlineData("solver.horizon", "solver.horizon=2", false)]
    public void A_key_that_the_stored_case_lacks_is_a_change_only_away_from_its_default(
        string key, string setting, bool resumes)
    {
        Store(Samples.Load(Samples.Cavity, Small), header => header with { CaseJson = Without(header.CaseJson, key) });

        (Restart restart, _) = Go(Samples.Load(Samples.Cavity, [.. Small, setting]));
        Assert.Equal(resumes ? 2 : null, restart.Past?.Iterations);
        Assert.Contains(resumes ? "Resumed" : $"differs in {key}.", restart.Notice);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_unchanged_case_in_SI_resumes(bool hasUnits)
    {
        Case flow = Samples.Load(Samples.CylinderInSi, Small);
        Store(flow, header => hasUnits ? header : header with { Units = null });
        Assert.NotNull(Go(flow).Restart.Past);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void In_other_units_the_same_flow_goes_on_and_is_never_taken_for_converged(bool hasUnits)
    {
        string[] closed =
        [
            .. Small, """boundaries.farfield={"type":"wall","temperature":250}""",
            "initial.density=1e-5", "initial.temperature=250",
        ];
        Case before = Samples.Load(Samples.CylinderInSi, [.. closed, "reference.length=0.02"]);
        double[] stored = Store(before, header => header with
        {
            CaseJson = Without(header.CaseJson, "reference"),
            IsConverged = true,
            Units = hasUnits ? header.Units : null,
        });

        Case after =
            Samples.Load(Samples.CylinderInSi, [.. closed, "initial.temperature=400", "reference.length=0.07"]);
        (Restart restart, double[] temperatures) = Go(after);
        Assert.Null(restart.Past);
        Assert.Equal(stored, temperatures, (a, b) => Math.Abs(a / b - 1) < 1e-6);
        Assert.True(stored.Max() - stored.Min() > 1);
    }

    [Fact]
    public void The_same_keys_in_other_units_are_not_resumed()
    {
        Case flow = Samples.Load(Samples.CylinderInSi, Small);
        Store(flow, header =>
            header with { Units = HeaderNumbers.Of(flow.Units with { Density = 2 * flow.Units.Density }) });
        Assert.Contains("differs in its reference length or state", Go(flow).Restart.Notice);
    }

    [Fact]
    public void The_same_cells_with_other_plates_between_them_are_seeded_with_the_stored_flow()
    {
        Case flow = Samples.Load(Samples.Cavity, Small);
        double[] stored = Store(flow, header => header with { MeshIdentity = header.MeshIdentity + "+0123abcd" });

        (Restart restart, double[] temperatures) = Go(flow);
        Assert.Null(restart.Past);
        Assert.Contains("differs in the walls inside its mesh.", restart.Notice);
        Assert.Equal(stored, temperatures, (a, b) => Math.Abs(a / b - 1) < 1e-12);
    }

    private static string Without(string json, string key)
    {
        JsonNode tree = JsonNode.Parse(json)!;
        string[] steps = key.Split('.');
        Assert.True(steps[..^1].Aggregate(tree, (node, step) => node[step]!).AsObject().Remove(steps[^1]));
        return tree.ToJsonString();
    }

    private static double[] Temperatures(Case flow, Simulation simulation) =>
        [.. Enumerable.Range(0, flow.Problem.Mesh.CellCount).Select(cell =>
        {
            double[] state = new double[4];
            simulation.Fields.Single(field => field.Name == "state").Read(cell, state);
            return state[3] * flow.Units.Temperature;
        })];

    private Simulation Start(Case flow) => new(flow.Problem, new int[flow.Problem.Mesh.CellCount], ranks, threads: 1);

    /// <returns>The cells' temperatures, in the user's units.</returns>
    private double[] Store(Case flow, Func<CheckpointHeader, CheckpointHeader> age)
    {
        using Simulation simulation = Start(flow);
        RunRecord record = new(flow, simulation, past: null, Stopwatch.StartNew());
        record.Step(() => false);
        record.Step(() => false);
        CheckpointWriter.Write(FilePath, age(record.Header()), simulation.Fields, simulation.OwnedCells, ranks);

        // A seed's state is the moments of its distribution.
        simulation.BeginFromSeed();
        return Temperatures(flow, simulation);
    }

    private (Restart Restart, double[] Temperatures) Go(Case flow)
    {
        using StoredRun stored = StoredRun.Open(FilePath, flow, ranks);
        using Simulation simulation = Start(flow);
        return (Restart.Apply(stored, flow, simulation, ranks), Temperatures(flow, simulation));
    }
}
