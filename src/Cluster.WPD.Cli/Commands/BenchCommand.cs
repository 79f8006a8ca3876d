using System.CommandLine;
using System.Text.Json.Nodes;
using Cluster.WPD.Cli.Benchmarks;

namespace Cluster.WPD.Cli.Commands;

/// <summary>wpd bench: every speed that the docs state, as a ratio to a baseline from the same run.</summary>
internal sealed class BenchCommand : Command
{
    private static readonly OrderedDictionary<string, Func<Solves, bool, IEnumerable<Figure>>> Parts = new()
    {
        ["collisions"] = (_, quick) => CollisionBenchmark.Run(quick),
        ["kernels"] = (_, quick) => KernelBenchmark.Planar(quick),
        ["volume"] = (_, quick) => KernelBenchmark.Volume(quick),
        ["scaling"] = SolveBenchmark.Scaling,
        ["iterations"] = SolveBenchmark.Iterations,
        ["stretched"] = HypersonicBenchmark.Run,
    };

    private readonly Argument<string[]> parts = new("PART")
    {
        Description = "The parts to run. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<bool> json = new("--json") { Description = "Prints JSON, and the text to standard error." };
    private readonly Option<bool> quick = new("--quick")
    {
        Description = "Tiny sizes, which show only that the benchmark works.",
    };
    private readonly Option<string> launcher = new("--launcher")
    {
        Description = "What starts two ranks, less its -n 2.",
        HelpName = "COMMAND",
        DefaultValueFactory = _ => "mpiexec",
    };

    public BenchCommand()
        : base("bench", "Times the kernels and whole solves beside their baselines. It needs two idle cores.")
    {
        Add(parts.AcceptOnlyFromAmong([.. Parts.Keys]));
        Add(json);
        Add(quick);
        Add(launcher);
        SetAction(Run);
    }

    private static JsonObject ToJson(string part, Figure figure) => new()
    {
        ["part"] = part,
        ["name"] = figure.Name,
        ["value"] = JsonText.Number(figure.Value),
        ["baselineName"] = figure.BaselineName,
        ["baseline"] = JsonText.Number(figure.Baseline),
        ["unit"] = figure.Unit,
        ["ratio"] = JsonText.Number(figure.Ratio),
        ["note"] = figure.Note,
    };

    private int Run(ParseResult parsed)
    {
        TextWriter text = parsed.GetValue(json) ? Console.Error : Console.Out;
        string[] chosen = parsed.GetValue(parts) is [_, ..] named ? named : [.. Parts.Keys];
        Solves solves = new(parsed.GetRequiredValue(launcher));
        JsonArray figures = [];
        text.WriteLine(
            $"{Environment.ProcessorCount} cores, vectors of {Lanes.Count} doubles, {Kinetics.Fftw.Version}");
        foreach (string part in chosen)
        {
            text.WriteLine($"\n{part,-38}{"value",10}  {"baseline",-24}{"",10}{"ratio",8}  unit");
            foreach (Figure figure in Parts[part](solves, parsed.GetValue(quick)))
            {
                text.WriteLine(
                    $"  {figure.Name,-36}{figure.Value,10:G4}  "
                        + $"{figure.BaselineName,-24}{figure.Baseline,10:G4}{figure.Ratio,8:0.00}  "
                        + $"{figure.Unit}{(figure.Note is null ? "" : "; ")}{figure.Note}");
                figures.Add(ToJson(part, figure));
            }
        }

        if (parsed.GetValue(json))
        {
            Console.Write(
                JsonText.Of(
                    new JsonObject
                    {
                        ["cores"] = Environment.ProcessorCount,
                        ["vectorDoubles"] = Lanes.Count,
                        ["figures"] = figures,
                    }));
        }

        return ExitCode.Success;
    }
}
