using System.Text.Json.Nodes;

namespace Cluster.WPD.Cli.Tests;

/// <summary>Results and checkpoints that wpd 0.1.0 wrote.</summary>
public sealed class ReleasedFilesTests : IDisposable
{
    private const int Halfway = 12;

    private readonly Scratch scratch = new();

    public static TheoryData<string> Cases => ["box", "gap", "shock", "duct"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_opens_whole(string name)
    {
        RunFiles files = new(Released.File(name));
        FlowResult result = FlowResult.Read(Released.File(name));

        Assert.Equal((FlowStatus.Converged, files.Iterations), (result.Status, result.Iterations));
        string[] columns = File.ReadLines(Released.File($"{name}/cells.csv")).First().Split(',');
        Assert.All(columns, (column, k) => Assert.Equal(files.Cells.Select(row => row[k]), result.Cells[column]));
        Assert.All(files.Summary["boundaries"]!.AsObject(), stored =>
        {
            BoundaryTotals read = result.Boundaries[stored.Key];
            JsonNode totals = stored.Value!;
            JsonArray force = totals["force"]!.AsArray();
            JsonNode?[] expected = [.. force, totals["heat"], totals["massFlow"], totals["length"]];
            Assert.Equal(
                expected.Select(value => (double)value!),
                [read.ForceX, read.ForceY, read.Heat, read.MassFlow, read.Length]);
        });

        scratch.Expect(0, Launch.Wpd, "report", Released.File(name), "--out", "old.html", "--svg", "figures");
        string line = files.Summary["case"]!["output"]!["lines"]!.AsObject().Single().Key;
        Assert.All(
            [$"profile-{line}-density", "residual-iteration"],
            figure => Assert.True(File.Exists(scratch[$"figures/{figure}.svg"]), figure));
    }

    /// <summary>
    /// That release had other fluxes. On these few cells they move an answer by up to the given share.
    /// </summary>
    [Theory]
    [InlineData("box", 0.075)]
    [InlineData("gap", 5e-4)]
    [InlineData("shock", 2.5e-3)]
    [InlineData("duct", 6e-3)]
    public void A_checkpoint_resumes_and_reaches_the_answer_of_a_fresh_run(string name, double moved)
    {
        string log = Restart(name, $"{name}-halfway.h5");

        Assert.Contains($"after iteration {Halfway}.", log);
        Assert.DoesNotContain("afresh", log);
        RunFiles resumed = scratch.Results("resumed");
        RunFiles released = new(Released.File(name));
        Assert.Equal(Enumerable.Range(1, resumed.Iterations), resumed.History.Select(row => (int)row[0]));
        Assert.All(released.History[..Halfway], (row, k) => Assert.Equal(row[2], resumed.History[k][2]));

        // A fresh start has a residual of one. The stored flow meets the present equations far better.
        Assert.InRange(resumed.History[Halfway][2], 0, 0.1);
        AssertSameAnswerAs(Released.File(name), moved);

        // The run keeps the grid that the release chose, and so must the fresh one.
        File.WriteAllText(scratch["full.json"], resumed.Summary["case"]!.ToJsonString());
        scratch.Expect(0, Launch.Wpd, "run", "full.json", "--out", "fresh", "--threads", "1");
        AssertSameAnswerAs("fresh");
    }

    [Fact]
    public void A_checkpoint_that_had_converged_goes_on_until_it_meets_the_present_equations()
    {
        Assert.Contains("other discrete equations", Restart("duct", "duct/checkpoint.h5"));
        int iterations = scratch.Results("resumed").Iterations;
        Assert.True(iterations > new RunFiles(Released.File("duct")).Iterations);

        string[] run = [Launch.Wpd, "run", Released.File("duct.json"), "--threads", "1", "--out"];
        Assert.DoesNotContain("other discrete equations", scratch.Expect(0, [.. run, "resumed", "--restart"]));
        Assert.Equal(iterations, scratch.Results("resumed").Iterations);
    }

    /// <summary>The plate also lengthens the body, and so changes the solver's unit of length.</summary>
    [Fact]
    public void A_checkpoint_from_before_a_plate_was_a_wall_seeds_the_run()
    {
        string log = Restart("splitter", "splitter-halfway.h5");
        Assert.Contains("differs in the walls inside its mesh. The counts start at zero.", log);

        string[] run = [Launch.Wpd, "run", Released.File("splitter.json"), "--threads", "1", "--out"];
        scratch.Expect(0, [.. run, "fresh"]);
        AssertSameAnswerAs("fresh");
        Assert.Contains("Resumed", scratch.Expect(0, [.. run, "resumed", "--restart"]));
    }

    private string Restart(string name, string checkpoint) => scratch.Expect(
        0, Launch.Wpd, "run", Released.File($"{name}.json"), "--out", "resumed", "--threads", "1",
        "--restart", Released.File(checkpoint));

    private void AssertSameAnswerAs(string folder, double within = 1e-7)
    {
        string json = scratch.Expect(0, Launch.Wpd, "compare", "resumed", folder, "--json");
        JsonNode differences = JsonNode.Parse(json)!["differences"]!;
        string[] fields = ["density", "velocity", "temperature"];
        Assert.All(fields, field => Assert.InRange((double)differences[field]!, 0, within));
    }
}
