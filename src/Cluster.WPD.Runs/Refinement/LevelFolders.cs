using Cluster.WPD.Cases;
using Cluster.WPD.Reports;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Rank 0's care of a refinement's files: a folder for each level, and the finest's results on top.</summary>
internal sealed class LevelFolders(string folder, Action<string> say)
{
    private const string Levels = "levels", CaseName = "case.json", MeshName = "mesh-identity.txt";

    private Level? shown;

    public static string Relative(Level level) => Path.Combine(Levels, level.Name);

    public string Of(Level level) => Path.Combine(folder, Relative(level));

    /// <summary>Keeps the levels of an earlier refinement, out of this one's way.</summary>
    public void StartAfresh() =>
        Disk.Writing(folder, () => MoveAside(Path.Combine(folder, Levels), "the earlier levels"));

    /// <summary>Readies a level's folder, and returns whether it holds that level's answer already.</summary>
    public bool Prepare(Level level, Case flow) => Disk.Writing(Of(level), () =>
    {
        string In(string file) => Path.Combine(Of(level), file);
        string identity = flow.Problem.Outline.Identity;
        if (!File.Exists(In(CaseName)) || !File.Exists(In(MeshName)) || File.ReadAllText(In(MeshName)) != identity
            || !IsSame(File.ReadAllText(In(CaseName)), flow))
        {
            MoveAside(Of(level), "a level of another case");
            Directory.CreateDirectory(Of(level));
            ResultFiles.Replace(In(MeshName), identity);
        }

        // The results of another name, output or reference area are written again, which takes no iteration.
        bool isAsWritten = File.Exists(In(CaseName)) && File.ReadAllText(In(CaseName)) == flow.Json;
        if (!isAsWritten)
        {
            File.Delete(In(ResultFiles.Summary));
            ResultFiles.Replace(In(CaseName), flow.Json);
        }

        return File.Exists(In(ResultFiles.Summary)) && StoredResult.Open(Of(level)).IsConverged;
    });

    /// <summary>Puts a level's results on top, then the error bars, then the report that shows both.</summary>
    public void Show(Level level, string refinement) => Disk.Writing(folder, () =>
    {
        File.Delete(Path.Combine(folder, ResultFiles.Refinement));
        if (shown != level)
        {
            CopyUp(level);
            shown = level;
        }

        ResultFiles.Replace(Path.Combine(folder, ResultFiles.Refinement), refinement);
        Report.Write(folder);
    });

    private static bool IsSame(string stored, Case flow)
    {
        try
        {
            return CaseChanges.Between(stored, flow.Json).Count == 0;
        }
        catch (System.Text.Json.JsonException)
        {
            return false;
        }
    }

    private void CopyUp(Level level)
    {
        // A summary vouches for the files beside it, so it goes first and comes last.
        ResultFiles.Clear(folder);
        string checkpoint = OutputFolder.CheckpointIn(Of(level));
        IEnumerable<string> files = Directory.GetFiles(Of(level)).Select(path => Path.GetFileName(path))
            .Where(file => file is not (CaseName or MeshName or ResultFiles.Report) && !file.StartsWith('.')
                && !file.StartsWith("checkpoint.", StringComparison.Ordinal));
        foreach (string file in files.OrderBy(file => file == ResultFiles.Summary))
        {
            using FileStream source = File.OpenRead(Path.Combine(Of(level), file));
            ResultFiles.Replace(Path.Combine(folder, file), source.CopyTo);
        }

        // A link, since a copy could be as large as the memory.
        FileInfo link = new(OutputFolder.CheckpointIn(folder));
        if (link.LinkTarget?.StartsWith(Levels + "/", StringComparison.Ordinal) == true)
        {
            link.Delete();
        }
        else if (OutputFolder.MoveCheckpointAside(folder) is { } aside)
        {
            say($"Moved the earlier checkpoint aside to '{aside}'.");
        }

        try
        {
            if (File.Exists(checkpoint))
            {
                link.CreateAsSymbolicLink(OutputFolder.CheckpointIn(Relative(level)));
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            say($"'{folder}' takes no link, so the checkpoint is only at '{checkpoint}'.");
        }
    }

    private void MoveAside(string path, string what)
    {
        if (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
        {
            say($"Moved {what} aside to '{Aside.Move(path)}'.");
        }
    }
}
