using Cluster.WPD.Meshes;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>The few figures that a case is run for: a body's loads, a duct's flow, or else each boundary's.</summary>
internal static class Answers
{
    public static IEnumerable<(string Name, Estimate Value)> Of(StoredResult result)
    {
        (string, Estimate)[] known = [.. Body(result), .. Duct(result), .. Nozzle(result)];
        return
        [
            .. known.Length > 0 ? known : Boundaries(result),
            .. result.Boundaries.Where(name => result.Find("boundaries", name, "peakTemperature") is not null)
                .Select(name => (
                    Dimension.Temperature.Label($"Peak temperature of {name}", result),
                    new Estimate(result.Number("boundaries", name, "peakTemperature")))),
            .. result.Names("sections").Select(name => (
                Dimension.MassFlow.Label($"Mass flow through {name}", result),
                new Estimate(result.Number("sections", name, "massFlow")))),
        ];
    }

    private static IEnumerable<(string, Estimate)> Body(StoredResult result)
    {
        if (result.Find("body") is null)
        {
            yield break;
        }

        string[] walls = [.. result.Boundaries.Where(result.IsWall)];
        double Given(params string[] keys) => result.Number(["body", .. keys]);
        Estimate Force(Vec3 along, string key) => Enumerable.Range(0, result.Dimensions)
            .Select(axis => along.Along(axis) * Estimate.Sum(result, walls, "force", axis))
            .Aggregate((a, b) => a + b) with
        {
            Solved = Given(key),
        };

        Vec3 stream = result.Vector("body", "direction");
        Estimate drag = Force(stream, "drag"), heat = Estimate.Sum(result, walls, "heat");
        yield return (Dimension.Force.Label("Drag", result), drag);
        yield return ("Drag coefficient", drag.ScaledTo(Given("dragCoefficient")));

        // The lift and moment of a part are mostly what its image cancels.
        bool hasWhole = result.Find("body", "whole") is not null;
        string about = Space.Describe(result.Vector("flow", "centre"), result.Dimensions);
        if (result.IsPerDepth && result.Find("body", "part") is null)
        {
            yield return (Dimension.Force.Label("Lift", result), Force(stream.Turned(), "lift"));
            if (result.Find("body", "moment") is not null)
            {
                yield return (Dimension.Moment.Label($"Moment about {about}, anticlockwise", result),
                    new(Given("moment")));
            }
        }

        yield return (Dimension.Heat.Label("Heat load", result), heat);
        bool isHalf = result.Text("body", "part") == "half";
        string whole = !hasWhole ? "" : isHalf ? " of both halves" : " of the whole body";
        if (hasWhole)
        {
            yield return (Dimension.Force.Label($"Drag{whole}", result), drag.ScaledTo(Given("whole", "drag")));
            yield return (Dimension.Heat.Label($"Heat load{whole}", result), (isHalf ? 2 : 4) * heat);
        }

        if (result.IsSpatial && (hasWhole || result.Find("body", "part") is null))
        {
            string[] keys = hasWhole ? ["body", "whole"] : ["body"];
            foreach ((string name, string key, string way) in new[]
            {
                ("Lift", "lift", "liftDirection"), ("Side force", "sideForce", "sideDirection"),
            })
            {
                yield return (Dimension.Force.Label(name + whole, result),
                    Force(result.Vector("body", way), key).ScaledTo(result.Number([.. keys, key])));
            }

            foreach ((int axis, string name) in ResultFiles.Axes.Index())
            {
                yield return (Dimension.Moment.Label($"Moment{whole} about {name} at {about}", result),
                    new(result.Vector([.. keys, "moment"]).Along(axis)));
            }
        }
    }

    private static IEnumerable<(string, Estimate)> Duct(StoredResult result)
    {
        if (result.Find("duct") is null)
        {
            yield break;
        }

        Estimate mass = -1 * Estimate.Sum(result, result.Texts("duct", "inlets"), "massFlow");
        Estimate conductance = mass.ScaledTo(result.Number("duct", "conductance"));
        yield return (Dimension.MassFlow.Label("Mass flow", result), mass);
        yield return (Dimension.Conductance.Label("Conductance", result), conductance);
        if (result.Find("duct", "whole") is not null)
        {
            yield return (Dimension.MassFlow.Label("Mass flow of both halves", result), 2 * mass);
            yield return (Dimension.Conductance.Label("Conductance of both halves", result), 2 * conductance);
        }
    }

    private static IEnumerable<(string, Estimate)> Nozzle(StoredResult result)
    {
        if (result.Find("thrust") is null)
        {
            yield break;
        }

        string[] outlets = result.Texts("nozzle", "outlets");
        Estimate thrust = Estimate.Sum(result, outlets, "force", 0).ShiftedTo(result.Number("thrust"));
        yield return (Dimension.Force.Label("Thrust along x", result), thrust);
        if (result.Find("nozzle", "whole") is not null)
        {
            yield return (Dimension.Force.Label("Thrust of both halves", result),
                thrust.ScaledTo(result.Number("nozzle", "whole", "thrust")));
        }

        if (result.Find("nozzle", "specificImpulse") is not null)
        {
            Estimate speed = thrust / Estimate.Sum(result, outlets, "massFlow");
            yield return ("Specific impulse along x [s]",
                speed.ScaledTo(result.Number("nozzle", "specificImpulse")));
        }
    }

    private static IEnumerable<(string, Estimate)> Boundaries(StoredResult result)
    {
        foreach (string name in result.Boundaries)
        {
            (string, Estimate) Row(Dimension dimension, string label, string quantity, int? axis = null) =>
                (dimension.Label($"{label} {name}", result), Estimate.Sum(result, [name], quantity, axis));
            if (result.IsWall(name))
            {
                for (int axis = 0; axis < (result.IsRevolved ? 1 : result.Dimensions); axis++)
                {
                    yield return Row(Dimension.Force, $"Force along {ResultFiles.Axes[axis]} on", "force", axis);
                }

                yield return Row(Dimension.Heat, "Heat into", "heat");
            }
            else if (result.Text("boundaries", name, "type") is not ("symmetry" or "axis" or "periodic"))
            {
                yield return Row(Dimension.MassFlow, "Mass flow out through", "massFlow");
            }
        }
    }
}
