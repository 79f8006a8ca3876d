using System.CommandLine;
using System.Diagnostics;
using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Runs;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cli.Commands;

/// <summary>wpd check: all that can be known of a case without solving it.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Argument<string> caseFile = CaseOptions.File();
    private readonly Option<string[]> overrides = CaseOptions.Overrides();
    private readonly Option<int> ranks = new("--ranks")
    {
        HelpName = "N",
        Description = "The ranks to estimate the memory for.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<int> threads = new("--threads")
    {
        HelpName = "N",
        Description = "The threads in each of them.",
        DefaultValueFactory = _ => 1,
    };

    public CheckCommand()
        : base("check", "Validates a case, and reports its mesh, the velocity grid's adequacy and the memory per rank.")
    {
        Add(caseFile);
        Array.ForEach<Option>([overrides, ranks, threads], Add);
        SetAction(Run);
    }

    private static IEnumerable<string> Boundaries(Case flow)
    {
        Mesh mesh = flow.Problem.Mesh;
        ILookup<int, Face> faces = mesh.Faces.Where(face => face.IsBoundary)
            .Concat(flow.PeriodicFaces.Select(side => mesh.Faces[side.Face] with { Boundary = side.Boundary }))
            .ToLookup(face => face.Boundary);
        int width = mesh.BoundaryNames.Max(name => name.Length);
        return mesh.BoundaryNames.Select((name, i) =>
            $"{name.PadRight(width)}  {flow.Problem.Boundaries[i].Word,-8} {faces[i].Count(),6} faces, "
            + $"{(mesh.Dimensions == 2 ? "length" : "area")} "
            + $"{faces[i].Sum(face => face.Area) * Math.Pow(flow.Units.Length, mesh.Dimensions - 1):G4}");
    }

    private static IEnumerable<string> Quality(Case flow)
    {
        Mesh mesh = flow.Problem.Mesh;
        MeshQuality quality = MeshQuality.Of(mesh);
        double unit = Math.Pow(flow.Units.Length, mesh.Dimensions);
        string Worst(WorstValue worst) =>
            $"up to {worst.Value:0.##}"
            + (worst.Value >= 0.005 ? $", at {mesh.Describe(flow.Units.Length * worst.Position)}" : "");
        IEnumerable<string> shapes = mesh.Dimensions == 2
            ? [$"{quality.Quadrilaterals} quadrilaterals", $"{quality.Triangles} triangles"]
            : quality.Shapes.Select(kind => $"{kind.Count} {kind.Shape.Plural}");
        yield return $"{Spelling.List([.. shapes], "and")}, of {(mesh.Dimensions == 2 ? "areas" : "volumes")} from "
            + $"{quality.SmallestVolume * unit:G3} to {quality.LargestVolume * unit:G3}";
        yield return $"aspect ratio {Worst(quality.AspectRatio)}";
        yield return $"skewness {Worst(quality.Skewness)}";
        yield return $"non-orthogonality in degrees {Worst(quality.NonOrthogonality)}";
    }

    private static IEnumerable<string> Verdict(Case flow, GridVerdict verdict) =>
        flow.Problem.Solver.Scheme == Scheme.Ns
            ? []
            : [
                .. verdict.Checks.Select(check =>
                    $"in {check.Name}, at temperature {check.State.Temperature * flow.Units.Temperature:G4}: "
                    + $"stress relaxes at {check.StressRate:0.000} and heat flux at {check.HeatFluxRate:0.000} of "
                    + "the true rate"),
                CaseBanner.GridWarning(flow, verdict) is { } warning
                    ? $"warning: {warning}"
                    : "The velocity grid is adequate.",
            ];

    /// <param name="flow">The case, which has just been read.</param>
    /// <param name="bare">What this process held before that.</param>
    /// <param name="ranks">The ranks of the run.</param>
    /// <param name="threads">The threads of each.</param>
    private static string Memory(Case flow, long bare, int ranks, int threads)
    {
        long[] toAllocate = MemoryCheck.StillToAllocate(flow.Problem, flow.Partition(ranks), threads);
        using Process process = Process.GetCurrentProcess();
        long reading = process.PeakWorkingSet64;
        MemoryCheck.Release(flow.Problem);
        long held = bare + Math.Max(0, Environment.WorkingSet - bare) / ranks, most = held + toAllocate.Max();
        return $"about {ByteCount.Text(most)} per rank on "
            + (ranks == 1 ? "1 rank" : $"{ranks} ranks, {ByteCount.Text(ranks * held + toAllocate.Sum())} in all")
            + (reading > 1.5 * most ? $"; rank 0 takes {ByteCount.Text(reading)} while it reads the mesh" : "");
    }

    private static void Print(string heading, params IEnumerable<string> lines)
    {
        foreach ((int index, string line) in lines.Index())
        {
            Console.WriteLine($"{(index == 0 ? heading : ""),-10}{line}");
        }
    }

    private int Run(ParseResult parsed)
    {
        if (Array.Find([ranks, threads], count => parsed.GetValue(count) < 1) is { } option)
        {
            throw new BadInputException($"{option.Name} is {parsed.GetValue(option)}; it must be at least 1.");
        }

        long bare = Environment.WorkingSet;
        Case flow = CaseFile.Load(parsed.GetRequiredValue(caseFile), parsed.GetRequiredValue(overrides));
        string memory = Memory(flow, bare, parsed.GetValue(ranks), parsed.GetValue(threads));
        GridVerdict verdict = VelocityAdvisor.Judge(flow.Problem);

        Console.WriteLine(string.Join('\n', flow.Describe()));
        Print("Boundary", Boundaries(flow));
        Print("", flow.Warnings().Select(warning => $"warning: {warning}"));
        Print("Cells", Quality(flow));
        Print("Grid", Verdict(flow, verdict));
        Print("Memory", memory);
        Console.WriteLine("The case is valid.");
        return ExitCode.Success;
    }
}
