using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Cluster.WPD;

/// <summary>Finds the system's native libraries, or the ones that an environment variable names.</summary>
internal static class NativeLibraries
{
    private static readonly ConcurrentDictionary<string, string> LoadedByName = new();

    /// <summary>The file that serves each library loaded so far.</summary>
    public static IReadOnlyDictionary<string, string> Loaded => LoadedByName;

    /// <param name="name">What users call the library.</param>
    /// <param name="variable">The environment variable that overrides the search.</param>
    /// <param name="package">The Debian package that holds it.</param>
    /// <param name="files">File names to try, in order.</param>
    public static nint Load(string name, string variable, string package, params string[] files)
    {
        string? chosen = Environment.GetEnvironmentVariable(variable);
        foreach (string file in string.IsNullOrEmpty(chosen) ? files : [chosen])
        {
            if (NativeLibrary.TryLoad(file, out nint handle))
            {
                LoadedByName[name] = file;
                return handle;
            }
        }

        throw new DllNotFoundException(string.IsNullOrEmpty(chosen)
            ? $"{name} was not found (tried {string.Join(", ", files)}). Install the package {package}, or set {variable} to the library's path."
            : $"{name} could not be loaded from '{chosen}', which {variable} names. Correct it, or unset it and install the package {package}.");
    }
}
