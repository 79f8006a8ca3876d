using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs.Tests;

public sealed class SpatialCaseTests
{
    public const string Cube = """
        {
          "gas": { "knudsen": 0.5 },
          "mesh": { "type": "box", "cells": [5, 4, 3] },
          "velocity": { "nodes": [8, 8, 8], "extent": [4, 4, 4] },
          "boundaries": {
            "left": { "type": "wall" }, "right": { "type": "wall" }, "bottom": { "type": "wall" },
            "top": { "type": "wall", "velocity": [0.1, 0, 0.2] },
            "back": { "type": "wall" }, "front": { "type": "wall" }
          }
        }
        """;

    private static readonly string[] InSi =
        ["units=si", "gas={\"species\":\"argon\"}", "initial={\"pressure\":1,\"temperature\":300}", "velocity=null"];

    [Fact]
    public void Three_cell_counts_make_a_three_dimensional_case_that_loads_again()
    {
        Case flow = Samples.Load(Cube);
        Problem problem = flow.Problem;
        Assert.Equal(Geometry.Spatial, problem.Geometry);
        Assert.Equal((60, new Vec3(1, 1, 1)), (problem.Outline.CellCount, problem.Outline.Max));
        Assert.Equal(512, problem.Velocity.StoredNodes);
        Assert.Equal(new Vec3(0.1, 0, 0.2), flow.Boundary<Wall>("top").Velocity);
        Assert.Equal(1.0 / 3, problem.Width, 1e-12);
        Assert.Contains("\"spatial\"", flow.Json);
        Assert.Empty(CaseChanges.Between(flow.Json, Samples.Load(flow.Json).Json));
    }

    [Fact]
    public void A_message_gives_as_many_coordinates_as_the_mesh_has()
    {
        Assert.Equal("(1, 2, 0)", Samples.Load(Cube).Units.Place(new(1, 2)));
        Assert.Equal("(1, 2, 0) m", Samples.Load(Cube, [.. InSi, "solver.scheme=ns"]).Units.Place(new(1, 2)));
        Assert.Equal("(1, 2)", Samples.Load(Samples.Cavity).Units.Place(new(1, 2)));
    }

