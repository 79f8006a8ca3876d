using System.CommandLine;
using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Partitioning;
using Cluster.WPD.Runs;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cli.Commands;

/// <summary>wpd partition: shows how a run would share the cells, before any time is spent in a queue.</summary>
internal sealed class PartitionCommand : Command
{
    /// <summary>Past this many ranks the ranges say enough.</summary>
    private const int MostRanksListed = 32;

    private readonly Argument<string> caseFile = CaseOptions.File();
    private readonly Option<string[]> overrides = CaseOptions.Overrides();
    private readonly Option<int> ranks = new("--ranks")
    {
        HelpName = "N",
        Description = "The number of parts.",
        Required = true,
    };
    private readonly Option<string> method = new("--method")
    {
        HelpName = "bisection|metis",
        Description = "Stands in for the case's partition.method.",
    };
    private readonly Option<int?> haloDepth = new("--halo-depth")
    {
        HelpName = "N",
        Description = "The layers of cells counted as halo. Default: those that a run reads.",
    };

    private readonly Option<string> output = new("--out")
    {
        HelpName = "PATH",
        Description = "The picture's .svg file, or a folder for partition.svg. Default: results/<the case's name>.",
    };

    public PartitionCommand()
        : base("partition", "Reports the balance and halo sizes on a number of ranks, and draws the parts.")
    {
        Add(caseFile);
        Array.ForEach<Option>([ranks, method, haloDepth, output, overrides], Add);
        SetAction(Run);
    }

    private static void Report(PartitionStatistics statistics, int depth, TextWriter log)
    {
        PartStatistics[] parts = statistics.Parts;
        if (parts.Length <= MostRanksListed)
        {
            log.WriteLine($"{"rank",6}{"cells",10}{"halo",10}{"neighbours",12}");
            foreach ((int rank, PartStatistics part) in parts.Index())
            {
                log.WriteLine($"{rank,6}{part.Cells,10}{part.HaloCells,10}{part.Neighbours,12}");
            }
        }

        string Range(Func<PartStatistics, int> measure) => $"{parts.Min(measure)} to {parts.Max(measure)}";
        log.WriteLine(
            $"Cells       {Range(part => part.Cells)} a rank; "
                + $"the largest part is {statistics.Imbalance:F3} times the mean");
        log.WriteLine(
            $"Halo        {Range(part => part.HaloCells)} cells a rank at depth {depth}; "
                + $"at most {parts.Max(part => 100.0 * part.HaloCells / part.Cells):F0} % of a rank's own");
        log.WriteLine($"Neighbours  {Range(part => part.Neighbours)}");
        log.WriteLine($"Cut faces   {statistics.CutFaces}");
    }

    private static string Save(Mesh mesh, int[] partOf, string title, string output)
    {
        string path = output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? output
            : Path.Combine(output, "partition.svg");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using FileStream stream = File.Create(path);
            PartitionPicture.Draw(mesh, partOf, title).Save(stream);
            return path;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"The picture cannot be written to '{path}'; choose another --out. {fault.Message}", fault);
        }
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(haloDepth) is < 1 or > 16)
        {
            throw new BadInputException($"--halo-depth is {parsed.GetValue(haloDepth)}; it must be from 1 to 16.");
        }

        string[] methodOverride = parsed.GetValue(method) is { } word ? [$"partition.method={word}"] : [];
        Case flow = CaseFile.Load(
            parsed.GetRequiredValue(caseFile), [.. parsed.GetRequiredValue(overrides), .. methodOverride]);
        Mesh mesh = flow.Problem.Mesh;
        int depth = parsed.GetValue(haloDepth) ?? LocalMesh.HaloDepth(flow.Problem.Outline, flow.Problem.Solver);
        int[] partOf = flow.Partition(parsed.GetValue(ranks));
        string title =
            $"{flow.Name}: {mesh.CellCount} cells on {parsed.GetValue(ranks)} ranks, "
            + $"by {(flow.PartitionMethod == PartitionMethod.Metis ? "METIS" : "bisection")}";
        string picture = Save(mesh, partOf, title, parsed.GetValue(output) ?? RunOptions.DefaultFolder(flow));

        TextWriter log = parsed.InvocationConfiguration.Output;
        log.WriteLine(title);
        Report(PartitionStatistics.Of(mesh, partOf, depth), depth, log);
        log.WriteLine($"Picture     {picture}");
        return ExitCode.Success;
    }
}
