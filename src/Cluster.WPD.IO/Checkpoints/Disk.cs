using Cluster.WPD.Parallel;

namespace Cluster.WPD.IO;

/// <summary>Writing files so that a full disk or a crash loses nothing, and says what went wrong.</summary>
internal static class Disk
{
    /// <summary>Runs work that writes to <paramref name="path"/>, and reports the file system's refusal as bad input.</summary>
    public static T Writing<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot write '{path}': {exception.Message.TrimEnd('.')}.", exception);
        }
    }

    public static void Writing(string path, Action work) => Writing(path, () =>
    {
        work();
        return true;
    });

    /// <summary>Tries to reserve the room under a scratch name, which also meets quotas. The name is left free.</summary>
    public static void RequireRoom(string scratch, long bytes)
    {
        File.Delete(scratch);
        File.OpenHandle(scratch, FileMode.CreateNew, FileAccess.Write).Dispose();
        try
        {
            File.OpenHandle(scratch, FileMode.Create, FileAccess.Write, preallocationSize: bytes).Dispose();
        }
        catch (IOException exception)
        {
            throw new IOException($"the disk is full: it has no space for a checkpoint of {ByteCount.Text(bytes)}", exception);
        }
        finally
        {
            File.Delete(scratch);
        }
    }

    /// <summary>Has <paramref name="write"/> make the file under a temporary name, so that a reader never meets half of one.</summary>
    public static void WriteWhole(string path, Action<string> write)
    {
        string temporary = path + ".tmp";
        try
        {
            write(temporary);
            Replace(temporary, path);
        }
        finally
        {
            Discard(temporary);
        }
    }

    /// <summary>Flushes a finished file to disk, then gives it its name in one step.</summary>
    public static void Replace(string temporary, string path)
    {
        using (FileStream finished = new(temporary, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            finished.Flush(flushToDisk: true);
        }

        File.Move(temporary, path, overwrite: true);
        Libc.FlushFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    /// <summary>Removes what a failed write left, if the file system lets us.</summary>
    public static void Discard(string temporary)
    {
        try
        {
            File.Delete(temporary);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The failure that brought us here is the one to report.
        }
    }
}
