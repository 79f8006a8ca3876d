using System.CommandLine;

namespace Cluster.WPD.Cli.Commands;

/// <summary>The argument and option that every command on a case takes.</summary>
internal static class CaseOptions
{
    public static Argument<string> File() => new("CASE") { Description = "The case file." };

    public static Option<string[]> Overrides() => new("--set")
    {
        Description = "Overrides a key of the case, as in --set gas.knudsen=0.1. May be repeated.",
        HelpName = "KEY=VALUE",
        DefaultValueFactory = _ => [],
    };
}
