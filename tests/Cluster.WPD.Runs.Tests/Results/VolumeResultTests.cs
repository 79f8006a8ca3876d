using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;
using CsCheck;
using static Cluster.WPD.Runs.Tests.DrawnMeshes;

namespace Cluster.WPD.Runs.Tests;

public class VolumeResultTests
{
    /// <summary>A duct of 3 x 1 x 1 in all four shapes, with a fin of 0.5 x 0.5 across it at x = 2.7.</summary>
    internal static Case Duct(params string[] overrides) =>
        Load("cube-22.msh", Of("wall", "walls", "fin") + Of("farfield", "inlet", "outlet"), overrides);

    internal static GasState Sloping(Vec3 p) =>
        new(2 + 0.1 * p.Z, new Vec3(0.3 * p.Y, 0.4 * p.Z, -0.2 * p.X), 1 + 0.02 * p.X - 0.05 * p.Y + 0.3 * p.Z);

    [Fact]
    public void The_tables_have_every_component()
    {
        using MadeUpRun run = new(Duct(), Sloping, face => 2 * face.Normal + new Vec3(0.3, 0, 0.4));
        (CsvTable cells, CsvTable surface) = (run.Result.Cells, run.Result.Surface);

        Assert.Equal(
            "x,y,z,volume,density,u,v,w,temperature,pressure,stressXX,stressXY,stressXZ,stressYY,stressYZ,stressZZ,"
            + "heatFluxX,heatFluxY,heatFluxZ", File.ReadLines(run.PathOf("cells.csv")).First());
        Assert.Equal(3, cells["volume"].Sum(), 1e-13);
        Assert.Equal(cells["x"].Select(x => -0.2 * x), cells["w"]);
        Assert.Equal(cells["z"].Select(z => 0.07 * z), cells["stressYZ"]);
        Assert.Equal(cells["z"], cells["heatFluxZ"]);
        Assert.Equal(-0.4, CsvTable.Read(run.PathOf("vorticity.csv"))["vorticityX"][5], 1e-9);

        Assert.Equal(
            "boundary,x,y,z,area,pressure,shear,heatFlux,shearX,shearY,shearZ,normalX,normalY,normalZ",
            File.ReadLines(run.PathOf("surface.csv")).First());
        int lid = Array.FindIndex(surface["normalY"], y => y > 0.99);
        Assert.Equal(
            [1, 2, 0.5, 0.3, 0, 0.4],
            "y pressure shear shearX shearY shearZ".Split().Select(name => Math.Round(surface[name][lid], 12)));
        Assert.Equal(14.5, surface["area"].Sum(), 1e-12);
    }

    [Fact]
    public void A_force_has_its_arm_in_newtons_and_metres()
    {
        Case flow = Duct(
            "units=si", """gas={"species":"argon"}""", "mesh.scale=0.1", "velocity=null",
            "reference.centre=[0.07,0,0.3]", "boundaries.walls.temperature=200",
            "boundaries.fin.temperature=200", """boundaries.outlet={"type":"vacuum"}""",
            """boundaries.inlet={"type":"farfield","numberDensity":1e20,"temperature":200,"velocity":[0,0,0]}""");
        using MadeUpRun run = new(flow, Sloping, face => 7 * face.Normal + new Vec3(1, 2, 3));

        // Both sides of the fin, at an arm of (0.2, 0.05, -0.25), and a unit of pressure of 2 n k T.
        Vec3 force = 0.005 * 2 * 1e20 * 1.380649e-23 * 200 * new Vec3(1, 2, 3);
        Assert.Equal(0.005, run.Result.Number("boundaries", "fin", "area"), 1e-15);
        Near(force, run.Result.Vector("boundaries", "fin", "force"));
        Near(force.X * new Vec3(0.65, -0.85, 0.35), run.Result.Vector("boundaries", "fin", "moment"));
    }

    [Theory]
    [InlineData("[-1,0,-1]", "[2,2,4]", "bottom")]
    [InlineData("[-1,0,0]", "[2,2,2]", "bottom", "back")]
    public void A_half_or_a_quarter_with_its_images_is_the_whole_body(string min, string cells, params string[] mirrors)
    {
        bool isHalf = mirrors.Length == 1;
        Vec3 Symmetric(Vec3 at) => new(2 + at.Y * at.Y + (isHalf ? at.Z : 0), at.Y, isHalf ? 0.3 : 0.5 * at.Z);
        Vec3 Traction(Meshes.Face face) => Symmetric(face.Centre);
        using MadeUpRun whole = new(Disc("[1,0,0]"), Sloping, Traction), part = new(
            Disc("[1,0,0]", [
                $"mesh.min={min}", $"mesh.cells={cells}",
                .. mirrors.Select(name => $$"""boundaries.{{name}}={"type":"symmetry"}"""),
            ]),
            Sloping, Traction);

        string[] loads = ["drag", "lift", "sideForce", "pressureDrag", "heat"];
        Assert.All([.. loads, .. loads.Select(load => load + "Coefficient"), "referenceArea"], key =>
            Assert.Equal(whole.Result.Number("body", key), part.Result.Number("body", "whole", key), 1e-12));
        Assert.All(["moment", "momentCoefficient"], key =>
            Near(whole.Result.Vector("body", key), part.Result.Vector("body", "whole", key)));
    }

