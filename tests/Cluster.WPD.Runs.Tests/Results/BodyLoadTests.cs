using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Reports;
using Cluster.WPD.Storage;
using static Cluster.WPD.Runs.Tests.DrawnMeshes;

namespace Cluster.WPD.Runs.Tests;

public class BodyLoadTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(90)]
    public void A_plate_takes_its_chord_at_every_angle(double degrees) =>
        Assert.Equal(1, Load("chord.msh", Of("wall", "plate") + Wind, At(degrees)).Scales.Area!.Value, 1e-12);

    [Theory]
    [InlineData("cylinder", 0, 2)]
    [InlineData("cylinder", 45, 2)]
    [InlineData("apollo", 0, 2)]
    public void A_blunt_body_takes_its_width(string type, double degrees, double width)
    {
        string mesh = $$"""mesh={ "type": "{{type}}", "cells": [256, 4] }""";
        Case flow = Load("", Of("wall", "body") + Wind, mesh, At(degrees));

        Assert.Equal(width, flow.Scales.Area!.Value, 1e-3);
    }

    [Fact]
    public void Half_a_wedge_is_as_blunt_as_the_whole()
    {
        Case wedge = CaseFile.Load(Path.Combine(Samples.Folder, "wedge.json"), []);

        Assert.Equal(0.1 * Math.Tan(Math.PI / 12), wedge.Scales.Area!.Value * wedge.Units.Length, 1e-12);
    }

    [Fact]
    public void Half_a_body_is_called_so_in_the_log_the_summary_and_the_report()
    {
        Case flow = Load("half.msh", Of("wall", "body") + Of("symmetry", "axis") + Wind);
        using MadeUpRun run = new(flow, _ => new GasState(1, 1, 0, 0.5), face => face.Normal + new Vec3(1, 0));
        Report.Write(run.Folder);
        StoredResult result = run.Result;
        string page = File.ReadAllText(run.PathOf("report.html"));

        // A unit pressure presses on the diameter, and a unit traction pulls on the twelve sides.
        double perimeter = 24 * Math.Sin(Math.PI / 24);
        Assert.Equal(-2, result.Number("body", "lift"), 1e-9);
        Assert.Equal(perimeter, result.Number("body", "drag"), 1e-9);
        Assert.Equal(0, result.Number("body", "whole", "lift"), 1e-12);
        Assert.Equal(2 * perimeter, result.Number("body", "whole", "drag"), 1e-9);
        Assert.Equal(2 * result.Number("body", "heat"), result.Number("body", "whole", "heat"));
        Assert.Equal("half", result.Text("body", "part"));
        Assert.All(
            [string.Concat(flow.Describe()), result.Text("symmetry"), page],
            text => Assert.Contains("those of the half that is meshed", text));
        Assert.Contains("Whole body", page);
    }

    [Fact]
    public void A_given_area_is_the_whole_bodys_whose_coefficients_lead_the_log_and_the_report()
    {
        Case flow = VolumeResultTests.Disc(
            "[1,0,0]", "mesh.min=[-1,-1,0]", """boundaries.back={"type":"symmetry"}""", "reference.area=4",
            "reference.centre=[0,0,0]");
        using MadeUpRun run = new(flow, VolumeResultTests.Sloping, _ => new(3, 0, 1));
        string log = string.Join('\n', PlainAnswers.Lines(run.Result)), top = OpeningTests.Top(run);

        // The half has an area of 2, and the stream a dynamic pressure of 1/2.
        Assert.Equal(3, run.Result.Number("body", "dragCoefficient"), 1e-14);
        Assert.NotEqual(0, run.Result.Vector("body", "momentCoefficient").Y);
        Assert.Matches(@"^Answer, for the whole body:\n  Drag +12\n  Drag coefficient +6\n", log);
        Assert.Matches(@"Answer, for the whole body\|Drag [^|]+\|12\|Drag coefficient\|6\|", top);
        Assert.All(["Side force coefficient", "Moment coefficient about y"], row => Assert.Contains($"{row}|0|", top));
    }

    [Fact]
    public void The_whole_of_a_blunt_half_is_twice_as_wide_and_a_plate_on_its_mirror_keeps_its_chord()
    {
        FlowScales blunt = Load("half.msh", Of("wall", "body") + Of("symmetry", "axis") + Wind).Scales;
        FlowScales plate = Load("leading-edge.su2", Of("wall", "plate") + Of("symmetry", "ahead") + Wind).Scales;

        Assert.Equal(
            [1, 2, 3, 3], [blunt.Area!.Value, blunt.WholeArea!.Value, plate.Area!.Value, plate.WholeArea!.Value],
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_peak_heat_flux_is_that_of_surface_csv_with_its_place(double sign)
    {
        using MadeUpRun run = new(
            Samples.Load(Samples.CylinderInSi), MadeUpRun.Linear,
            heatFlux: face => sign * (face.Centre.Length + 2 - face.Centre.X + 0.3 * face.Centre.Y));
        (StoredResult result, CsvTable surface) = (run.Result, run.Result.Surface);
        int row = surface.Groups().Single(each => each.Label == "body").Rows.MaxBy(i => sign * surface["heatFlux"][i]);
        Vec3 place = new(surface["x"][row], surface["y"][row]);

        Assert.Equal(surface["heatFlux"][row], result.Number("body", "peakHeatFlux"));
        Assert.Equal(place, result.Vector("body", "peakHeatFluxAt"));
        Assert.Equal(
            surface["heatFlux"][row] / (0.5 * result.Number("flow", "density") * Math.Pow(600, 3)),
            result.Number("body", "peakHeatFluxCoefficient"), 1e-12);
        Assert.Contains($"Peak heat flux, on body at {Space.Describe(place, 2)} [W/m²]|", OpeningTests.Top(run));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.2)]
    public void A_face_of_constant_radius_is_no_mirror_but_a_disc_is(double radius)
    {
        string[] pipe = ["geometry=axisymmetric", "velocity=null", $"mesh.min=[0,{radius}]"];
        using MadeUpRun duct = new(Samples.Load(DuctTests.HalfChannel, pipe), _ => new GasState(1, 3, 0, 0.5));
        using MadeUpRun body = new(
            Samples.Load(DuctTests.HalfChannel,
            [
                .. pipe, """boundaries.left={"type":"farfield","velocity":[1,0]}""",
                """boundaries.right={"type":"wall"}""", """boundaries.top={"type":"outflow"}""",
            ]),
            MadeUpRun.Linear);
        Mirrors? disc = Mirrors.Of(
            Samples.Load(DuctTests.HalfChannel, [.. pipe, """boundaries.right={"type":"symmetry"}"""]).Problem);

        Assert.True(duct.Result.Number("duct", "massFlow") > 0 && body.Result.Number("body", "drag") > 0);
        Assert.All(["symmetry", "duct.whole", "nozzle.whole"], key => Assert.Null(duct.Result.Find(key.Split('.'))));
        Assert.All(["symmetry", "body.part", "body.whole"], key => Assert.Null(body.Result.Find(key.Split('.'))));
        Assert.Equal(["right"], disc!.Names);
        Assert.Equal(new Vec3(1, 0), disc.Halving!.Value.Normal);
    }

    [Fact]
    public void A_channel_between_two_mirrors_is_no_half()
    {
        string[] mirrors = ["boundaries.left={\"type\":\"symmetry\"}", "boundaries.right={\"type\":\"symmetry\"}"];

        Assert.Null(Mirrors.Of(Samples.Load(Samples.Cavity).Problem));
        Assert.Contains("the half", Mirrors.Of(Samples.Load(Samples.Cavity, mirrors[0]).Problem)!.Note);
        Assert.Contains("the part", Mirrors.Of(Samples.Load(Samples.Cavity, mirrors).Problem)!.Note);
    }

    private static string At(double degrees) =>
        $"boundaries.farfield.velocity=[{double.CosPi(degrees / 180)}, {double.SinPi(degrees / 180)}]";
}
