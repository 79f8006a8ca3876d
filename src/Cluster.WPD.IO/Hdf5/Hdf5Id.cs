using System.Runtime.InteropServices;

namespace Cluster.WPD.IO;

/// <summary>An open HDF5 object of any kind. Failed calls become an <see cref="IOException"/> with the library's reason.</summary>
internal readonly unsafe struct Hdf5Id(long id) : IDisposable
{
    private readonly long id = Check(id);

    public static implicit operator long(Hdf5Id open) => open.id;

    /// <summary>A new property list, such as one for "FILE_ACCESS".</summary>
    public static Hdf5Id Properties(string kind) => new(H5.H5Pcreate(Hdf5Library.Constant($"H5P_CLS_{kind}_ID")));

    /// <summary>A new dataspace; without sizes, of one value.</summary>
    public static Hdf5Id Space(params ReadOnlySpan<long> sizes) => new(H5.H5Screate_simple(sizes.Length, sizes, null));

    public static long Check(long result) => result >= 0 ? result : throw new IOException(Reason());

    public void Dispose() => _ = H5.H5Idec_ref(id);

    private static string Reason()
    {
        const int InnermostFirst = 0;
        nint description = 0;
        _ = H5.H5Ewalk2(H5.Default, InnermostFirst, &KeepFirst, &description);
        string reason = Marshal.PtrToStringUTF8(description) ?? "HDF5 gave no reason";

        // A failed system call is described at length, with the system's own words in the middle.
        return reason.Split("error message = '") is [_, string rest] ? rest.Split('\'')[0] : reason.ReplaceLineEndings(" ");
    }

    [UnmanagedCallersOnly]
    private static int KeepFirst(uint depth, H5.Error* error, nint* description)
    {
        if (depth == 0)
        {
            *description = error->Description;
        }

        return 0;
    }
}
