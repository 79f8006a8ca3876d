using System.Text.Json.Nodes;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>A table of plain text. Its first row and column are headings.</summary>
internal sealed record Table(string Caption, string[][] Rows);

/// <summary>The numbers of summary.json, as a report's tables.</summary>
internal static class SummaryTables
{
    /// <summary>The run, the flow, and the loads on a body, with a column for each result.</summary>
    public static IEnumerable<Table> SideBySide(Overlaid[] results)
    {
        StoredResult first = results[0].Result;
        Table Of(string caption, params (string Heading, string Key)[] rows) => new(caption,
        [
            ["", .. results.Select(each => each.Label)],
            .. rows.Where(row => results.Any(each => Find(each.Result, row.Key) is not null)).Select(row =>
                (string[])[row.Heading, .. results.Select(each => Show(Find(each.Result, row.Key)))]),
        ]);
        string moment = Dimension.Moment.Label(first.IsSpatial ? "Moment" : "Moment, anticlockwise", first);
        string Meshed(string key) => results.Select(each => each.Result.Text(key, "part")).Distinct().ToArray() switch
        {
            [null] => char.ToUpperInvariant(key[0]) + key[1..],
            ["half"] => $"Half of the {key}",
            _ => $"The {key}, as meshed",
        };

        yield return Of("Run", ("Status", "status"), ("Scheme", "case.solver.scheme"),
            ("Iteration", "case.solver.iteration"), ("Collisions", "case.collision.model"),
            ("Iterations", "iterations"), ("Collision evaluations", "collisionEvaluations"), ("Residual", "residual"),
            ("Particle residual", "particleResidual"), ("Wall time [s]", "wallSeconds"), ("Ranks", "ranks"),
            ("Threads", "threads"), ("Cells", "cells"));
        yield return Of("Flow", ("Knudsen number", "flow.knudsen"), ("Mach number", "flow.mach"),
            ("Greatest Mach number", "flow.peakMach"), ("Reynolds number", "flow.reynolds"),
            ("Greatest Reynolds number", "flow.peakReynolds"),
            (Dimension.Length.Label("Reference length", first), "flow.length"),
            (Dimension.Length.Label("VHS mean free path", first), "flow.meanFreePath"),
            (Dimension.Density.Label("Density", first), "flow.density"),
            (Dimension.Speed.Label("Speed", first), "flow.speed"),
            (Dimension.Temperature.Label("Temperature", first), "flow.temperature"),
            (Dimension.Length.Label("Centre of moments", first), "flow.centre"));
        (string, string)[] Loads(string of) =>
        [
            (Dimension.Force.Label("Drag", first), $"{of}.drag"), (Dimension.Force.Label("Lift", first), $"{of}.lift"),
            (Dimension.Force.Label("Side force", first), $"{of}.sideForce"), (moment, $"{of}.moment"),
            (Dimension.Heat.Label("Heat load", first), $"{of}.heat"), ("Drag coefficient", $"{of}.dragCoefficient"),
            ("Pressure drag coefficient", $"{of}.pressureDragCoefficient"),
            ("Lift coefficient", $"{of}.liftCoefficient"), ("Side force coefficient", $"{of}.sideForceCoefficient"),
            ("Moment coefficient", $"{of}.momentCoefficient"), ("Heat coefficient", $"{of}.heatCoefficient"),
            (Dimension.Area.Label("Reference area", first), $"{of}.referenceArea"),
        ];
        if (results.Any(each => BodyAnswers.AreOfWhole(each.Result)))
        {
            yield return Of("Whole body, with its mirror image", Loads("body.whole"));
        }

        if (results.Any(each => each.Result.Find("body") is not null))
        {
            yield return Of(Meshed("body"),
            [
                .. Loads("body"), (Dimension.HeatFlux.Label("Peak heat flux", first), "body.peakHeatFlux"),
                (Dimension.Length.Label("Its place", first), "body.peakHeatFluxAt"),
                ("Direction of lift", "body.liftDirection"), ("Direction of side force", "body.sideDirection"),
            ]);
        }

        if (results.Any(each => each.Result.Find("chamber") is not null))
        {
            yield return Of(Meshed("chamber"), (Dimension.Pressure.Label("Mean pressure", first), "chamber.pressure"),
                (Dimension.Pressure.Label("Inlet pressure", first), "chamber.inletPressure"),
                (Dimension.MassFlow.Label("Pumped mass flow", first), "chamber.massFlow"),
                (Dimension.Throughput.Label("Throughput", first), "chamber.throughput"),
                (Dimension.Conductance.Label("Effective pumping speed", first), "chamber.pumpingSpeed"));
        }

        if (results.Any(each => each.Result.Find("duct") is not null))
        {
            yield return Of(Meshed("duct"), (Dimension.Pressure.Label("Inlet pressure", first), "duct.inletPressure"),
                (Dimension.Pressure.Label("Outlet pressure", first), "duct.outletPressure"),
                (Dimension.MassFlow.Label("Mass flow", first), "duct.massFlow"),
                (Dimension.Throughput.Label("Throughput", first), "duct.throughput"),
                (Dimension.Conductance.Label("Conductance", first), "duct.conductance"));
        }

        if (results.Any(each => Answers.HasJet(each.Result)))
        {
            yield return Of(Meshed("nozzle"), (Dimension.Force.Label("Thrust along x", first), "thrust"),
                (Dimension.Speed.Label("Effective exhaust speed", first), "nozzle.exhaustSpeed"),
                ("Specific impulse [s]", "nozzle.specificImpulse"));
        }

        if (results.Any(each => each.Result.Find("velocityGrid") is not null))
        {
            yield return Of("Velocity grid", ("Verdict", "velocityGrid.verdict"), ("Kind", "velocityGrid.kind"),
                ("Nodes", "velocityGrid.nodes"), ("Stored nodes", "storedNodes"),
                (Dimension.Speed.Label("Extent", first), "velocityGrid.extent"),
                ("Share of mass at the edge", "velocityGrid.edgeMass"),
                ("Share of cells with a model for the operator", "modelledCells.share"),
                ("Share with a model for a beam's own collisions", "modelledCells.beamShare"));
        }
    }