    [Theory]
    [InlineData("[2,0,0]", 1, 2, 3)]
    [InlineData("[1.2,1.6,0]", 2.2, 0.4, 3)]
    [InlineData("[1.2,0,1.6]", 3, 2, 1)]
    [InlineData("[0,0,2]", 3, 2, -1)]
    public void A_bodys_force_is_split_along_the_streams_axes(string stream, double drag, double lift, double side)
    {
        using MadeUpRun run = new(Disc(stream, "reference.area=2"), Sloping, _ => new(1, 2, 3));
        double Coefficient(string name) => run.Result.Number("body", name + "Coefficient");

        Near(new(drag, lift, side), new(Coefficient("drag"), Coefficient("lift"), Coefficient("sideForce")));
    }

    [Fact]
    public void Any_plane_across_the_duct_has_its_share_of_a_uniform_flux()
    {
        Problem problem = Duct().Problem;
        Gen<double> tilts = Gen.OneOf(Gen.Int[-1, 1].Select(i => i / 2.0), Gen.Double[-0.5, 0.5]);
        Gen<double> places = Gen.OneOf(Gen.Int[2, 8].Select(i => i / 4.0), Gen.Double[0.5, 2.1]);

        Gen.Select(places, tilts, tilts, Gen.Bool).Sample((x, a, b, isReversed) =>
        {
            Vec3 area = (isReversed ? -1 : 1) * new Vec3(1, a, b);
            SectionCut cut = SectionCut.Of(new("", new(x, 0.5, 0.5), area / area.Length), problem);
            Assert.Equal(area.Length, cut.Area, 1e-9);
            Near(area, SectionTests.Facing(cut, problem.Mesh), 1e-9);
        }, seed: "0002tXlP8JM1", iter: 200, threads: 1);
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0, -1, 1)]
    [InlineData(3, 1, 1)]
    [InlineData(2.5, 3, 1)]
    [InlineData(2.7, 1, 0.75)]
    [InlineData(2.7, -1, 0.75)]
    public void A_section_counts_an_opening_and_not_a_plate(double x, int way, double area)
    {
        Case flow = Duct($$"""output.sections.a={"point":[{{x}},9,9],"normal":[{{way}},0,0]}""");
        using MadeUpRun run = new(flow, _ => new GasState(2, new Vec3(3, 0, 1), 0.5));
        double signed = Math.Sign(way) * area;

        Assert.Equal(area, run.Result.Number("sections", "a", "area"), 1e-12);
        Assert.Equal(6 * signed, run.Result.Number("sections", "a", "massFlow"), 1e-12);
        Near(signed * new Vec3(19, 0, 6), run.Result.Vector("sections", "a", "momentumFlow"));
    }

    [Theory]
    [InlineData("""{"point":[1,1,1],"normal":[0,0,0]}""", "a.normal has no direction")]
    [InlineData("""{"point":[4,0,0],"normal":[1,0,0]}""", "gas. The mesh reaches from (0, 0, 0) to (3, 1, 1)")]
    [InlineData("""{"point":[0,0,0],"normal":[0,1,0]}""", "a only touches the gas")]
    [InlineData("""{"from":[0,0,0],"to":[0,1,0]}""", "a.from is for a planar mesh")]
    public void A_plane_that_no_gas_crosses_is_refused(string section, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Duct($"output.sections.a={section}")).Message);

    [Fact]
    public void A_profile_is_exact_for_a_linear_field_in_every_shape()
    {
        Case flow = Duct("""output.lines.a={"from":[0,0.1,0.2],"to":[3,0.9,0.6],"points":61}""");
        using MadeUpRun run = new(flow, Sloping);
        CsvTable lines = run.Result.Lines!;

        Assert.Equal(61, lines.RowCount);
        Assert.All(Enumerable.Range(0, 61), row => Assert.Equal(
            Sloping(new(lines["x"][row], lines["y"][row], lines["z"][row])).Temperature, lines["temperature"][row],
            1e-10));
    }

    [Fact]
    public void A_comparison_counts_the_third_component_and_needs_no_table()
    {
        using MadeUpRun rising = new(Duct(), _ => new GasState(1, new Vec3(3, 0, 5), 1)),
            reference = new(Duct(), _ => new GasState(1, new Vec3(3, 0, 4), 1)),
            planar = new(Samples.Load(Samples.Cavity), MadeUpRun.Linear);
        File.Delete(rising.PathOf("cells.csv"));

        Assert.Equal(0.2, Comparison.Differences(rising.Result, reference.Result).ToDictionary()["velocity"], 1e-14);
        Assert.Contains("three-dimensional",
            Assert.Throws<BadInputException>(() => Comparison.Differences(planar.Result, reference.Result)).Message);
    }

    /// <summary>A stream in a cube of side 2, which meets a wall at the far end.</summary>
    internal static Case Disc(string stream, params string[] overrides) => Load(
        "",
        Of("wall", "right") + string.Concat("left bottom top back front".Split().Select(name =>
            $$""" "{{name}}": { "type": "farfield", "velocity": {{stream}} }, """)),
        [
            """mesh={ "type": "box", "cells": [2, 4, 4], "min": [-1, -1, -1], "max": [1, 1, 1] }""",
            "reference.centre=[0.3,0.5,0.7]", .. overrides,
        ]);

    private static void Near(Vec3 expected, Vec3 actual, double share = 1e-12) =>
        Assert.True((actual - expected).Length <= share * expected.Length, $"{actual} is not {expected}.");
}
