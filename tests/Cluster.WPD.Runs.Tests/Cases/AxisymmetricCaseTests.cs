using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Reports;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

public sealed class AxisymmetricCaseTests
{
    private const string Pipe = """
        {
          "units": "si",
          "geometry": "axisymmetric",
          "gas": { "species": "neon" },
          "mesh": { "type": "box", "cells": [5, 3], "max": [0.03, 0.004] },
          "boundaries": {
            "left": { "type": "reservoir", "pressure": 3, "temperature": 290 },
            "right": { "type": "vacuum" },
            "top": { "type": "wall" }
          }
        }
        """;

    [Theory]
    [InlineData("mesh.min=[0,-0.001]", "crosses the axis")]
    [InlineData("mesh.min=[0,-0.004] mesh.max=[1,0]", "below the axis")]
    [InlineData("boundaries.bottom.type=wall", "boundaries.bottom.type is wall, but its face at (0.003, 0) m lies on")]
    [InlineData("boundaries.bottom.type=outflow", "lies on the axis")]
    [InlineData("boundaries.top.type=axis", "is not on y = 0")]
    [InlineData("mesh.min=[0,0.001]", "boundaries.bottom is missing")]
    [InlineData("mesh.min=[0,0.001] boundaries.bottom.type=periodic boundaries.top.type=periodic", "along the radius")]
    [InlineData("boundaries.left.type=farfield boundaries.left.velocity=[300,5]", "left.velocity is not along the")]
    [InlineData("initial.velocity=[0,5]", "initial.velocity is not along the axis")]
    [InlineData("boundaries.top.velocity=[0,0,40]", "boundaries.top.velocity asks for swirl")]
    [InlineData("boundaries.top.rotation.rate=3", "boundaries.top.rotation asks for swirl")]
    [InlineData("initial.velocity=[10,0,1]", "swirl")]
    [InlineData("solver.reconstruction=central6", "central6, which cannot be axisymmetric")]
    [InlineData("shock.mach=2", "shock is planar")]
    [InlineData("""mesh={"type":"cylinder"}""", "the type sphere")]
    [InlineData("""geometry=planar mesh={"type":"sphere"}""", "is sphere, which needs")]
    [InlineData("geometry=planar boundaries.bottom.type=axis", "is axis, which needs")]
    public void What_cannot_be_revolved_is_refused_with_its_cause(string settings, string message) => Assert.Contains(
        message, Assert.Throws<BadInputException>(() => Samples.Load(Pipe, settings.Split(' '))).Message);

    [Theory]
    [InlineData("name=left-out")]
    [InlineData("boundaries.bottom.type=symmetry")]
    [InlineData("boundaries.bottom.type=axis")]
    [InlineData("mesh.min=[0,-1e-12]")]
    [InlineData("mesh.min=[0,2e-9]")]
    public void The_axis_may_be_left_out_called_a_mirror_or_off_by_round_off(string setting)
    {
        Case flow = Samples.Load(Pipe, setting);

        flow.Boundary<Axis>("bottom");
        Assert.Null(Mirrors.Of(flow.Problem));
        Assert.Equal(0, flow.Problem.Mesh.Points.Min(point => point.Y));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(flow.Json), JsonNode.Parse(Samples.Load(flow.Json).Json)));
    }

    [Fact]
    public void A_group_that_runs_on_along_the_axis_loses_that_part()
    {
        MeshBuilder builder = new([new(0, 0), new(1, 1e-17), new(1, 1), new(0, 1)]);
        builder.AddCell(0, 1, 2, 3);
        builder.AddBoundaryLine("far", 4, i => i % 4);

        Mesh mesh = Revolution.Prepare(builder.Build(), _ => false);

        Assert.Equal(["axis", "far", "far", "far"], mesh.Faces.Select(face => mesh.BoundaryNames[face.Boundary]));
    }

    [Fact]
    public void Results_are_for_the_whole_revolution_and_the_report_draws_both_halves()
    {
        using var run = new MadeUpRun(Samples.Load(Pipe), MadeUpRun.Linear);
        StoredResult result = run.Result;
        Report.Write(run.Folder);

        Assert.Equal(Math.PI * 0.004 * 0.004 * 0.03, result.Cells["volume"].Sum(), 1e-18);
        Assert.Equal(Math.Tau * 0.004 * 0.03, result.Number("boundaries", "top", "area"), 1e-16);
        Assert.Equal(0.03, result.Number("boundaries", "top", "length"), 1e-16);
        Assert.Equal(0, (double)result.Find("boundaries", "top", "force")![1]!);
        Assert.Equal(2 * 0.004 / 9, result.Cells["y"][0], 1e-16);
        Assert.Contains("Mass flow out [kg/s]", File.ReadAllText(run.PathOf(ResultFiles.Report)));
        Assert.Contains(">-0.004<", FieldFigures.Of(result, run.Plane).First().Svg());
    }

    [Fact]
    public void A_body_has_its_frontal_area()
    {
        Case flow = Samples.Load(Samples.CylinderInSi, "mesh.type=sphere");

        Assert.Equal(Math.PI * 0.02 * 0.02, flow.Scales.Area!.Value * flow.Units.Area(flow.Problem.Geometry), 1e-16);
    }
}
