using System.Diagnostics;
using System.Text;

namespace Cluster.WPD.Cli.Tests;

/// <summary>
/// A command that a test has started. It does not outlive the test, and a hang fails with all that it printed.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly StringBuilder output = new();

    public ChildProcess(string[] command, string folder)
    {
        ProcessStartInfo start = new(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // What a killed job leaves behind goes with the test's folder.
        start.Environment["TMPDIR"] = start.Environment["OMPI_MCA_btl_vader_backing_directory"] = folder;
        start.Environment.Remove("SLURM_JOB_ID");
        start.Environment.Remove("DOTNET_MaxVectorTBitWidth");

        // A tiny run is mostly the time that it takes to compile wpd in full. Launch.AsShipped undoes this.
        start.Environment["DOTNET_TieredCompilation"] = "1";
        start.Environment["DOTNET_TieredPGO"] = start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        process = Process.Start(start)!;
        process.OutputDataReceived += Collect;
        process.ErrorDataReceived += Collect;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output
    {
        get
        {
            lock (output)
            {
                return output.ToString();
            }
        }
    }

    public int WaitForExit()
    {
        Assert.True(process.WaitForExit(Patience), $"It hangs, after:\n{Output}");
        process.WaitForExit();
        return process.ExitCode;
    }

    public string Expect(int exitCode)
    {
        Assert.True(
            WaitForExit() == exitCode, $"The exit code is {process.ExitCode}, not {exitCode}, after:\n{Output}");
        return Output;
    }

    /// <summary>Waits until the condition holds or the process ends.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        for (Stopwatch waiting = Stopwatch.StartNew(); !condition() && !process.HasExited; Thread.Sleep(1))
        {
            Assert.True(waiting.Elapsed < Patience, $"It hangs, after:\n{Output}");
        }
    }

    public void WaitForFirstIteration() => WaitUntil(() => Output.Contains("\niteration ", StringComparison.Ordinal));

    /// <summary>The wpd processes below this one.</summary>
    public int[] Ranks() => [.. Family(Id).Where(id => File.ReadAllText($"/proc/{id}/comm").Trim() == "wpd")];

    public static void Signal(string name, int id)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -s {name} {id}"]);
        kill.WaitForExit();
    }

    /// <summary>SIGKILL for the process and all below it.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static IEnumerable<int> Family(int id) =>
        File.ReadAllText($"/proc/{id}/task/{id}/children")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(int.Parse)
            .SelectMany(Family)
            .Prepend(id);

    private void Collect(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            output.AppendLine(line.Data);
        }
    }
}
