using System.CommandLine;
using System.CommandLine.Invocation;
using System.Numerics;
using System.Runtime.InteropServices;
using Cluster.WPD.IO;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Partitioning;

namespace Cluster.WPD.Cli;

/// <summary>wpd --version: the commit, and the native libraries that a run started in the same way would use.</summary>
internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Console.WriteLine($"wpd {Product.Version}");
        Console.WriteLine($"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}, {8 * Vector<byte>.Count}-bit vectors");
        Show("FFTW", () => Fftw.Version);
        Show("METIS", () =>
        {
            // METIS tells no more of its release than the loader checks.
            _ = Metis.Load();
            return "METIS 5";
        });
        if (Launcher.Current is { } launcher)
        {
            nint library = MpiLibrary.Load(launcher.Family);
            Show(MpiLibrary.Name(launcher.Family), () => MpiLibrary.Version(library));
            Hdf5Library.Load(MpiLibrary.Bind(library));
        }
        else
        {
            Array.ForEach(Enum.GetValues<MpiFamily>(), family => Show(MpiLibrary.Name(family), () => MpiLibrary.Version(MpiLibrary.Load(family))));
        }

        Show("HDF5", () => Hdf5Library.Version);
        return ExitCode.Success;
    }

    private static void Show(string library, Func<string> loadVersion)
    {
        try
        {
            Console.WriteLine($"{loadVersion()} ({NativeLibraries.Loaded[library]})");
        }
        catch (Exception exception) when (Failure.IsExpected(exception))
        {
            Console.WriteLine(exception.GetBaseException().Message);
        }
    }
}
