namespace Cluster.WPD.Storage;

/// <summary>
/// The files of a result folder. Later releases must still read them: add files and keys, and change none.
/// </summary>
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
    public const string Refinement = "refinement.json";
    public const string Report = "report.html";
    public const string Fields = "fields.h5";
    public const string SurfaceFields = "surface.h5";

    /// <summary>Above this many cells a volume has no cells.csv, and a plane is drawn from some of its cells.</summary>
    public const int MostListedCells = 250_000;

    public static readonly string[] Axes = ["x", "y", "z"];

    /// <summary>Removes the summary, and then the files that a later result might not have or replace.</summary>
    public static void Clear(string folder)
    {
        string[] grids = [SurfaceFields, Slice(0), Slice(1), Slice(2)];
        Directory.CreateDirectory(folder);
        Array.ForEach(
            [
                Summary, Report, Geometry, Cells, Vorticity, Lines, DistributionsX, DistributionsXY, .. grids,
                .. grids.Select(Xdmf),
            ],
            file => File.Delete(Path.Combine(folder, file)));
    }

    public static string Slice(int axis) => $"slice-{Axes[axis]}.h5";

    /// <summary>The file by which ParaView and VisIt read an HDF5 file.</summary>
    public static string Xdmf(string data) => Path.ChangeExtension(data, "xdmf");

    public static void Replace(string path, Action<Stream> write) => Disk.WriteWhole(path, temporary =>
    {
        using FileStream file = new(temporary, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
        write(file);
    });

    public static void Replace(string path, string text) =>
        Replace(path, file => file.Write(System.Text.Encoding.UTF8.GetBytes(text)));
}
