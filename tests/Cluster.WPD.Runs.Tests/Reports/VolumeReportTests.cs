using System.Globalization;
using System.Xml.Linq;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Reports;
using Cluster.WPD.Storage;
using static Cluster.WPD.Runs.Tests.VolumeResultTests;

namespace Cluster.WPD.Runs.Tests;

public class VolumeReportTests
{
    [Fact]
    public void A_volumes_page_needs_no_whole_field()
    {
        using MadeUpRun run = new(Duct(), Sloping);
        Array.ForEach(["cells.csv", "vorticity.csv", "fields.h5"], file => File.Delete(run.PathOf(file)));
        Report.Write([run.Folder], run.PathOf("report.html"), run.PathOf("figures"));

        Assert.All(
            "slice-x-speed slice-y-density slice-z-mesh wall-shear wall-heat-flux-back profile-depth-stress".Split(),
            name => Assert.True(File.Exists(run.PathOf($"figures/{name}.svg")), name));
        Assert.All(["Slice at x = 1.5", "Force along z on fin [ρ₀c₀²L₀²]"], text => Assert.Contains(
            text, System.Net.WebUtility.HtmlDecode(File.ReadAllText(run.PathOf("report.html")))));

        File.WriteAllText(run.PathOf("slice-z.h5"), "no slice");
        Assert.Contains(
            "slice-z.h5 is damaged", Assert.Throws<BadInputException>(() => Report.Write(run.Folder)).Message);
    }

    [Theory]
    [InlineData("[1,0,0]", 4)]
    [InlineData("[0.65,-0.5,-0.8]", 3)]
    public void A_view_of_the_walls_shows_whole_axes_and_the_stream(string stream, int arrows)
    {
        using MadeUpRun run = new(Disc(stream), Sloping);
        XElement svg = SurfaceFigures.Of(run.Result).First().Drawing;
        IEnumerable<XElement> All(string name) => svg.Descendants(svg.Name.Namespace + name);
        static double[] Numbers(string text) =>
            [.. text.Split(',', ' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        bool Holds(XElement box, double[] at) => at[0] >= (double)box.Attribute("x")!
            && at[0] <= (double)box.Attribute("x")! + (double)box.Attribute("width")!
            && at[1] <= (double)box.Attribute("y")! + (double)box.Attribute("height")!;
        void AssertShown(XElement part, string points) => Assert.All(
            from clip in All("clipPath")
            where part.Ancestors().Attributes("clip-path").Any(of => of.Value == $"url(#{clip.Attribute("id")!.Value})")
            select clip.Elements().Single(),
            box => Assert.All(Numbers(points).Chunk(2), at => Assert.True(Holds(box, at), $"{part} is cut off.")));

        Assert.Equal(arrows, All("polygon").Count());
        Assert.All(All("polygon"), head => AssertShown(head, head.Attribute("points")!.Value));
        Assert.All(["x", "y", "z", "stream", .. arrows == 3 ? ["away"] : (string[])[]], name =>
        {
            XElement label = All("text").Single(text => text.Value == name);
            AssertShown(label, label.Attribute("transform")!.Value["translate(".Length..^1]);
        });
    }

    [Fact]
    public void The_XDMF_is_of_the_version_that_meshio_reads()
    {
        using MadeUpRun run = new(Duct(), Sloping);

        Assert.All(["fields.xdmf", "surface.xdmf", "slice-x.xdmf"], file =>
            Assert.Equal("3.0", XElement.Load(run.PathOf(file)).Attribute("Version")!.Value));
    }

    [Fact]
    public void A_slice_tiles_its_plane_with_the_cells_that_it_cuts()
    {
        // The temperature tells the cell.
        Case flow = Duct();
        Mesh mesh = flow.Problem.Mesh;
        using MadeUpRun run = new(flow, at => new GasState(1, 0, 0, 1 + Math.Max(0, Array.IndexOf(mesh.Centres, at))));

        Assert.All(run.Result.Planes.Zip([(3.0, 7.0), (3, 7), (1, 4)]), each =>
        {
            (StoredPlane plane, (double area, double outline)) = each;
            Vec3[] points = [.. plane.Geometry.X.Select((_, point) => plane.Geometry.Point(point))];
            (double Area, Vec3 Centre)[] polygons =
                [.. plane.Geometry.Cells.Select(c => new Polygon(points, c).Measure())];
            Vec3 InSpace(Vec3 at) => plane.Normal switch
            {
                0 => new(1.5, at.Y, at.X),
                1 => new(at.X, 0.5, at.Y),
                _ => at with { Z = 0.5 },
            };

            Assert.Equal(area, polygons.Sum(polygon => polygon.Area), 1e-9);
            Assert.Equal(outline, plane.Walls.Sum(wall => (wall.To - wall.From).Length), 1e-9);
            Assert.All(polygons.Zip(plane.Cells["temperature"]), polygon =>
            {
                // The file's faces lie in the plane only to round-off.
                (int cell, Vec3 at) = ((int)polygon.Second - 1, InSpace(polygon.First.Centre));
                Assert.True(mesh.Contains(cell, at + 1e-6 * (mesh.Centres[cell] - at)));
            });
        });
    }

    [Fact]
    public void A_slice_of_too_many_cells_keeps_those_that_its_picture_shows()
    {
        Case flow = Samples.Load(Samples.Cavity, "mesh.cells=[3000,2]", "mesh.stretch=[3,0]");
        using MadeUpRun run = new(flow, MadeUpRun.Linear);
        SlicePlane plane = new(2, default, new(default, new(1, 1)));
        GridWriter.Write(run.PathOf("thin.h5"), Slice.Cut(plane, flow, run.Solution, mostCells: 5000)!);
        StoredPlane thin = StoredPlane.Read(run.PathOf("thin.h5"), 2, 2);
        Canvas canvas = Canvas.Around(thin.View!.Value.Min, thin.View.Value.Max);
        double[] Picture(StoredPlane of) => new MeshRaster(of.Geometry, canvas).Sample(of.Cells["density"]);

        Assert.Equal(6000, thin.CellCount);
        Assert.InRange(thin.Geometry.Cells.Length, 1, 2 * canvas.Width);
        Assert.Equal(Picture(run.Plane), Picture(thin), (whole, kept) => Math.Abs(whole - kept) < 1e-4);
    }

    [Fact]
    public void A_view_shows_the_nearest_face_that_has_its_gas_towards_it()
    {
        // Squares across z. The nearest has its gas on the far side, and the next covers the middle of the last.
        (double Side, double Z)[] squares = [(1, 0), (0.5, 1), (1, 2)];
        Vec3[] points = [.. squares.SelectMany(square =>
            new Vec3[] { new(-1, -1), new(-1, 1), new(1, 1), new(1, -1) }
                .Select(at => (square.Side * at) with { Z = square.Z }))];
        SurfaceRaster raster = new(points, [[4, 5, 6, 7], [0, 1, 2, 3], [11, 10, 9, 8]], new(0, 0, 1));

        Assert.All(raster.Sample([1, 0, 2]).Index(), pixel =>
        {
            int width = raster.Canvas.Width;
            Vec3 at = raster.Canvas.ToPlane(new(pixel.Index % width + 0.5, pixel.Index / width + 0.5));
            double reach = Math.Max(Math.Abs(at.X), Math.Abs(at.Y));
            Assert.Equal(reach < 0.5 ? 1 : reach < 1 ? 0 : double.NaN, pixel.Item);
        });
    }
}
