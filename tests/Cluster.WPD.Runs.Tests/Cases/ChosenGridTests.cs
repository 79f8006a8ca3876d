using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs.Tests;

/// <summary>The stretched grid that a case gets passes the judgement of wpd check.</summary>
public class ChosenGridTests
{
    [Theory]
    [InlineData("planar", "nitrogen", 0.345, 50, 1440, 290)]
    [InlineData("spatial", "argon", 0.055, 300, 2581, 300)]
    [InlineData("axisymmetric", "argon", 0.7, 200, 620, 300)]
    public void Nodes_are_added_where_a_plate_along_a_stream_would_leave_the_rates_off(
        string geometry, string species, double pressure, double temperature, double speed, double wall)
    {
        Problem problem = Plate(geometry, species, pressure, temperature, speed, wall);
        VelocityBox byRules = new GridPlan(problem).Build();

        Assert.NotNull(VelocityAdvisor.Judge(problem with { Velocity = byRules }).Warning);
        Assert.Null(VelocityAdvisor.Judge(problem).Warning);
        Assert.InRange(problem.Velocity.StoredNodes, byRules.StoredNodes, 1.5 * byRules.StoredNodes);
    }

    [Fact]
    public void An_adequate_grid_gains_none()
    {
        Problem problem = Plate("planar", "argon", 300, 200, 1500, 300);

        Assert.Equal(new GridPlan(problem).Build(), problem.Velocity);
    }

    private static Problem Plate(
        string geometry, string species, double pressure, double temperature, double speed, double wall)
    {
        bool isSpatial = geometry == "spatial";
        string[] open = isSpatial ? ["left", "right", "bottom", "back", "front"]
            : geometry == "planar" ? ["left", "right", "bottom"]
            : ["left", "right"];
        string stream = $$"""
            { "type": "farfield", "pressure": {{pressure}}, "temperature": {{temperature}},
              "velocity": [{{speed}}, 0{{(isSpatial ? ", 0" : "")}}] }
            """;
        return Samples.Load(
            $$"""
            {
              "units": "si", "geometry": "{{geometry}}", "gas": { "species": "{{species}}" },
              "mesh": { "type": "box", "cells": [2, 2], "max": [0.03, 0.01] },
              "boundaries": { "top": { "type": "wall", "temperature": {{wall}} } }
            }
            """,
            [
                .. open.Select(name => $"boundaries.{name}={stream}"),
                .. isSpatial ? ["mesh.cells=[2,2,2]", "mesh.max=[0.03,0.01,0.01]"] : (string[])[],
            ]).Problem;
    }
}
