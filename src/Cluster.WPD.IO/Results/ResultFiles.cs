namespace Cluster.WPD.IO;

/// <summary>The files of a result folder. Later releases must still read them: add files and keys, and change none.</summary>
internal static class ResultFiles
{
    public const int FormatVersion = 1;

    public const string Summary = "summary.json";
    public const string Geometry = "mesh.json";
    public const string History = "history.csv";
    public const string Cells = "cells.csv";
    public const string Vorticity = "vorticity.csv";
    public const string Surface = "surface.csv";
    public const string Lines = "lines.csv";
    public const string DistributionsX = "distributions-x.csv";
    public const string DistributionsXY = "distributions-xy.csv";
    public const string Report = "report.html";

    /// <summary>Writes under a temporary name and renames, so that a reader never meets half a file.</summary>
    public static void Replace(string path, Action<Stream> write)
    {
        string temporary = path + ".tmp";
        try
        {
            using (var file = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    public static void Replace(string path, string text) => Replace(path, file => file.Write(System.Text.Encoding.UTF8.GetBytes(text)));
}
