using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;
using CsCheck;
using static Cluster.WPD.Runs.Tests.DrawnMeshes;

namespace Cluster.WPD.Runs.Tests;

public class SectionTests
{
    private static readonly string Baffles = Of("wall", "walls", "tee", "fin", "square", "inlet", "outlet");

    /// <summary>Points of a lattice meet corners and run along faces; the others lie anywhere.</summary>
    private static readonly Gen<Vec3> Points = Gen.OneOf(
        Gen.Select(Gen.Int[0, 8], Gen.Int[0, 4], (i, j) => new Vec3(i / 2.0, j / 2.0)),
        Gen.Select(Gen.Int[1, 39999], Gen.Int[1, 19999], (i, j) => new Vec3(i / 1e4, j / 1e4)));

    [Theory]
    [InlineData("farfield", 4, false)]
    [InlineData("periodic", 4, false)]
    [InlineData("periodic", 1, false)]
    [InlineData("farfield", 4, true)]
    public void Any_section_of_a_box_has_its_share_of_a_uniform_flux(string ends, int cells, bool isRevolved)
    {
        string boundaries = Of(ends, "left", "right") + Of("farfield", isRevolved ? ["top"] : ["top", "bottom"]);
        Problem problem = Load("", boundaries, $$"""mesh={ "type": "box", "cells": [{{cells}}, 4], "max": [4, 2] }""",
            $"geometry={(isRevolved ? "axisymmetric" : "planar")}", "velocity=null").Problem;

        Gen.Select(Points, Points).Where((a, b) => a != b).Sample((a, b) =>
        {
            SectionCut cut = Cut(a, b, problem);
            double depth = isRevolved ? Math.PI * (a.Y + b.Y) : 1;
            Assert.Equal(depth * (b - a).Length, cut.Area, 1e-9);
            Assert.Equal(depth * (b.Y - a.Y), Facing(cut, problem.Mesh).X, 1e-9);
            Assert.Equal(a.X - b.X, isRevolved ? a.X - b.X : Facing(cut, problem.Mesh).Y, 1e-9);
        }, seed: "0002tXlP8JM1", iter: 500, threads: 1);
    }

    /// <summary>Whatever a stream function is at the mesh's points, its differences are a steady flow.</summary>
    [Theory]
    [InlineData("baffles-41.msh")]
    [InlineData("baffles-22-quads.msh")]
    public void The_flow_between_two_points_is_their_difference_in_stream_function(string file)
    {
        Problem problem = Load(file, Baffles).Problem;
        static double Stream(Vec3 at) => Math.Sin(3 * at.X) * Math.Exp(at.Y);
        double Flow(Vec3 from, Vec3 to) => Cut(from, to, problem).Terms.Sum(term =>
            problem.Mesh.Faces[term.Face] is var face
                ? term.Area * (Stream(face.To) - Stream(face.From)) / face.Area
                : 0);

        // Each corner is a point of the mesh, where the stream function is known.
        Gen<Vec3> corners = Gen.Int[0, problem.Mesh.Points.Length - 1].Select(point => problem.Mesh.Points[point]);
        Gen.Select(corners, corners).Where((a, b) => Math.Abs((a.X - b.X) * (a.Y - b.Y)) > 1e-6).Sample(
            (a, b) => Assert.Equal(Stream(b) - Stream(a), Flow(a, b), 1e-8),
            seed: "0002tXlP8JM1", iter: 300, threads: 1);
    }

    [Fact]
    public void A_section_along_a_plate_counts_only_its_hole()
    {
        Problem problem = Load("baffles-41.msh", Baffles).Problem;

        Assert.Equal(0.5, Cut(new(1, -1), new(1, 3), problem).Area, 1e-12);
        Assert.Equal(-0.5, Facing(Cut(new(1, 3), new(1, -1), problem), problem.Mesh).X, 1e-12);
    }

    [Fact]
    public void The_flows_are_in_si_and_for_the_whole_revolution()
    {
        Case flow = Samples.Load(Samples.CylinderInSi, "geometry=axisymmetric", "mesh.type=sphere", "velocity=null",
            """output.sections.disc={ "from": [-0.05, -1], "to": [-0.05, 0.03] }""");
        using MadeUpRun run = new(flow, _ => new GasState(1, 2, 0, 0.5));
        StoredResult result = run.Result;

        double area = Math.PI * 0.03 * 0.03, pressure = 1e20 * 1.380649e-23 * 200;
        double speed = 2 * Math.Sqrt(2 * pressure / 6.63e-6), mass = 6.63e-6 * speed * area;
        Assert.Equal(area, result.Number("sections", "disc", "area"), 1e-14);
        Assert.Equal(1, result.Number("sections", "disc", "massFlow") / mass, 1e-12);
        Assert.Equal(1, result.Vector("sections", "disc", "momentumFlow").X / (mass * speed + pressure * area), 1e-12);
        Assert.Equal(0, result.Vector("sections", "disc", "momentumFlow").Y);
        Assert.Equal(mass * speed * speed / 2 + 2.5 * pressure * speed * area,
            result.Number("sections", "disc", "energyFlow"), 1e-10);
    }

    [Theory]
    [InlineData("[0.5, 0.5]", "[0.5, 0.5]", "output.sections.a.to is the point that the section starts from")]
    [InlineData("[2, 0]", "[2, 1]", "output.sections.a lies outside the gas. The mesh reaches from (0, 0) to (1, 1)")]
    [InlineData("[0, 0]", "[0, 1]", "output.sections.a only touches the gas, or lies along a wall")]
    [InlineData("[0, 1]", "[0, 0]", "output.sections.a only touches the gas, or lies along a wall")]
    public void A_section_that_no_gas_crosses_is_refused(string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() =>
            Samples.Load(Samples.Cavity, $"output.sections.a.from={from}", $"output.sections.a.to={to}")).Message);

    [Fact]
    public void The_full_case_gains_no_key_that_was_not_given()
    {
        JsonNode full = JsonNode.Parse(Samples.Load(Samples.Cavity).Json)!;

        Assert.Null(full["output"]!["sections"]);
        Assert.Null(full["reference"]!["centre"]);
    }

    internal static Vec3 Facing(SectionCut cut, Mesh mesh) =>
        cut.Terms.Aggregate(default(Vec3), (sum, term) => sum + term.Area * mesh.Faces[term.Face].Normal);

    private static SectionCut Cut(Vec3 from, Vec3 to, Problem problem) =>
        SectionCut.Of(FlowSection.Between("", from, to), problem);
}
