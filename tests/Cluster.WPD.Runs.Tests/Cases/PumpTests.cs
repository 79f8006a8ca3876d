using Cluster.WPD.Cases;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs.Tests;

/// <summary>The start and the Knudsen number of a chamber that is fed a mass flow.</summary>
public sealed class PumpTests
{
    private const string Chamber = """
        {
          "units": "si",
          "geometry": "axisymmetric",
          "gas": { "species": "argon" },
          "mesh": { "type": "box", "cells": [4, 4], "max": [0.2, 0.1] },
          "velocity": { "nodes": [12, 12, 12], "extent": [1500, 1500, 1500] },
          "boundaries": {
            "left": { "type": "massFlow", "massFlow": 6e-5, "temperature": 300 },
            "top": { "type": "wall", "temperature": 600 },
            "right": { "type": "wall", "temperature": 300, "sticking": 1e-4 }
          }
        }
        """;

    // What a sticking of 1 on the end of the chamber needs: the flow times sqrt(2 pi R T), over the area.
    private static readonly double Effusing = 6e-5 * Math.Sqrt(Math.Tau * 208.2 * 300) / (Math.PI * 0.01);

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.02)]
    public void A_pump_sets_the_start_and_the_expected_knudsen_number(double sticking)
    {
        Case flow = Samples.Load(Chamber, $"boundaries.right.sticking={sticking}");

        Assert.Equal(1, Start(flow) * sticking / Effusing, 1e-3);
        Assert.Equal(1, Upstream(flow) * sticking / Effusing, 1e-3);
        Assert.Equal(flow.Describe(), Samples.Load(flow.Json).Describe());
    }

    [Fact]
    public void Pumps_work_together_and_so_do_inlets()
    {
        double alone = Start(Samples.Load(Chamber));

        // The side has four times the area, and half as much strikes it at four times the temperature.
        Assert.Equal(1.0 / 3, Start(Samples.Load(
            Chamber, "boundaries.top.sticking=1e-4", "boundaries.top.temperature=1200")) / alone, 1e-9);
        Assert.Equal(
            2, Start(Samples.Load(Chamber, """boundaries.top={"type":"massFlow","massFlow":6e-5}""")) / alone, 1e-9);
    }

    [Fact]
    public void A_given_start_stays_and_the_knudsen_number_is_still_the_pumps()
    {
        Case flow = Samples.Load(Chamber, "initial.pressure=4");

        Assert.Equal(4, Start(flow), 1e-9);
        Assert.Equal(1, Upstream(flow) * 1e-4 / Effusing, 1e-3);
    }

    [Theory]
    [InlineData(7000)]
    [InlineData(0.001)]
    public void An_outlet_sets_the_start_unless_it_cannot_pass_the_flow_at_its_pressure(double pressure) =>
        Assert.Equal(1, Start(Samples.Load(
            Chamber, $$"""boundaries.right={"type":"pressure","pressure":{{pressure}},"temperature":300}"""))
            / Math.Max(pressure, Effusing), 1e-3);

    [Theory]
    [InlineData("""{"type":"wall","sticking":0.001}""", 17.7245)]
    [InlineData("""{"type":"pressure","pressure":5}""", 5)]
    [InlineData("""{"type":"vacuum"}""", 0.5)]
    public void The_papers_units_start_at_a_density_of_1_or_more(string outlet, double pressure) => Assert.Equal(
        pressure,
        Start(Samples.Load(
            Samples.Cavity, """boundaries.left={"type":"massFlow","massFlow":0.01}""", $"boundaries.right={outlet}")),
        1e-4);

    [Fact]
    public void The_knudsen_number_of_an_answer_is_that_of_the_gas_at_its_inlet()
    {
        Case flow = Samples.Load(Chamber);
        double found = 3 * flow.Scales.State.Pressure;
        using MadeUpRun run = new(flow, at => new((at.X * flow.Units.Length < 0.05 ? found : 1) / 0.7, 0, 0, 0.7));

        Case ended = FoundScales.Of(flow, run.Solution);

        Assert.Equal(1.0 / 3, ended.Scales.Knudsen / flow.Scales.Knudsen, 1e-12);
        Assert.Contains($"is {flow.Units.PressureText(found)}: Knudsen", CaseBanner.Found(ended));
    }

    [Fact]
    public void A_wall_that_blows_into_a_stream_leaves_the_stream_its_numbers()
    {
        Case flow = Samples.Load(Samples.CylinderInSi, """boundaries.body={"type":"massFlow","massFlow":1e-2}""");

        Assert.Equal(flow.Boundary<FarField>("farfield").State, flow.Problem.Initial);
        Assert.Null(CaseBanner.Found(flow));
    }

    private static double Start(Case flow) => flow.Problem.Initial.Pressure * flow.Units.Pressure;

    private static double Upstream(Case flow) => flow.Scales.State.Pressure * flow.Units.Pressure;
}
