namespace Cluster.WPD.Storage;

/// <summary>Keeps what an earlier run left, out of the next one's way.</summary>
internal static class Aside
{
    /// <summary>Renames a folder a to a.1, or a file a.h5 to a.1.h5, or to the first such name that is free.</summary>
    /// <returns>The new path, or null if there was nothing to move.</returns>
    public static string? Move(string path)
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        string ending = Directory.Exists(path) ? "" : Path.GetExtension(path);
        string aside = Enumerable.Range(1, int.MaxValue).Select(number => $"{path[..^ending.Length]}.{number}{ending}")
            .First(free => !Path.Exists(free));
        DiskFile.Rename(path, aside);
        return aside;
    }
}
