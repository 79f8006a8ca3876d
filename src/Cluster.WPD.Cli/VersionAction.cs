using System.CommandLine;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using Cluster.WPD.Runs;

namespace Cluster.WPD.Cli;

/// <summary>wpd --version: the commit, and the native libraries that a run started in the same way would use.</summary>
internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void WriteRelease()
    {
        Console.WriteLine($"wpd {Product.Version}");
        Console.WriteLine(
            $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}, "
                + $"{64 * Lanes.Count}-bit vectors");
    }

    public override int Invoke(ParseResult parseResult)
    {
        WriteRelease();
        foreach ((string words, LoadedLibrary? loaded, _) in LibrarySurvey.Take(mpi: null))
        {
            Console.WriteLine(loaded is null ? words : $"{words} ({loaded.File.Path})");
        }

        return ExitCode.Success;
    }
}
