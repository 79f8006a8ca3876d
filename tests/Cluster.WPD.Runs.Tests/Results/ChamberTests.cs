using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Reports;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs.Tests;

/// <summary>An inner flow's report opens with the figures that such a device is asked for.</summary>
public class ChamberTests
{
    private const string Pipe = """
        {
          "units": "si",
          "gas": { "species": "argon" },
          "collision": { "model": "bgk" },
          "mesh": { "type": "box", "cells": [4, 3], "max": [0.2, 0.1], "stretch": [1, 0] },
          "boundaries": {
            "left": { "type": "reservoir", "pressure": 2, "temperature": 300 },
            "right": { "type": "vacuum" },
            "top": { "type": "wall", "temperature": 300 },
            "bottom": { "type": "wall", "temperature": 300 }
          }
        }
        """;

    private const string Wall = """{"type":"wall","temperature":300}""", Vacuum = """{"type":"vacuum"}""";
    private const string Pump = """{"type":"wall","temperature":300,"sticking":0.1}""";
    private const string Vessel = """{"type":"reservoir","pressure":2,"temperature":300}""";
    private const string Metered = """{"type":"massFlow","massFlow":1e-5,"temperature":300}""";

    [Theory]
    [InlineData(Vessel, Pump)]
    [InlineData(Metered, Pump)]
    [InlineData(Metered, """{"type":"pressure","pressure":1,"temperature":300}""")]
    public void A_chamber_opens_with_its_pressure_and_its_pumped_flow(string inlet, string pump)
    {
        // The mass flux is the same everywhere, and the pressure is linear in x.
        Case flow = Samples.Load(Pipe, $"boundaries.left={inlet}", $"boundaries.right={pump}");
        double length = flow.Problem.Outline.Max.X, unit = flow.Units.Pressure;
        GasState Gas(Vec3 at) => new(1, 0.1, 0, 0.9 - 0.4 * at.X / length);
        using MadeUpRun run = new(flow, Gas, face => Gas(face.Centre).EulerFlux(face.Normal).Momentum);
        StoredResult result = run.Result;
        double mass = 0.1 * flow.Units.MassFlux * 0.1, throughput = mass * 1.380649e-23 / 6.63e-26 * 300;
        void Near(double expected, string key) => Assert.Equal(1, result.Number("chamber", key) / expected, 1e-12);

        Near(0.7 * unit, "pressure");
        Near(0.9 * unit, "inletPressure");
        Near(mass, "massFlow");
        Near(throughput, "throughput");
        Near(throughput / (0.7 * unit), "pumpingSpeed");
        Assert.Equal(["left", "right"], [.. result.Texts("chamber", "inlets"), .. result.Texts("chamber", "pumps")]);
        Assert.Matches(@"Answer\|Mean pressure \[Pa\]\|.*Pumped mass flow \[kg/\(m s\)\]", OpeningTests.Top(run));
        Assert.Matches(@"Throughput +\S+ Pa m2/s", string.Join('\n', PlainAnswers.Lines(result)));
    }

    [Theory]
    [InlineData(true, Vessel, Vacuum, Wall, Wall)]
    [InlineData(true, Metered, Vacuum, Wall, Wall)]
    [InlineData(true, Wall, Vacuum, Vessel, Vessel)]
    [InlineData(true, Vessel, Vacuum, Vacuum, """{"type":"symmetry"}""")]
    [InlineData(false, Vessel, Wall, Vacuum, Wall)]
    [InlineData(false, Wall, Vacuum, Vessel, Wall)]
    [InlineData(false, Vessel, Vacuum, Pump, Wall)]
    public void A_straight_jet_has_a_specific_impulse_and_an_elbow_or_a_pumped_vessel_none(
        bool isJet, string left, string right, string top, string bottom)
    {
        Case flow = Samples.Load(Pipe,
            $"boundaries.left={left}", $"boundaries.right={right}", $"boundaries.top={top}",
            $"boundaries.bottom={bottom}");
        using MadeUpRun run = new(flow, _ => new GasState(1, 0.3, 0.1, 0.5));
        string[] rows = [.. SummaryTables.SideBySide([new("", run.Result)]).SelectMany(table => table.Rows)
            .Select(row => row[0]), .. Answers.Of(run.Result).Select(answer => answer.Name)];

        Assert.Equal(isJet ? 2 : 0, rows.Count(row => row.StartsWith("Specific impulse", StringComparison.Ordinal)));
        Assert.Contains(rows, row => row is "Conductance" or "Mean pressure");
        Assert.True(double.IsFinite(run.Result.Number("nozzle", "specificImpulse")));
    }
}
