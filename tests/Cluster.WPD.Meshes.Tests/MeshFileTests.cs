using System.Text;
using CsCheck;

namespace Cluster.WPD.Meshes.Tests;

public class MeshFileTests
{
    private static readonly string[] NastyWords =
    [
        "0", "-1", "1", "3", "2147483647", "2147483648", "-9223372036854775808", "9223372036854775807", "1e308",
        "1e-320", "nan", "$", "=", "*", "\n", "",
    ];

    public static TheoryData<string> Files { get; } =
    [
        "duct-22-text.msh", "duct-22-binary.msh", "duct-41-text.msh", "duct-41-binary.msh", "duct-41-partitioned.msh",
        "duct.su2", "blocks-text.xyz", "blocks-records.xyz", "blocks-records-big-single-iblank.xyz",
        "blocks-stream-single.xyz", "square-parametric-binary.msh", "thick-xz.p3dfmt", "thick-blocks.x",
        "cube.su2",
    ];

    [Theory]
    [InlineData("duct-22-text.msh")]
    [InlineData("duct-41-text.msh")]
    [InlineData("duct.su2")]
    [InlineData("blocks-text.xyz")]
    public void Text_gives_one_mesh_however_it_was_saved(string file)
    {
        Mesh expected = Samples.Read(file);
        string text = Samples.Text(file);
        Encoding[] encodings =
        [
            Encoding.ASCII, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false), Encoding.UTF32,
        ];
        foreach (Encoding encoding in encodings)
        {
            foreach (string lineEnd in (string[])["\r\n", "\r", " \t\n\n  "])
            {
                Mesh mesh = MeshFile.Parse([
                    .. encoding.GetPreamble(),
                    .. encoding.GetBytes(lineEnd + text.ReplaceLineEndings(lineEnd).TrimEnd()),
                ]);

                Assert.Equal(expected.Faces, mesh.Faces);
                Assert.Equal(expected.BoundaryNames, mesh.BoundaryNames);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_cut_anywhere_before_its_last_word_is_refused(string file)
    {
        byte[] whole = Samples.Bytes(file);
        for (int length = 0; length < whole.Length - 16; length++)
        {
            Assert.Throws<BadInputException>(() => MeshFile.Parse(whole[..length]));
        }

        MeshAssert.Refuses("truncated", () => MeshFile.Parse(whole[..(whole.Length * 3 / 4)]));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_mutated_file_gives_a_sound_mesh_or_a_refusal_in_little_memory(string file)
    {
        byte[] whole = Samples.Bytes(file);
        var mutation = Gen.Select(Gen.Int[0, 5], Gen.Int[0, whole.Length], Gen.Byte);
        foreach (var mutations in mutation.Array[1, 3].Seeded(1500))
        {
            byte[] mutant = mutations.Aggregate(whole, Mutate);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Mesh? mesh = null;
            Exception? fault = Record.Exception(() => mesh = MeshFile.Parse(mutant, 1, new(["seam"], [])));

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
            Assert.True(fault is null or BadInputException, $"{string.Join(' ', mutations)}: {fault}");
            if (mesh is not null)
            {
                MeshAssert.IsSound(mesh);
            }
        }
    }

    [Theory]
    [InlineData("cube-hollow.msh", "close its surface, put it in a Physical Volume and use gmsh -3")]
    [InlineData("cube-lidless.msh", "face at (3, 0.5, 0.166667) is in no group (4 such in all")]
    [InlineData("duct.geo", "Mesh a .geo file first")]
    [InlineData("blocks.f90", "The format is not Gmsh 2.2 or 4.1, SU2 or Plot3D")]
    [InlineData("absent.msh", "absent.msh': There is no such file")]
    [InlineData(".", "a folder")]
    public void Other_files_are_refused_with_the_cause(string file, string cause) =>
        MeshAssert.Refuses(cause, () => Samples.Read(file));

    [Theory]
    [InlineData("\u0089HDF\r\n\u001A\n\0\0 Zone1 GridCoordinates", "a CGNS file; export it as Gmsh or SU2")]
    [InlineData("\u00C0\u00A8\u00A3\u00A9ADF Database Version A02011>", "a CGNS file")]
    [InlineData("\u0089HDF\r\n\u001A\n\0\0", "an HDF5 file")]
    [InlineData("\n(0 \"Grid\")\n(2 3)\n", "a Fluent mesh")]
    [InlineData("<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\">", "a VTU")]
    [InlineData("/*---*/\nFoamFile\n{ object points; }", "OpenFOAM polyMesh")]
    [InlineData("solid cube\n", "an STL file; mesh the gas")]
    [InlineData("ISO-10303-21;\nHEADER;", "a STEP file")]
    public void Another_format_is_named(string start, string name) =>
        MeshAssert.Refuses(name, () => MeshFile.Parse(Encoding.Latin1.GetBytes(start)));

    [Fact]
    public void A_binary_STL_file_is_named() =>
        MeshAssert.Refuses("an STL file", () => MeshFile.Parse([.. new byte[80], 2, 0, 0, 0, .. new byte[100]]));

    [Theory]
    [InlineData("")]
    [InlineData("constant/polyMesh")]
    [InlineData("case.foam")]
    public void An_OpenFOAM_case_is_named(string path)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("wpd");
        try
        {
            File.WriteAllText(Path.Combine(folder.CreateSubdirectory("constant/polyMesh").FullName, "owner.gz"), "");
            File.WriteAllText(Path.Combine(folder.FullName, "case.foam"), "");

            MeshAssert.Refuses("an OpenFOAM polyMesh", () => MeshFile.Read(Path.Combine(folder.FullName, path)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static byte[] Mutate(byte[] bytes, (int Kind, int Position, byte Value) mutation)
    {
        if (bytes.Length == 0)
        {
            return bytes;
        }

        int at = mutation.Position % bytes.Length, end = Math.Min(bytes.Length, at + 1 + mutation.Value % 32);
        int wordStart = bytes.AsSpan(0, at).LastIndexOfAny(" \n"u8) + 1;
        int wordEnd = at + Math.Max(0, bytes.AsSpan(at).IndexOfAny(" \n"u8));
        return mutation.Kind switch
        {
            0 => [.. bytes[..at], mutation.Value, .. bytes[(at + 1)..]],
            1 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << (mutation.Value % 8))), .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], .. bytes[end..]],
            3 => [.. bytes[..end], .. bytes[at..]],
            _ =>
            [
                .. bytes[..wordStart],
                .. Encoding.ASCII.GetBytes(NastyWords[mutation.Value % NastyWords.Length]),
                .. bytes[wordEnd..],
            ],
        };
    }
}
