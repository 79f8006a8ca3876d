using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;

namespace Cluster.WPD.Reports;

/// <summary>
/// A compressed PNG with a palette. OxyPlot's own encoder does not compress, and gives files a hundred times larger.
/// </summary>
internal static class IndexedPng
{
    public static byte[] Encode(byte[] indices, int width, OxyColor[] palette)
    {
        using var rows = new MemoryStream();
        using (var deflate = new ZLibStream(rows, CompressionLevel.Optimal, leaveOpen: true))
        {
            foreach (byte[] row in indices.Chunk(width))
            {
                const byte NoFilter = 0;
                deflate.Write([NoFilter, .. row]);
            }
        }

        const byte BitDepth = 8, PaletteColour = 3;
        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk("IHDR"u8,
                [
                    .. BigEndian((uint)width), .. BigEndian((uint)(indices.Length / width)), BitDepth, PaletteColour, 0,
                    0, 0,
                ]),
            .. Chunk("PLTE"u8, [.. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. palette.All(colour => colour.A == 255) ? [] : Chunk("tRNS"u8, [.. palette.Select(colour => colour.A)]),
            .. Chunk("IDAT"u8, rows.ToArray()),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data) =>
        [.. BigEndian((uint)data.Length), .. type, .. data, .. BigEndian(Crc32.HashToUInt32([.. type, .. data]))];

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
