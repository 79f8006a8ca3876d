using System.CommandLine;
using System.CommandLine.Invocation;
using Cluster.WPD;
using Cluster.WPD.Cli;
using Cluster.WPD.Cli.Commands;
using Cluster.WPD.Parallel;

WideVectors.RestartIfNarrow(args);

RootCommand root = new("Solves the steady Boltzmann equation by wave-particle decomposition.");
root.Add(PartitionCommand.Create());

ParseResult parsed = root.Parse(args);

// Only a run needs every rank. Anything else, mistakes included, is left to the first, whose exit code the launcher returns.
if (Launcher.Current?.Rank > 0 && (parsed.CommandResult.Command.Name != "run" || parsed.Action != parsed.CommandResult.Command.Action))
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
