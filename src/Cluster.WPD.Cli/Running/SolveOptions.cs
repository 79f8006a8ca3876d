using System.CommandLine;
using System.Diagnostics;
using Cluster.WPD.Cases;
using Cluster.WPD.Cli.Commands;
using Cluster.WPD.Parallel;
using Cluster.WPD.Runs;

namespace Cluster.WPD.Cli;

/// <summary>The argument and options of a command that solves a case, and its start on the launcher's ranks.</summary>
/// <param name="restartHelp">What --restart does.</param>
internal sealed class SolveOptions(string restartHelp)
{
    private const int MaxThreads = 4096;

    private readonly Argument<string> caseFile = CaseOptions.File();
    private readonly Option<string[]> overrides = CaseOptions.Overrides();
    private readonly Option<string> folder = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for results and checkpoints. Default: results/<the case's name>.",
    };
    private readonly Option<int?> threads = new("--threads")
    {
        HelpName = "N",
        Description = "Threads in each rank. Default: the rank's share of the cores.",
    };

    private readonly Option<string> restart = new("--restart")
    {
        HelpName = "FILE",
        Arity = ArgumentArity.ZeroOrOne,
        Description = restartHelp,
    };

    private readonly Option<string> wallTime = new("--walltime")
    {
        HelpName = "HH:MM:SS",
        Description = "Writes a checkpoint and stops within this time. Under SLURM the job's end counts too.",
    };

    /// <summary>Gives a command these options, and work that returns its exit code.</summary>
    public void AddTo(Command command, Func<ParseResult, ICommunicator, int> work)
    {
        command.Add(caseFile);
        Array.ForEach<Option>([folder, overrides, threads, restart, wallTime], command.Add);
        command.SetAction(parsed =>
        {
            // Before MPI starts, which can take a while: until then these signals would kill the process.
            StopSignals.Listen();
            return Job.Run(ranks => work(parsed, ranks));
        });
    }

    /// <summary>Collective. Rank 0 says what the case is.</summary>
    public (Case Flow, RunOptions Options) Read(ParseResult parsed, ICommunicator ranks)
    {
        Case flow = CaseFile.Load(parsed.GetRequiredValue(caseFile), parsed.GetRequiredValue(overrides), ranks);
        RunOptions options = ranks.Together(() => ReadOptions(parsed, flow, asksSlurm: ranks.Rank == 0));
        TextWriter output = ShownRun.Output(ranks);
        output.WriteLine($"wpd {Product.Version}");
        foreach (string line in flow.Describe())
        {
            output.WriteLine(line);
        }

        return (flow, options with { Stop = StopSignals.Token });
    }

    private RunOptions ReadOptions(ParseResult parsed, Case flow, bool asksSlurm)
    {
        if (parsed.GetValue(threads) is < 1 or > MaxThreads)
        {
            throw new BadInputException($"--threads is {parsed.GetValue(threads)}; it must be from 1 to {MaxThreads}.");
        }

        if (parsed.GetValue(folder) is "")
        {
            throw new BadInputException("--out is empty; it must name a folder.");
        }

        using Process process = Process.GetCurrentProcess();
        TimeSpan? given = parsed.GetValue(wallTime) is { } text
            ? WallTime.Parse(text) - (DateTime.Now - process.StartTime)
                ?? throw new BadInputException(
                    $"--walltime is '{text}'; write it as HH:MM:SS, or as D-HH:MM:SS with days.")
            : null;
        return new(parsed.GetValue(folder) ?? RunOptions.DefaultFolder(flow))
        {
            Threads = parsed.GetValue(threads),
            Restart = parsed.GetResult(restart) is not null,
            RestartFile = parsed.GetValue(restart),
            WallTime = new[] { given, asksSlurm ? WallTime.LeftInSlurmJob() : null }.Min(),
        };
    }
}
