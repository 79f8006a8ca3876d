using System.CommandLine;
using Cluster.WPD.IO;
using Cluster.WPD.Meshes;
using Cluster.WPD.Partitioning;

namespace Cluster.WPD.Cli.Commands;

/// <summary>wpd partition: shows how a run would share the cells, before any time is spent in a queue.</summary>
internal static class PartitionCommand
{
    /// <summary>Past this many ranks the ranges say enough.</summary>
    private const int MostRanksListed = 32;

    public static Command Create()
    {
        Argument<string> file = CaseOptions.File();
        Option<string[]> overrides = CaseOptions.Overrides();
        Option<int> ranks = new("--ranks") { Description = "The number of parts.", HelpName = "N", Required = true };
        Option<string> method = new("--method") { Description = "Stands in for the case's partition.method.", HelpName = "bisection|metis" };
        Option<int> depth = new("--halo-depth") { Description = "The layers of cells counted as halo.", HelpName = "N", DefaultValueFactory = _ => 2 };
        Option<string> output = new("--out")
        {
            Description = "The picture's .svg file, or a folder for partition.svg. [default: results/CASE]",
            HelpName = "PATH",
        };

        Command command = new("partition", "Reports the balance and halo sizes on a number of ranks, and draws the parts.")
        {
            file, ranks, method, depth, output, overrides,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(depth) is < 1 or > 16)
            {
                throw new BadInputException($"--halo-depth is {parsed.GetValue(depth)}; it must be from 1 to 16.");
            }

            string path = parsed.GetRequiredValue(file);
            string[] methodOverride = parsed.GetValue(method) is { } word ? [$"partition.method={word}"] : [];
            Case loaded = CaseFile.Load(path, [.. parsed.GetRequiredValue(overrides), .. methodOverride]);
            Mesh mesh = loaded.Problem.Mesh;
            int[] partOf = CasePartition.Split(loaded, parsed.GetValue(ranks));
            string title = $"{loaded.Name}: {mesh.CellCount} cells on {parsed.GetValue(ranks)} ranks, by {(CasePartition.Method(loaded) == PartitionMethod.Metis ? "METIS" : "bisection")}";
            string picture = Save(mesh, partOf, title, parsed.GetValue(output) ?? Path.Combine("results", Path.GetFileNameWithoutExtension(path)));

            TextWriter log = parsed.InvocationConfiguration.Output;
            log.WriteLine(title);
            Report(PartitionStatistics.Of(mesh, partOf, parsed.GetValue(depth)), parsed.GetValue(depth), log);
            log.WriteLine($"Picture     {picture}");
            return ExitCode.Success;
        });
        return command;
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
        log.WriteLine($"Cells       {Range(part => part.Cells)} a rank; the largest part is {statistics.Imbalance:F3} times the mean");
        log.WriteLine($"Halo        {Range(part => part.HaloCells)} cells a rank at depth {depth}; at most {parts.Max(part => 100.0 * part.HaloCells / part.Cells):F0} % of a rank's own");
        log.WriteLine($"Neighbours  {Range(part => part.Neighbours)}");
        log.WriteLine($"Cut faces   {statistics.CutFaces}");
    }

    private static string Save(Mesh mesh, int[] partOf, string title, string output)
    {
        string path = output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? output : Path.Combine(output, "partition.svg");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using FileStream stream = File.Create(path);
            PartitionPicture.Draw(mesh, partOf, title).Save(stream);
            return path;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The picture cannot be written to '{path}'; choose another --out. {fault.Message}", fault);
        }
    }
}