    [Theory]
    [InlineData("geometry is planar, but the mesh is a volume", "geometry=planar")]
    [InlineData(
        "geometry is axisymmetric, but the mesh is a volume", "geometry=axisymmetric", "boundaries.top.velocity=null")]
    [InlineData("geometry is spatial, but the mesh is planar", "geometry=spatial", "mesh.cells=[4,4]")]
    [InlineData("mesh.max has 2 entries, but the mesh is three-dimensional", "mesh.max=[1,2]")]
    [InlineData("mesh.max has 3 entries, but the mesh is planar", "mesh.cells=[4,4]", "mesh.max=[1,2,3]")]
    [InlineData("boundaries.top.velocity has 2 entries", "boundaries.top.velocity=[0.1,0]")]
    [InlineData("reference.centre has 2 entries", "reference.centre=[0,0]")]
    [InlineData("velocity.nodes has 9 along z", "velocity.nodes=[8,8,9]")]
    [InlineData("shock is planar", "shock.mach=2")]
    [InlineData("boundaries.back.type is axis", "boundaries.back.type=axis")]
    [InlineData("boundaries.front is missing", "boundaries.front=null")]
    [InlineData("rotation.axis has no length", "boundaries.top.rotation={\"rate\":1,\"axis\":[0,0,0]}")]
    [InlineData("mesh.cells gives 8000000000000000000000 cells", "mesh.cells=[2e7,2e7,2e7]")]
    public void What_cannot_be_is_refused_by_name(string message, params string[] overrides) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Samples.Load(Cube, overrides)).Message);

    [Theory]
    [InlineData("boundaries.top.velocity has 3 entries", "boundaries.top.velocity=[0.1,0,0]")]
    [InlineData("rotation.axis needs a three-dimensional", "boundaries.top.rotation={\"rate\":1,\"axis\":[0,0,1]}")]
    [InlineData("along is z", "boundaries.top.temperature={\"along\":\"z\",\"positions\":[0,1],\"values\":[1,2]}")]
    public void A_planar_case_has_no_third_direction(string message, string setting) => Assert.Contains(
        message, Assert.Throws<BadInputException>(() => Samples.Load(Samples.Cavity, setting)).Message);

    [Fact]
    public void A_wall_turns_and_takes_its_temperatures_about_any_axis()
    {
        const string About = "\"axis\":[0,2,0],\"centre\":[0.5,0,0.5]", Values = "\"values\":[1,2]";
        Case flow = Samples.Load(
            Cube, $"boundaries.bottom.rotation={{\"rate\":0.4,{About}}}",
            $"boundaries.bottom.temperature={{\"along\":\"angle\",\"positions\":[0,180],{Values},{About}}}",
            $"boundaries.left.temperature={{\"along\":\"z\",\"positions\":[0,1],{Values}}}");
        Wall disc = flow.Boundary<Wall>("bottom");
        Assert.Equal(0, (disc.VelocityAt(new(1, 0, 0.5)) - new Vec3(0, 0, -0.2)).Length, 1e-15);
        Assert.Equal(1.25, disc.Temperature(new(1, 0, 0)), 1e-14);
        Assert.Equal(1.75, flow.Boundary<Wall>("left").Temperature(new(0, 0.1, 0.75)), 1e-14);
    }

    [Theory]
    [InlineData("periodic", 0.001)]
    [InlineData("symmetry", 0.001)]
    [InlineData("symmetry", 40)]
    public void An_extruded_case_has_the_lengths_of_its_plane(string ends, double depth)
    {
        string[] both =
            [.. InSi, "boundaries.top.velocity=null", "boundaries.bottom.type=symmetry", "solver.scheme=ns"];
        Problem plane = Samples.Load(Cube, [
            .. both, "mesh.cells=[5,4]", "mesh.max=[3,2]", "mesh.stretch=[1,2]", "boundaries.back=null",
            "boundaries.front=null"]).Problem;
        Problem slab = Samples.Load(Cube, [
            .. both, "mesh.cells=[5,4,1]", $"mesh.max=[3,2,{depth}]", "mesh.stretch=[1,2,0]",
            $"boundaries.back.type={ends}", $"boundaries.front.type={ends}"]).Problem;
        static double[] Lengths(Problem problem) =>
        [
            problem.Units.Length, problem.Width, .. WholeBoundary.Of(problem)[..4].Select(side => side.Width),
            .. Enumerable.Range(0, 20).Select(cell => problem.Breadths.OfCell(problem.Mesh, cell)),
            .. Enumerable.Range(0, 20).Select(cell => problem.Breadths.Crossings(problem.Mesh, cell)),
        ];
        Assert.Equal(Lengths(plane), Lengths(slab), (a, b) => Math.Abs(a / b - 1) < 1e-9);
        Assert.Equal(["bottom"], Mirrors.Of(slab)!.Names);
    }

    [Fact]
    public void A_quarter_of_a_duct_has_the_whole_ones_opening()
    {
        static double Opening(params string[] more) => WholeBoundary.Of(
            Samples.Load(Cube, ["boundaries.left={\"type\":\"reservoir\",\"pressure\":1}", .. more]).Problem)[0].Width;
        string[] quarter = ["mesh.max=[1,1,3]", "boundaries.bottom.type=symmetry", "boundaries.back.type=symmetry"];
        Assert.Equal(2, Opening("mesh.max=[1,2,6]"), 1e-12);
        Assert.Equal(2, Opening(quarter), 1e-12);
        Assert.Equal(2, Mirrors.Of(Samples.Load(Cube, quarter).Problem)!.Planes.Count);
    }

    [Fact]
    public void A_silhouette_counts_what_lies_in_the_shade_once()
    {
        // Seen from within, a cube's far sides face the stream. A second cube stands half behind it.
        MeshOutline cube = MeshPart.Whole(BoxMesh.Create(2, 2, 2, default, new(1, 1, 1), default)).Outline;
        Assert.Equal(
            Math.Sqrt(3), Silhouette.Area(cube, cube.FacesOn(_ => true), new Vec3(1, 1, 1) / Math.Sqrt(3)), 1e-9);

        int[] second = [.. Enumerable.Range(cube.Points.Length, cube.Points.Length)];
        MeshOutline pair = cube with
        {
            Faces = [.. cube.Faces, .. cube.Faces],
            Corners = [.. cube.Corners, .. cube.Corners.Select(corners => corners.In(second))],
            Points = [.. cube.Points, .. cube.Points.Select(point => point + new Vec3(3, 0.5, 0))],
        };
        Assert.Equal(1.5, Silhouette.Area(pair, pair.FacesOn(_ => true), new(1, 0, 0)), 1e-5);
    }
}
