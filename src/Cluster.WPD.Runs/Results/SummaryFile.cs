using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;
using static Cluster.WPD.JsonText;

namespace Cluster.WPD.Runs;

/// <summary>
/// The content of summary.json, in the user's units. Forces and flows are per unit depth in the plane, and
/// otherwise whole.
/// </summary>
internal static class SummaryFile
{
    public static JsonObject Of(Case flow, Findings found, IReadOnlyList<SlicePlane> slices, RunSummary run)
    {
        (BoundaryLoad[] loads, MeshOutline outline) = (found.Loads, flow.Problem.Outline);
        var summary = new JsonObject
        {
            ["formatVersion"] = ResultFiles.FormatVersion,
            ["version"] = run.Version,
            ["name"] = flow.Name,
            ["units"] = flow.Units.IsSi ? "si" : "paper",
            ["geometry"] = flow.Problem.Geometry.IsSpatial ? GeometrySection.Spatial
                : flow.Problem.Geometry.IsRevolved ? GeometrySection.Axisymmetric
                : GeometrySection.Planar,
            ["cells"] = outline.CellCount,
            ["status"] = WordShape.WordFor(run.Status),
            ["converged"] = run.Status == RunStatus.Converged,
            ["iterations"] = run.Iterations,
            ["collisionEvaluations"] = run.CollisionEvaluations,
            ["residual"] = Number(run.Residual),
            ["particleResidual"] = Number(run.ParticleResidual),
            ["wallSeconds"] = Number(run.WallSeconds),
            ["ranks"] = run.Ranks,
            ["threads"] = run.Threads,
            ["peakMemoryBytes"] = run.PeakMemoryBytes,
            ["peakRankMemoryBytes"] = run.PeakRankMemoryBytes,
            ["haloBytes"] = run.HaloBytes,
            ["counts"] = Named(run.Counts.Select(count =>
                (count.Name, (JsonNode?)new JsonObject { ["mean"] = count.Mean, ["most"] = count.Most }))),
            ["timers"] = Named(
                run.Timers.GroupBy(timer => timer.Stage)
                    .Select(stage => (stage.Key, Number(stage.Sum(timer => timer.Seconds))))),
            ["warnings"] = new JsonArray([.. run.Warnings.Select(warning => JsonValue.Create(warning))]),
            ["flow"] = Flow(flow, flow.Scales, flow.Units, found),
            ["boundaries"] = Named(
                loads.Select((load, i) => (outline.BoundaryNames[i], (JsonNode?)Boundary(flow, i, load)))),
        };
        foreach (BoundaryFlow wall in found.Boundaries.Where(boundary => boundary.Condition.FindsTemperature))
        {
            JsonNode own = summary["boundaries"]![wall.Name]!;
            own["meanTemperature"] = Number(wall.Mean(face => face.Flux.Temperature) * flow.Units.Temperature);
            own["peakTemperature"] = Number(wall.Faces.Max(face => face.Flux.Temperature) * flow.Units.Temperature);
        }

        summary["flow"]!["prandtl"] = flow.Problem.Prandtl;
        if (flow.Problem.Gas.Rotor is { } rotor)
        {
            summary["flow"]!["rotationalDegrees"] = rotor.Degrees;
            summary["flow"]!["rotationalCollisionNumber"] = rotor.CollisionNumber;
        }

        Mirrors? mirrors = Mirrors.Of(flow.Problem);
        if (mirrors is not null)
        {
            summary["symmetry"] = mirrors.Note;
        }

        if (flow.Scales.Area is { } area)
        {
            summary["body"] = BodySummary.Of(flow, found, area, mirrors);
        }
        else if (PassageSummary.Chamber(flow.Problem, found, mirrors) is { } chamber)
        {
            summary["chamber"] = chamber;
        }

        if (PassageSummary.Duct(flow.Problem, loads, mirrors) is { } duct)
        {
            summary["duct"] = duct;
        }

        if (PassageSummary.Nozzle(flow.Problem, loads, mirrors, found.PeakMach) is { } nozzle)
        {
            summary["nozzle"] = nozzle;
            summary["thrust"] = nozzle["thrust"]?.DeepClone();
        }

        summary["sections"] = Named(flow.Scales.Sections.Zip(found.Sections, (section, through) =>
            (section.Name, (JsonNode?)Section(flow, section, through))));
        if (slices.Count > 0)
        {
            summary["slices"] = Named(
                slices.Select(slice => (ResultFiles.Axes[slice.Axis], Number(slice.Position * flow.Units.Length))));
        }

        if (flow.Problem.Solver.Scheme != Scheme.Ns)
        {
            summary["storedNodes"] = flow.Problem.Velocity.StoredNodes;
            summary["velocityGrid"] = Grid(flow.Problem, run, flow.Units);
        }

        if (flow.Problem is { Collision: CollisionModel.Boltzmann, Solver.Scheme: not Scheme.Ns })
        {
            summary["modelledCells"] = Modelled(run.Modelled);
        }

        summary["points"] = Named(flow.SamplePoints.Select(point => (point.Name, (JsonNode?)new JsonObject
        {
            ["cell"] = point.Cell,
            ["centre"] = Vector(flow, flow.Units.Length * found.Cells[point.Cell].Centre),
        })));
        summary["case"] = JsonNode.Parse(flow.Json);
        return summary;
    }

