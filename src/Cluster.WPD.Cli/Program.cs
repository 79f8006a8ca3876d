using System.CommandLine;
using System.CommandLine.Invocation;
using Cluster.WPD;
using Cluster.WPD.Cli;
using Cluster.WPD.Cli.Commands;
using Cluster.WPD.Parallel;

WideVectors.RestartIfNarrow(args);
if (Launcher.Current is not null)
{
    // Open MPI gives its ranks a terminal even when its own output goes to a file, and .NET would send it escape codes.
    Environment.SetEnvironmentVariable("TERM", "dumb");
}

RootCommand root = new("Solves the steady Boltzmann equation by wave-particle decomposition.");
root.Options.OfType<VersionOption>().Single().Action = new VersionAction();
root.Add(new RunCommand());
root.Add(new CheckCommand());
root.Add(new CompareCommand());
root.Add(new PartitionCommand());
root.Add(new ReportCommand());
root.Add(new ExamplesCommand());
root.Add(new BenchCommand());

ParseResult parsed = root.Parse(args);

// Only a run needs every rank. Anything else, mistakes included, is left to the first, whose exit code the launcher returns.
if (Launcher.Current?.Rank > 0 && !(parsed.CommandResult.Command is RunCommand run && parsed.Action == run.Action))
{
    return ExitCode.Success;
}

if (parsed.Action is ParseErrorAction)
{
    string command = parsed.CommandResult.Command == root ? "wpd" : $"wpd {parsed.CommandResult.Command.Name}";
    return Failure.Report(new BadInputException($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See '{command} --help'."));
}

try
{
    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception exception)
{
    return Failure.Report(exception);
}
