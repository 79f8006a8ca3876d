using System.Numerics;

namespace Cluster.WPD.Meshes.Tests;

public class Plot3DTests
{
    [Theory]
    [InlineData("blocks-text.xyz")]
    [InlineData("blocks-records.xyz")]
    [InlineData("blocks-records-big-single-iblank.xyz")]
    [InlineData("blocks-stream-single.xyz")]
    [InlineData("blocks-stream-big-xz.xyz")]
    public void Every_variant_that_Fortran_writes_gives_the_joined_blocks(string file)
    {
        Mesh mesh = Samples.Read(file);

        MeshAssert.IsSound(mesh);
        Assert.True(mesh.HasLines);
        Assert.Equal(
            ["block1-imin", "block1-jmin", "block1-jmax", "block2-imin", "block2-imax", "block2-jmax"],
            mesh.BoundaryNames);
        Assert.Equal(
            [0, 1, 2, 4, 5, 6, 3, 7], mesh.Centres.Select(BoxMesh.Create(4, 2, default, new Vec3(4, 1)).Locate));
        Assert.All(mesh.Volumes, volume => Assert.Equal(0.5, volume));
    }

    [Fact]
    public void A_single_block_needs_no_count_and_has_plain_names()
    {
        Mesh mesh = Samples.Read("block-records.xyz");

        Assert.Equal(["imin", "imax", "jmin", "jmax"], mesh.BoundaryNames);
        Assert.Equal(BoxMesh.Create(3, 2, default, new Vec3(3, 1)).Identity(), mesh.Identity());
    }

    [Theory]
    [InlineData("2 2\n0 1 0 1 0 0 1 1")]
    [InlineData("1\n2, 2\n0.,1.,0.,1., 2*0.0, 2*1D0")]
    [InlineData("1\n2 2\n0 1 0 1 0 0 1 1 4*1")]
    [InlineData("1 2 2\n0 1 0 1 0 0 1 1 4*5")]
    [InlineData("1\n2 2 1\n0 1 0.1-100 1 2*0 2*1 4*0")]
    public void List_directed_text_is_read(string text) =>
        Assert.Equal(Samples.UnitBox(1, 1).Identity(), Samples.Parse(text).Identity());

    [Fact]
    public void A_wake_cut_is_joined_even_beside_very_thin_cells()
    {
        // z = w^2 folds the real axis onto itself; the bump opens its middle into an aerofoil.
        Mesh mesh = Grid(21, 5, (i, j) =>
        {
            double s = (i - 10) / 5.0, bump = Math.Abs(s) < 1 ? 0.2 * (1 - s * s) : 0;
            var w = new Complex(s, bump + (j == 0 ? 0 : Math.Pow(100, j - 4)));
            return w * w;
        });

        MeshAssert.IsSound(mesh);
        Assert.Equal([4, 4, 10, 20], mesh.BoundaryNames.Select(name => mesh.FacesOn(name).Length));
        Assert.All(mesh.FacesOn("jmin"), face => Assert.InRange(face.Centre.X, -0.1, 1));
    }

    [Fact]
    public void A_seam_is_joined_and_a_pole_gives_triangles()
    {
        Mesh disc = Grid(13, 4, (i, j) => Complex.FromPolarCoordinates(j, i * Math.PI / 6));

        MeshAssert.IsSound(disc);
        Assert.Equal(["jmax"], disc.BoundaryNames);
        Assert.Equal((12, false), (MeshQuality.Of(disc).Triangles, disc.HasLines));
    }

    [Theory]
    [InlineData("1\n3 3 3\n81*0", "corners that coincide")]
    [InlineData("1\n2 2\n0 1 0 1 0 0 1 1 1 1 0 1", "IBLANK")]
    [InlineData("1\n2 2\n0 1 0 1 0 0 1", "announces 4 points, which do not fit")]
    [InlineData("1\n2000000000 2000000000\n0 1", "do not fit")]
    [InlineData("1\n10000 10000\n200000000*0", "past the limit")]
    [InlineData("1\n3 2\n0 2 1 0 2 1 3*0 3*1", "folded")]
    [InlineData("1\n2 2\n0 1 0 1\n0 0 1 ***", "Line 4")]
    public void A_faulty_grid_is_refused_with_the_cause(string text, string cause) =>
        MeshAssert.Refuses(cause, () => Samples.Parse(text));

    private static Mesh Grid(int ni, int nj, Func<int, int, Complex> at)
    {
        Complex[] points = [.. Enumerable.Range(0, ni * nj).Select(k => at(k % ni, k / ni))];
        string x = string.Join(' ', points.Select(z => z.Real)), y = string.Join(' ', points.Select(z => z.Imaginary));
        return Samples.Parse($"1\n{ni} {nj}\n{x}\n{y}\n");
    }
}
