using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>
/// The few figures that a case is run for: a body's loads, a chamber's pressure, a duct's flow, a nozzle's thrust, or
/// else each boundary's loads.
/// </summary>
internal static class Answers
{
    /// <summary>Where there are mirrors, what the figures are of, as in ", for the meshed half".</summary>
    public static string Scope(StoredResult result) =>
        BodyAnswers.AreOfWhole(result) ? ", for the whole body"
        : result.Text("symmetry") is null ? ""
        : $", for the meshed {Part(result)}";

    /// <summary>A bend into vacuum has a thrust along x too, as has a pumped vessel, but nobody asks for it.</summary>
    public static bool HasJet(StoredResult result) =>
        result.Find("thrust") is not null && $"{result.Find("nozzle", "straight")}" != "false"
        && !result.Texts("chamber", "pumps").Any(result.IsWall);

    public static IEnumerable<Answer> Of(StoredResult result)
    {
        Answer[] known = [.. BodyAnswers.Of(result), .. Chamber(result), .. Duct(result), .. Nozzle(result)];
        return
        [
            .. known.Length > 0 ? known : Boundaries(result),
            .. result.Boundaries.Where(name => result.Find("boundaries", name, "peakTemperature") is not null)
                .Select(name => new Answer($"Peak temperature of {name}", Dimension.Temperature,
                    new(result.Number("boundaries", name, "peakTemperature")))),
            .. result.Names("sections").Select(name => new Answer($"Mass flow through {name}{Meshed(result)}",
                Dimension.MassFlow, new(result.Number("sections", name, "massFlow")))),
        ];
    }

    private static string Part(StoredResult result) => result.Text("body", "part") ?? result.Text("chamber", "part")
        ?? result.Text("duct", "part") ?? result.Text("nozzle", "part") ?? "part";

    /// <summary>Marks a figure of the meshed part that stands among the whole body's.</summary>
    private static string Meshed(StoredResult result) =>
        BodyAnswers.AreOfWhole(result) ? $", in the meshed {Part(result)}" : "";

    private static IEnumerable<Answer> Chamber(StoredResult result)
    {
        if (result.Find("chamber") is null)
        {
            yield break;
        }

        double Given(string key) => result.Number("chamber", key);
        string[] pumps = result.Texts("chamber", "pumps");
        Estimate mass = Estimate.Sum(result, pumps, "massFlow"), throughput = mass.ScaledTo(Given("throughput"));
        yield return new("Mean pressure", Dimension.Pressure, new(Given("pressure")));
        yield return new("Inlet pressure", Dimension.Pressure, new(Given("inletPressure")));
        if (HasJet(result))
        {
            yield return new("Mass flow", Dimension.MassFlow, mass);
            yield break;
        }

        yield return new("Pumped mass flow", Dimension.MassFlow, mass);
        foreach (string pump in pumps.Length > 1 ? pumps : [])
        {
            yield return new($"Of that, by {pump}", Dimension.MassFlow, Estimate.Sum(result, [pump], "massFlow"));
        }

        yield return new("Throughput", Dimension.Throughput, throughput);
        yield return new("Effective pumping speed", Dimension.Conductance, new(Given("pumpingSpeed")));
        if (result.Find("chamber", "whole") is not null)
        {
            yield return new("Pumped mass flow of both halves", Dimension.MassFlow, 2 * mass);
            yield return new("Throughput of both halves", Dimension.Throughput, 2 * throughput);
            yield return new(
                "Effective pumping speed of both halves", Dimension.Conductance, new(2 * Given("pumpingSpeed")));
        }

        foreach (string wall in result.Boundaries.Where(result.IsWall).Except(pumps))
        {
            yield return new($"Heat into {wall}", Dimension.Heat, Estimate.Sum(result, [wall], "heat"));
        }
    }

    private static IEnumerable<Answer> Duct(StoredResult result)
    {
        if (result.Find("duct") is null)
        {
            yield break;
        }

        Estimate mass = -1 * Estimate.Sum(result, result.Texts("duct", "inlets"), "massFlow");
        Estimate conductance = mass.ScaledTo(result.Number("duct", "conductance"));
        yield return new("Mass flow", Dimension.MassFlow, mass);
        yield return new("Conductance", Dimension.Conductance, conductance);
        if (result.Find("duct", "whole") is not null)
        {
            yield return new("Mass flow of both halves", Dimension.MassFlow, 2 * mass);
            yield return new("Conductance of both halves", Dimension.Conductance, 2 * conductance);
        }
    }

    private static IEnumerable<Answer> Nozzle(StoredResult result)
    {
        if (!HasJet(result))
        {
            yield break;
        }

        string[] outlets = result.Texts("nozzle", "outlets");
        Estimate thrust = Estimate.Sum(result, outlets, "force", 0).ShiftedTo(result.Number("thrust"));
        yield return new("Thrust along x" + Meshed(result), Dimension.Force, thrust);
        if (result.Find("nozzle", "whole") is not null)
        {
            yield return new(
                "Thrust of both halves", Dimension.Force, thrust.ScaledTo(result.Number("nozzle", "whole", "thrust")));
        }

        if (result.Find("nozzle", "specificImpulse") is not null)
        {
            Estimate speed = thrust / Estimate.Sum(result, outlets, "massFlow");
            yield return new(
                "Specific impulse along x", Dimension.Time, speed.ScaledTo(result.Number("nozzle", "specificImpulse")));
        }
    }

    private static IEnumerable<Answer> Boundaries(StoredResult result)
    {
        foreach (string name in result.Boundaries)
        {
            Answer Row(Dimension dimension, string label, string quantity, int? axis = null) =>
                new($"{label} {name}", dimension, Estimate.Sum(result, [name], quantity, axis));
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
