using System.Text;

namespace Cluster.WPD.Meshes.Tests;

/// <summary>Volumes in whole blocks and in planes, with every size of integer and of record mark.</summary>
public class Plot3DLayoutTests
{
    private const int Ni = 3, Nj = 4;

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(5, 0)]
    [InlineData(2, 40)]
    [InlineData(4, 40)]
    public void Every_layout_gives_the_same_mesh(int nk, double offset)
    {
        bool[] both = [false, true];
        Vec3 At(int block, int i, int j, int k) =>
            offset * new Vec3(3, 1, 2) + new Vec3(2 * block + i + 0.25 * k, 0.5 * j * j + j, 0.75 * k + 0.125 * j);
        Vec3[] expected = Read(Text(Records(1, nk, At, inPlanes: false, hasBlanks: false))).Centres;
        Assert.Equal((Ni - 1) * (Nj - 1) * (nk - 1), expected.Length);
        foreach (object[][] records in
            from blocks in (int[])[1, 2]
            from inPlanes in both
            from hasBlanks in both
            select Records(blocks, nk, At, inPlanes, hasBlanks))
        {
            IEnumerable<byte[]> binaries =
                from mark in (int[])[0, 4, 8]
                from integer in (int[])[4, 8]
                from real in (int[])[4, 8]
                from isBigEndian in both
                select Binary(records, mark, integer, real, isBigEndian);
            Assert.All([Text(records), .. binaries], file =>
                Assert.Equal(expected, Read(file).Centres[..expected.Length]));
        }
    }

    [Fact]
    public void A_fault_in_planes_is_found_where_it_is()
    {
        static Vec3 At(int block, int i, int j, int k) => (i, j, k) == (2, 3, 4) ? new(0, 0, 0) : new(i, j, k);
        string Refusal(bool inPlanes) =>
            Assert.Throws<BadInputException>(() => Read(Text(Records(1, 5, At, inPlanes, false)))).Message;

        Assert.StartsWith("Cell 24,", Refusal(inPlanes: false));
        Assert.Equal(Refusal(inPlanes: false), Refusal(inPlanes: true));
    }

    [Fact]
    public void A_file_with_long_marks_that_is_cut_short_is_called_so() => MeshAssert.Refuses("truncated", () =>
        Read(Binary(Records(1, 3, (_, i, j, k) => new(i, j, k), false, false), 8, 4, 8, false)[..^20]));

    private static Mesh Read(byte[] file) => MeshFile.Parse(file, spatial: true);

    private static object[][] Records(
        int blocks, int nk, Func<int, int, int, int, Vec3> at, bool inPlanes, bool hasBlanks) =>
    [
        [blocks], [.. Enumerable.Range(0, blocks).SelectMany(_ => (object[])[Ni, Nj, nk])],
        .. from block in Enumerable.Range(0, blocks)
           from run in Enumerable.Range(0, Ni * Nj * nk).Select(n => at(block, n % Ni, n / Ni % Nj, n / (Ni * Nj)))
               .Chunk(Ni * Nj * (inPlanes ? 1 : nk))
           select Enumerable.Range(0, hasBlanks ? 4 : 3)
               .SelectMany(axis => run.Select(point => axis < 3 ? (object)point.Along(axis) : 1)).ToArray(),
    ];

    private static byte[] Text(object[][] records) =>
        Encoding.ASCII.GetBytes(string.Join('\n', records.Select(record => string.Join(' ', record))));

    private static byte[] Binary(object[][] records, int mark, int integer, int real, bool isBigEndian)
    {
        byte[] Ordered(byte[] bytes) => isBigEndian ? [.. bytes.Reverse()] : bytes;
        byte[] Whole(long value, int size) => Ordered(BitConverter.GetBytes(value)[..size]);
        byte[] Of(object value) => value is not double x ? Whole((int)value, integer)
            : Ordered(real == 4 ? BitConverter.GetBytes((float)x) : BitConverter.GetBytes(x));
        return
        [
            .. records.Select(record => record.SelectMany(Of).ToArray())
                .SelectMany(data => (byte[])[.. Whole(data.Length, mark), .. data, .. Whole(data.Length, mark)]),
        ];
    }
}
