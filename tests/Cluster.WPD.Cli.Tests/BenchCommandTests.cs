using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cluster.WPD.Cli.Tests;

public sealed class BenchCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Every_figure_is_measured_beside_its_own_baseline()
    {
        string[] stages = ["Residual", "Sweep and update", "Boundaries", "Moments", "Iteration without the operator"];
        (string Part, string Name, string Baseline)[] expected =
        [
            ("collisions", "Operator, 16x16x8", "its 18 transforms"),
            ("collisions", "Textbook, 16x16x8", "ours"),
            ("collisions", "Operator, 32x32x12", "its 18 transforms"),
            ("collisions", "Textbook, 32x32x12", "ours"),
            ("collisions", "Textbook, 32x32x12", "ours, 20x20x12 modes"),
            .. stages.Select(stage => ("kernels", stage, "a copy")),
            .. stages.Select(stage => ("volume", stage, "a copy")),
            ("volume", "Cell-node updates", "copies"),
            ("scaling", "One thread", "two threads"),
            ("scaling", "One rank", "two ranks"),
            ("scaling", "One rank, in a volume", "two ranks"),
            ("scaling", "Iteration at ten times the cells", "at 16"),
            ("scaling", "Memory at ten times the cells", "at 16"),
            ("scaling", "Memory per added cell and node", "a double"),
            ("iterations", "Couette flow at Kn 0.01, published", "accelerated"),
            ("iterations", "NS cavity at Re 1000, published", "accelerated"),
            ("stretched", "Operator in a frame", "by FFTW"),
            ("stretched", "Cylinder at Mach 10", "the cavity"),
            ("stretched", "Cylinder at Mach 25", "at Mach 5"),
            ("stretched", "Memory at Mach 25", "at Mach 5"),
        ];

        string output = scratch.Expect(
            0, "sh", "-c", "\"$0\" bench --quick --json --launcher mpiexec.mpich 2>text", Launch.Wpd);

        Printed[] figures = JsonNode.Parse(output)!["figures"].Deserialize<Printed[]>(JsonSerializerOptions.Web)!;
        Assert.Equal(expected, figures.Select(figure => (figure.Part, figure.Name, figure.BaselineName)));
        Assert.All(figures, figure =>
        {
            // A stage that never ran takes no time, and a least time that was never set is the largest double.
            Assert.InRange(figure.Baseline, double.Epsilon, 1e9);
            Assert.InRange(figure.Value, figure.Unit == "bytes" ? -1e9 : double.Epsilon, 1e9);
            Assert.DoesNotContain("did not converge", figure.Note ?? "");
            string[] row =
            [
                figure.Name, $"{figure.Value:G4}", figure.BaselineName, $"{figure.Baseline:G4}",
                $"{figure.Ratio:0.00}", figure.Unit,
            ];
            Assert.Matches(string.Join(" *", row.Select(Regex.Escape)), File.ReadAllText(scratch["text"]));
        });

        // The same measurement appears in both rows, and the race is fair only if both forms are as accurate.
        Assert.Equal((figures[2].Value, figures[3].Value), (figures[3].Baseline, figures[4].Value));
        Assert.Equal("errors 9.4e-2 and 9.4e-2", figures[3].Note);
        Assert.Equal("errors 9.4e-2 and 9.6e-2", figures[4].Note);
    }

    [Fact]
    public void An_unknown_part_is_refused_with_the_known_ones() =>
        Assert.Contains("kernels", scratch.Expect(2, Launch.Wpd, "bench", "colisions"));

    public void Dispose() => scratch.Dispose();

    private sealed record Printed(
        string Part, string Name, double Value, string BaselineName, double Baseline, string Unit, double Ratio,
        string? Note);
}
