using System.Text;
using CsCheck;

namespace Cluster.WPD.Meshes.Tests;

public class ThickGridTests
{
    [Theory]
    [InlineData("thick-xz.p3dfmt", "jmax")]
    [InlineData("thick-blocks.x", "block2-jmax")]
    public void A_grid_that_NumPy_wrote_gives_its_plane(string file, string top)
    {
        Mesh mesh = Samples.Read(file), box = BoxMesh.Create(8, 4, default, new Vec3(2, 1));

        Assert.True(mesh.HasLines);
        Assert.Equal(Enumerable.Range(0, 32), mesh.Centres.Select(box.Locate).Order());
        Assert.All(mesh.FacesOn(top), face => MeshAssert.Near(new Vec3(0, 1), face.Normal));
    }

    [Fact]
    public void Every_plane_thin_index_and_encoding_gives_the_same_cells()
    {
        // Sizes of 4 and 8 look like record marks, and the byte 37 like a comment's sign.
        int[] sizes = [2, 3, 4, 8, 37];
        var shapes = Gen.Select(Gen.Int[1, 4], Gen.Int[0, 4].Select(k => sizes[k]), Gen.Int[0, 3].Select(k => sizes[k]),
            Gen.Int[0, 2], Gen.Int[0, 2], Gen.Int[1, 2], (blocks, ni, nj, thin, normal, layers) =>
                new Grid(blocks, ni, nj, thin, normal, layers));
        var forms = Gen.Bool.Array[6].Select(on => new Form(on[0], on[1], on[2], on[3], on[4], on[5]));
        foreach ((Grid grid, Form form) in Gen.Select(shapes, forms).Seeded(1000))
        {
            // A single row of cubes does not say which way it is thin, so it is taken to lie in x-y if it can.
            if (grid is { Layers: 2, Normal: < 2 } && (grid.Ni == 2 || grid.Nj == 2))
            {
                continue;
            }

            Mesh? mesh = null;
            Exception? fault = Record.Exception(() => mesh = MeshFile.Parse(Write(grid, form)));
            Assert.True(fault is null, $"{grid} {form}: {fault?.Message}");
            IEnumerable<Vec3> centres = from block in Enumerable.Range(0, grid.Blocks)
                                        from j in Enumerable.Range(0, grid.Nj - 1)
                                        from i in Enumerable.Range(0, grid.Ni - 1)
                                        select grid.InPlane(block, i + 0.5, j + 0.5);
            Assert.Equal(centres, mesh!.Centres, (a, b) => (a - b).Length < 1e-12);
            Assert.Equal(2 + 2 * grid.Blocks, mesh.BoundaryNames.Length);
        }
    }

    [Fact]
    public void A_wedge_about_an_axis_is_a_volume_and_says_so()
    {
        byte[] wedge = "1\n3 2 2\n0 1 2 0 1 2 0 1 2 0 1 2 3*1 3*2 3*1 3*2 3*-.01 3*-.02 3*.01 3*.02"u8.ToArray();

        Assert.Contains("not two equal planes", Assert.Single(MeshFile.Parse(wedge).Notes), StringComparison.Ordinal);
        Assert.Equal(0.06, MeshFile.Parse(wedge).Volumes.Sum(), 1e-15);
        MeshAssert.Refuses("axisymmetric", () => MeshFile.Parse(wedge, 1, new([], []) { HasAxis = true }));
    }

    [Theory]
    [InlineData("thick-xz.p3dfmt")]
    [InlineData("thick-blocks.x")]
    public void A_thick_grid_is_a_volume_when_asked(string file)
    {
        Mesh mesh = MeshFile.Read(Samples.PathOf(file), spatial: true);

        MeshAssert.IsSound(mesh);
        Assert.Equal((3, 32, true), (mesh.Dimensions, mesh.CellCount, mesh.HasLines));
    }

    private static byte[] Write(Grid grid, Form form)
    {
        List<int> sizes = [grid.Ni, grid.Nj];
        sizes.Insert(grid.Thin, grid.Layers);
        int count = grid.Ni * grid.Nj * grid.Layers;
        double Coordinate(int block, int axis, int point)
        {
            List<int> index = [point % sizes[0], point / sizes[0] % sizes[1], point / sizes[0] / sizes[1]];
            int layer = index[grid.Thin];
            index.RemoveAt(grid.Thin);
            Vec3 at = grid.InPlane(block, index[0], index[1]);
            List<double> position = [at.X, at.Y];
            position.Insert(grid.Normal, 3 - 50 * layer);
            return position[axis];
        }

        IEnumerable<byte>[] records =
        [
            .. form.HasCount || grid.Blocks > 1 ? [form.Integer(grid.Blocks)] : Array.Empty<byte[]>(),
            Enumerable.Repeat(sizes, grid.Blocks).SelectMany(block => block.SelectMany(form.Integer)),
            .. Enumerable.Range(0, grid.Blocks).Select(block => Enumerable.Range(0, 3 * count)
                .SelectMany(k => form.Real(Coordinate(block, k / count, k % count)))
                .Concat(Enumerable.Repeat(1, form.HasBlanks ? count : 0).SelectMany(form.Integer))),
        ];
        return [.. records.SelectMany(record => form.Record([.. record]))];
    }

    private sealed record Grid(int Blocks, int Ni, int Nj, int Thin, int Normal, int Layers)
    {
        public Vec3 InPlane(int block, double i, double j) => new(1 + 0.5 * (block * (Ni - 1) + i), 0.25 * j);
    }

    private sealed record Form(bool IsText, bool IsBig, bool IsSingle, bool HasMarks, bool HasBlanks, bool HasCount)
    {
        public byte[] Integer(int value) => Bytes(value, BitConverter.GetBytes(value));

        public byte[] Real(double value) =>
            Bytes(value, IsSingle ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value));

        public byte[] Record(byte[] data) => IsText ? [.. data, (byte)'\n']
            : HasMarks ? [.. Integer(data.Length), .. data, .. Integer(data.Length)]
            : data;

        private byte[] Bytes(double value, byte[] little) =>
            IsText ? Encoding.ASCII.GetBytes($"{value} ") : IsBig ? [.. Enumerable.Reverse(little)] : little;
    }
}