    /// <summary>The tables that only fit one result.</summary>
    public static IEnumerable<Table> Own(Overlaid each)
    {
        StoredResult result = each.Result;
        string suffix = each.Label.Length > 0 ? $" of {each.Label}" : "";
        string[] Row(string heading, JsonNode? values, params string[] keys) =>
            [heading, .. keys.Select(key => Show((values as JsonObject)?[key]))];
        if (result.Find("velocityGrid", "checks") is JsonArray { Count: > 0 } checks)
        {
            yield return new(
                $"Relaxation rates on the grid{suffix}, over the exact ones",
                [
                    ["State", "Stress", "Heat flux"],
                    .. checks.Select(check =>
                        Row(Show((check as JsonObject)?["name"]), check, "stressRate", "heatFluxRate")),
                ]);
        }

        string size = result.IsPerDepth ? "length" : "area";
        yield return new($"Boundaries{suffix}",
        [
            [
                "Name",
                "Type",
                Dimension.Force.Label("Force on it", result),
                Dimension.Moment.Label("Moment", result),
                Dimension.Heat.Label("Heat into it", result),
                Dimension.MassFlow.Label("Mass flow out", result),
                Dimension.Area.Label(result.IsPerDepth ? "Length" : "Area", result),
            ],
            .. (result.Find("boundaries") as JsonObject ?? []).Select(boundary =>
                Row(boundary.Key, boundary.Value, "type", "force", "moment", "heat", "massFlow", size)),
        ]);
        if (result.Find("sections") is JsonObject { Count: > 0 } sections)
        {
            yield return new($"Sections{suffix}",
            [
                [
                    "Name",
                    "Normal",
                    Dimension.MassFlow.Label("Mass flow", result),
                    Dimension.Force.Label("Momentum flow", result),
                    Dimension.Heat.Label("Energy flow", result),
                    Dimension.Area.Label(result.IsPerDepth ? "Length" : "Area", result),
                ],
                .. sections.Select(section =>
                    Row(section.Key, section.Value, "normal", "massFlow", "momentumFlow", "energyFlow", "area")),
            ]);
        }
    }

    public static string Show(double number) =>
        !double.IsFinite(number) ? "–"
        : double.IsInteger(number) && Math.Abs(number) < 1e9 ? $"{number + 0.0:F0}"
        : Math.Abs(number) is >= 1e-3 and < 1e5 ? $"{number:G5}"
        : $"{number:0.####e0}";

    /// <summary>A flow that is given no speed has no Mach or Reynolds number but its greatest.</summary>
    private static JsonNode? Find(StoredResult result, string key) =>
        key is "flow.mach" or "flow.reynolds" or "flow.speed" && result.Number("flow", "speed") == 0
            ? null
            : result.Find(key.Split('.'));

    private static string Show(JsonNode? node) => node switch
    {
        null => "–",
        JsonArray list => string.Join(", ", list.Select(Show)),
        JsonValue value when value.TryGetValue(out double number) => Show(number),
        _ => node.ToString(),
    };
}