    public static JsonArray Vector(Case flow, Vec3 vector) =>
        new([.. Enumerable.Range(0, flow.Problem.Outline.Dimensions).Select(axis => Number(vector.Along(axis)))]);

    /// <summary>In the plane it is the one component, about z.</summary>
    public static JsonNode? Moment(Case flow, Vec3 moment) =>
        flow.Problem.Geometry.IsSpatial ? Vector(flow, moment) : Number(moment.Z);

    private static JsonObject Flow(Case flow, FlowScales scales, Units units, Findings found) => new()
    {
        ["knudsen"] = Number(scales.Knudsen),
        ["mach"] = Number(scales.Mach),
        ["peakMach"] = Number(found.PeakMach),
        ["reynolds"] = Number(scales.Reynolds),
        ["peakReynolds"] = Number(found.PeakReynolds),
        ["length"] = Number(scales.Length * units.Length),
        ["meanFreePath"] = Number(scales.MeanFreePath * units.Length),
        ["density"] = Number(scales.State.Density * units.Density),
        ["speed"] = Number(scales.Speed * units.Speed),
        ["temperature"] = Number(scales.State.Temperature * units.Temperature),
        ["pressure"] = Number(scales.State.Pressure * units.Pressure),
        ["gamma"] = scales.Gas.Gamma,
        ["omega"] = scales.Gas.Omega,
        ["centre"] = Vector(flow, units.Length * scales.Centre),
    };

    private static JsonObject Boundary(Case flow, int boundary, BoundaryLoad load)
    {
        Units units = flow.Units;
        double perArea = units.Area(flow.Problem.Geometry);
        JsonObject totals = new()
        {
            ["type"] = flow.Problem.Boundaries[boundary].Word,
            ["force"] = Vector(flow, units.Pressure * perArea * load.Force),
            ["pressureForce"] = Vector(flow, units.Pressure * perArea * load.PressureForce),
            ["moment"] = Moment(flow, units.Pressure * perArea * units.Length * load.Moment),
            ["heat"] = Number(load.Heat * units.HeatFlux * perArea),
            ["massFlow"] = Number(load.MassFlow * units.MassFlux * perArea),
        };
        if (!flow.Problem.Geometry.IsSpatial)
        {
            totals["length"] = Number(load.Length * units.Length);
        }

        totals["area"] = Number(load.Area * perArea);
        return totals;
    }

    private static JsonObject Section(Case flow, FlowSection section, SectionFlow through)
    {
        (Units units, Geometry geometry) = (flow.Units, flow.Problem.Geometry);
        double perArea = units.Area(geometry);
        return new()
        {
            ["massFlow"] = Number(through.Mass * units.MassFlux * perArea),
            ["momentumFlow"] = Vector(flow, units.Pressure * perArea * geometry.Whole(through.Momentum)),
            ["energyFlow"] = Number(through.Energy * units.HeatFlux * perArea),
            ["area"] = Number(through.Area * perArea),
            ["normal"] = Vector(flow, section.Normal),
        };
    }

    private static JsonObject Grid(Problem problem, RunSummary run, Units units)
    {
        JsonObject grid = Box(problem.Velocity, units);
        grid["kind"] = problem.Velocity.IsStretched ? "stretched" : "uniform";
        if (problem.Velocity.IsStretched)
        {
            (AxisCells x, AxisCells y, AxisCells z) = problem.Velocity.Scaled(units.Speed).Cells;
            grid["axes"] = Named(new[] { ("x", x), ("y", y), ("z", z) }.Select(axis =>
                (axis.Item1, (JsonNode?)new JsonArray([.. axis.Item2.Nodes.Select(Number)]))));
        }

        if (run.Grid is { } verdict)
        {
            bool isTooNarrow = run.EdgeMass is { } share && VelocityAdvisor.JudgeEdgeMass(problem, share) is not null;
            grid["verdict"] = verdict.Warning is null && !isTooNarrow ? "adequate" : "poor";
            grid["checks"] = new JsonArray([
                .. verdict.Checks.Select(check => new JsonObject
                {
                    ["name"] = check.Name,
                    ["stressRate"] = Number(check.StressRate),
                    ["heatFluxRate"] = Number(check.HeatFluxRate),
                }),
            ]);
            grid["better"] = verdict.Better is { } better ? Box(better, units) : null;
        }

        grid["edgeMass"] = Number(run.EdgeMass ?? double.NaN);
        return grid;
    }

    private static JsonObject Modelled(ModelledCells cells) => new()
    {
        ["share"] = Number(cells.Cold),
        ["reason"] = cells.Cold > 0
            ? "The gas is too cold for the velocity grid there, so Shakhov's model stands in for the operator."
            : null,
        ["beamShare"] = Number(cells.Beams),
        ["beamReason"] = cells.Beams > 0
            ? "A beam there is too cold for the operator's modes, so Shakhov's model gives its collisions with itself."
            : null,
    };

    private static JsonObject Box(VelocityBox box, Units units) => new()
    {
        ["nodes"] = new JsonArray(box.NodesX, box.NodesY, box.NodesZ),
        ["extent"] = new JsonArray(box.ExtentX * units.Speed, box.ExtentY * units.Speed, box.ExtentZ * units.Speed),
    };
}
