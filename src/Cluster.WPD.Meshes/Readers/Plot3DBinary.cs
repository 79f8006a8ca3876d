using System.Buffers.Binary;

namespace Cluster.WPD.Meshes;

/// <summary>
/// Binary Plot3D in either byte order, as a plain stream or in Fortran's records. Integers and the records' marks have
/// four bytes or eight.
/// </summary>
internal sealed class Plot3DBinary(byte[] bytes, bool isBigEndian) : Plot3DNumbers
{
    public override long Length => bytes.Length;

    public override string Unit => "bytes of data";

    /// <summary>A header starts with two positive integers. If they have four bytes, together they are huge.</summary>
    public override int IntegerSize => field > 0 ? field : field = IntegerAt(0, 8) > 0 ? 8 : 4;

    public override IReadOnlyList<int> RealSizes { get; } = [8, 4];

    public static Plot3DBinary Open(byte[] bytes)
    {
        // The file starts with a small count, which is huge when its bytes are taken the wrong way round. In eight
        // bytes, its high half is zero.
        bool isBigEndian = bytes is [0, 0, 0, 0, ..] || (bytes.Length >= 4
            && BinaryPrimitives.ReadUInt32BigEndian(bytes) < BinaryPrimitives.ReadUInt32LittleEndian(bytes));
        var stream = new Plot3DBinary(bytes, isBigEndian);
        Plot3DBinary? usual = stream.WithoutRecordMarks(4);
        return usual is { Damage: null } ? usual : stream.WithoutRecordMarks(8) ?? usual ?? stream;
    }

    public override int? Integer(long offset) => IntegerAt(offset, IntegerSize);

    public override double Real(long offset, int size) => size == 4
        ? BitConverter.Int32BitsToSingle((int)Bits(offset, size))
        : BitConverter.Int64BitsToDouble(Bits(offset, size));

    private int? IntegerAt(long offset, int size) =>
        offset + size <= Length && Bits(offset, size) is >= int.MinValue and <= int.MaxValue and long value
            ? (int)value
            : null;

    private long Bits(long offset, int size)
    {
        ReadOnlySpan<byte> from = bytes.AsSpan((int)offset);
        return size == 4
            ? isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(from) : BinaryPrimitives.ReadInt32LittleEndian(from)
            : isBigEndian ? BinaryPrimitives.ReadInt64BigEndian(from) : BinaryPrimitives.ReadInt64LittleEndian(from);
    }

    /// <summary>
    /// A record is its length, its data and its length again. Null if the file is not made of records.
    /// </summary>
    private Plot3DBinary? WithoutRecordMarks(int mark)
    {
        using var data = new MemoryStream();
        int offset = 0, records = 0;
        while (IntegerAt(offset, mark) is int length and > 0 && IntegerAt((long)offset + mark + length, mark) == length)
        {
            data.Write(bytes, offset + mark, length);
            offset += length + 2 * mark;
            records++;
        }

        if (records > 0 && offset == Length)
        {
            Plot3DBinary joined = new(data.ToArray(), isBigEndian);
            joined.FirstRecordCount = (int)Bits(0, mark) / joined.IntegerSize;
            return joined;
        }

        // A stream's header can look like records by chance, so this counts only if the file is no stream either.
        return records < 2 ? null : new Plot3DBinary(bytes, isBigEndian)
        {
            Damage = $"The Plot3D file is truncated or damaged: the Fortran record at byte {offset} is not whole.",
        };
    }
}
