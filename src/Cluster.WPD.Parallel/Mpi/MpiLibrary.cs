using System.Runtime.InteropServices;

namespace Cluster.WPD.Parallel;

/// <summary>Loads an MPI library and finds out what it is.</summary>
internal static unsafe class MpiLibrary
{
    public const string Variable = "WPD_MPI_LIBRARY";

    public static string Name(MpiFamily family) => family == MpiFamily.OpenMpi ? "Open MPI" : "MPICH";

    /// <summary>Loads the family's library, or the one that the user names, which may be of either family.</summary>
    public static nint Load(MpiFamily family)
    {
        KeepSignalHandlers();
        return family == MpiFamily.OpenMpi
            ? NativeLibraries.Load(Name(family), Variable, "openmpi-bin", "libmpi.so.40")
            : NativeLibraries.Load(Name(family), Variable, "mpich", "libmpi.so.12", "libmpich.so.12");
    }

    public static IMpiBinding Bind(nint library)
    {
        if (!NativeLibrary.TryGetExport(library, "MPI_Init_thread", out _))
        {
            throw new DllNotFoundException($"{Variable} names a library that is not MPI. Correct it, or unset it.");
        }

        return OpenMpiBinding.Serves(library) ? new OpenMpiBinding(library) : new MpichBinding(library);
    }

    /// <summary>Whether another library's MPI calls reach the very library that the ranks use.</summary>
    public static bool Serves(IMpiBinding mpi, nint client) =>
        NativeLibrary.TryGetExport(client, "MPI_Init_thread", out nint start) && start == NativeLibrary.GetExport(mpi.Library, "MPI_Init_thread");

    /// <summary>The library's name and release. MPI need not be running.</summary>
    public static string Version(nint library)
    {
        // MPI_MAX_LIBRARY_VERSION_STRING is 8192 in MPICH and less in Open MPI.
        byte* text = stackalloc byte[8192];
        int length;
        ((delegate* unmanaged<byte*, int*, int>)NativeLibrary.GetExport(library, "MPI_Get_library_version"))(text, &length);
        string firstPart = Marshal.PtrToStringUTF8((nint)text)!.Split('\n', ',')[0];
        return string.Join(' ', firstPart.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Where(word => word != "Version:"));
    }

    /// <summary>
    /// Network layers take over SIGSEGV as they load, which turns .NET's exceptions into crashes. Call this before loading
    /// anything that is linked against MPI.
    /// </summary>
    public static void KeepSignalHandlers()
    {
        Libc.SetDefault("UCX_ERROR_SIGNALS", "");
        Libc.SetDefault("UCX_DEBUG_SIGNO", "0");
        Libc.SetDefault("IPATH_NO_BACKTRACE", "1");
    }
}
