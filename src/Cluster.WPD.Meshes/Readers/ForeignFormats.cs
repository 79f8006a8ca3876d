using System.Buffers.Binary;
using System.Text;

namespace Cluster.WPD.Meshes;

/// <summary>Names what users give in place of a mesh that can be read, and says what to do with it.</summary>
internal static class ForeignFormats
{
    private const string Export = "; export it as Gmsh or SU2, with its boundaries named";
    private const string Fill = "; mesh the gas that it bounds, as with gmsh -3";

    // Every format but HDF5's shows itself within so many bytes.
    private const int HeadLength = 2048;

    /// <summary>A sentence, or null if the file is of no known kind.</summary>
    public static string? OfFile(ReadOnlySpan<byte> bytes) => Kind(bytes) is { } kind ? $"The file is {kind}." : null;

    /// <summary>Likewise.</summary>
    public static string? OfFolder(string path) =>
        ((string[])["", "polyMesh", "constant/polyMesh"]).Select(inner => Path.Combine(path, inner, "owner"))
            .Any(owner => File.Exists(owner) || File.Exists(owner + ".gz"))
            ? $"The folder holds an OpenFOAM polyMesh{Export}."
            : null;

    private static string? Kind(ReadOnlySpan<byte> bytes)
    {
        string head = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, HeadLength)]).TrimStart();
        bool Starts(string text) => head.StartsWith(text, StringComparison.Ordinal);
        bool Has(string text) => head.Contains(text, StringComparison.Ordinal);
        return head switch
        {
            ['\x1F', '\x8B', ..] or ['P', 'K', '\x03', '\x04', ..] => "compressed; unpack it first",
            ['\x89', 'H', 'D', 'F', ..] when bytes.IndexOf("GridCoordinates"u8) < 0 =>
                "an HDF5 file, such as CGNS, MED and Fluent's .h5 are" + Export,
            _ when Starts("\u0089HDF") || Has("ADF Database") => "a CGNS file" + Export,
            ['(', >= '0' and <= '9', ..] => "a Fluent mesh or case" + Export,
            _ when Has("<VTKFile") => "a VTU or other VTK XML file" + Export,
            _ when Starts("# vtk") => "a VTK file" + Export,
            _ when Has("<Xdmf") => "an XDMF file" + Export,
            _ when Has("FoamFile") => "a part of an OpenFOAM polyMesh or case" + Export,
            _ when Starts("solid") || IsBinaryStl(bytes) => "an STL file" + Fill,
            _ when Starts("ISO-10303-21") => "a STEP file" + Fill,
            _ when Starts("version https://git-lfs") => "a Git LFS pointer; fetch the file itself",
            _ => null,
        };
    }

    // It has no mark, but 80 free bytes, a count, and 50 bytes for each triangle.
    private static bool IsBinaryStl(ReadOnlySpan<byte> bytes) =>
        bytes.Length > 84 && bytes.Length == 84 + 50L * BinaryPrimitives.ReadUInt32LittleEndian(bytes[80..]);
}
