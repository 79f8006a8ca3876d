using System.Text;

namespace Cluster.WPD.Meshes;

/// <summary>Reads Gmsh, SU2 and Plot3D meshes. The contents tell the format; the file's name does not matter.</summary>
internal static class MeshFile
{
    public const string VolumeHint = "For a volume, close its surface, put it in a Physical Volume and use gmsh -3.";

    private const string Formats = "Gmsh 2.2 or 4.1, SU2 or Plot3D";

    /// <param name="path">The file.</param>
    /// <param name="scale">Multiplies every coordinate, in messages too.</param>
    /// <param name="listed">The case's boundaries. They decide which faces inside the mesh are walls.</param>
    /// <param name="spatial">
    /// Whether the mesh must be a volume. Otherwise it is planar if it can be, as a grid one cell thick may.
    /// </param>
    public static Mesh Read(string path, double scale = 1, ListedBoundaries? listed = null, bool spatial = false)
    {
        if (!(scale > 0 && double.IsFinite(scale)))
        {
            throw new BadInputException($"mesh.scale is {scale}; it must be positive.");
        }

        try
        {
            return Parse(ReadBytes(path), scale, listed, spatial);
        }
        catch (BadInputException fault)
        {
            string hint = Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".geo" => " Mesh a .geo file first, with gmsh -2 or -3.",
                ".foam" => $" {ForeignFormats.OfFolder(Path.GetDirectoryName(path) ?? "")}".TrimEnd(),
                _ => "",
            };
            throw new BadInputException($"Mesh file '{path}': {fault.Message}{hint}", fault);
        }
    }

    public static Mesh Parse(byte[] contents, double scale = 1, ListedBoundaries? listed = null, bool spatial = false)
    {
        listed ??= ListedBoundaries.None;
        byte[] bytes = WithoutWideCharacters(contents);
        bool isBinary = bytes.AsSpan(0, Math.Min(4, bytes.Length)).Contains((byte)0);
        var probe = new Scanner(bytes);
        probe.SkipComments((byte)'%');
        if (probe.AtEnd && !isBinary)
        {
            throw new BadInputException("The file is empty.");
        }

        ReadOnlySpan<byte> first = isBinary ? [] : probe.Word("the first word");
        if (isBinary || char.IsAsciiDigit((char)first[0]))
        {
            Plot3DNumbers numbers = isBinary ? Plot3DBinary.Open(bytes) : new Plot3DText(new Scanner(bytes));
            return FromBlocks(Plot3DReader.Read(numbers) ?? throw NotAMesh(bytes), scale, listed, spatial);
        }

        MeshBuilder builder = first[0] == '$' ? GmshReader.Read(new Scanner(bytes))
            : Su2Reader.CanStartWith(first) ? Su2Reader.Read(new Scanner(bytes))
            : throw NotAMesh(bytes);
        if (spatial && builder.Dimensions == 2)
        {
            throw new BadInputException($"The geometry is spatial, but the mesh has no volume cells. {VolumeHint}");
        }

        (Mesh mesh, List<StrayFace> strays) = builder.Build(hasLines: false, scale, listed.IsWall);
        bool acceptUngrouped = listed.Has(MeshBuilder.Ungrouped);
        mesh = listed.WithAxis(WithCellsChecked(mesh, acceptUngrouped));
        if (!acceptUngrouped)
        {
            Groups.RefuseUngrouped(mesh, builder);
        }

        return mesh with { Warnings = [.. mesh.Warnings, .. Groups.Losses(mesh, builder, strays, listed)] };
    }

    private static Mesh FromBlocks(Plot3DBlock[] blocks, double scale, ListedBoundaries listed, bool spatial)
    {
        if (spatial && !blocks.Any(block => block.IsSolid))
        {
            throw new BadInputException("The geometry is spatial, but the grid has no volume cells: every block has a "
                + "single point along i, j or k.");
        }

        Plot3DBlock[]? sheets = spatial ? null : Plot3DPlanes.Of(blocks);
        Plot3DBlock?[] kept = sheets ?? Array.ConvertAll(blocks, block => block.IsSolid ? block : null);
        (Mesh grid, List<StrayFace> joined) = BlockJoiner.Join(kept).Build(hasLines: true, scale, _ => false);
        Groups.RefuseJoinedSides(grid, joined, listed);
        string[] notes = spatial || !blocks.All(block => block.Sizes.Min() == 2) ? []
            : sheets is not null ? ["The grid is one cell thick, and is taken as planar unless geometry is spatial."]
            : ["The grid is one cell thick, but not two equal planes of constant x, y or z, so it is a volume."];

        // Gmsh writes the surfaces of a volume as blocks too.
        int[] surfaces = [.. Enumerable.Range(1, kept.Length).Where(number => kept[number - 1] is null)];
        string[] warnings = surfaces.Length == 0 ? [] :
            [$"The grid's blocks that are surfaces are left out: {surfaces.Length}, from block {surfaces[0]} on."];
        grid = grid with { Notes = [.. grid.Notes, .. notes], Warnings = warnings };
        return listed.WithAxis(WithCellsChecked(grid, acceptUngrouped: false));
    }

    private static Mesh WithCellsChecked(Mesh mesh, bool acceptUngrouped)
    {
        BoundaryTree boundary = new(mesh);
        Overlaps.Refuse(mesh, boundary);
        return Seams.Judge(mesh, boundary, acceptUngrouped);
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            if (!File.Exists(path))
            {
                throw new BadInputException(!Directory.Exists(path) ? "There is no such file."
                    : $"This is a folder, not a file. {ForeignFormats.OfFolder(path)}".TrimEnd());
            }

            return new FileInfo(path).Length <= Array.MaxLength
                ? File.ReadAllBytes(path)
                : throw new BadInputException("The file is larger than the limit of 2 GB.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The file cannot be read. {fault.Message}", fault);
        }
    }

    /// <summary>Undoes what editors on Windows do: UTF-16, with or without its mark, and the mark on UTF-8.</summary>
    private static byte[] WithoutWideCharacters(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
        [0xFF, 0xFE, 0, 0, ..] => ToUtf8(Encoding.UTF32, bytes, 4),
        [0xFF, 0xFE, ..] => ToUtf8(Encoding.Unicode, bytes, 2),
        [0xFE, 0xFF, ..] => ToUtf8(Encoding.BigEndianUnicode, bytes, 2),
        [>= 9, 0, >= 9, 0, >= 9, 0, ..] => ToUtf8(Encoding.Unicode, bytes, 0),
        [0, >= 9, 0, >= 9, 0, >= 9, ..] => ToUtf8(Encoding.BigEndianUnicode, bytes, 0),
        _ => bytes,
    };

    private static byte[] ToUtf8(Encoding from, byte[] bytes, int start) =>
        Encoding.Convert(from, Encoding.UTF8, bytes, start, bytes.Length - start);

    private static BadInputException NotAMesh(ReadOnlySpan<byte> bytes) =>
        new($"The format is not {Formats}. {ForeignFormats.OfFile(bytes)}".TrimEnd());
}
