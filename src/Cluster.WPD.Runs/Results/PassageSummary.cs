using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Solver;
using static Cluster.WPD.JsonText;

namespace Cluster.WPD.Runs;

/// <summary>What the summary says of a flow that pressure drives: as a duct, a chamber or a nozzle.</summary>
internal static class PassageSummary
{
    /// <summary>In m/s2, by definition.</summary>
    private const double StandardGravity = 9.80665;

    // The share of a stream's momentum that may point astray in a device which is still straight.
    private const double Astray = 0.2;

    /// <summary>The conductance is the throughput, p times the volume flow, over the pressure difference.</summary>
    public static JsonObject? Duct(Problem problem, BoundaryLoad[] loads, Mirrors? mirrors)
    {
        if (Vessels.Of(problem) is not { } vessels)
        {
            return null;
        }

        Units units = problem.Units;
        double perArea = units.Area(problem.Geometry), mass = -vessels.Inlets.Sum(inlet => loads[inlet].MassFlow);
        double throughput = mass * vessels.Upstream.Temperature;
        JsonObject Flows(int copies) => new()
        {
            ["massFlow"] = Number(copies * mass * units.MassFlux * perArea),
            ["throughput"] = Number(copies * throughput * units.HeatFlux * perArea),
            ["conductance"] = Number(copies * throughput / vessels.Difference * units.Speed * perArea),
        };

        JsonObject duct = Flows(1);
        duct["inlets"] = Names(problem, vessels.Inlets);
        duct["inletPressure"] = Number(vessels.Upstream.Pressure * units.Pressure);
        duct["outletPressure"] = Number(vessels.BackPressure * units.Pressure);
        return WithPart(duct, mirrors, _ => Flows(2));
    }

    /// <summary>Where a wall pumps, or the flow is metered, it is the pressure that the case asks for.</summary>
    public static JsonObject? Chamber(Problem problem, Findings found, Mirrors? mirrors)
    {
        if (!problem.Boundaries.Any(boundary => boundary is MassFlowInlet or Wall { IsClosed: false }))
        {
            return null;
        }

        BoundaryFlow[] open = [.. found.Boundaries.Where(each => !each.Condition.IsClosed)];
        BoundaryFlow[] inlets = [.. open.Where(each => each.Condition is not (Wall or Vacuum) && each.MassFlow < 0)];
        BoundaryFlow[] pumps = [.. open.Except(inlets)];
        static int[] Numbers(BoundaryFlow[] of) => [.. of.Select(each => each.Faces[0].Face.Boundary)];
        double OverInlets(Func<FaceFlow, double> value) => inlets.Sum(inlet => inlet.Total(value));

        // On the faces themselves: their cells lie half a cell down the slope of a pipe's pressure.
        static double Pressure(FaceFlow at) =>
            at.Flux.Traction.Dot(at.Face.Normal) - at.Flux.MassFlux * at.Flux.MassFlux / at.Gas.Density;
        Units units = problem.Units;
        double perArea = units.Area(problem.Geometry), mass = pumps.Sum(pump => pump.MassFlow);
        double throughput = mass * problem.Upstream().Temperature;
        JsonObject Flows(int copies) => new()
        {
            ["massFlow"] = Number(copies * mass * units.MassFlux * perArea),
            ["throughput"] = Number(copies * throughput * units.HeatFlux * perArea),
            ["pumpingSpeed"] = Number(copies * throughput / found.MeanPressure * units.Speed * perArea),
        };

        JsonObject chamber = Flows(1);
        chamber["pressure"] = Number(found.MeanPressure * units.Pressure);
        chamber["inletPressure"] = Number(OverInlets(Pressure) / OverInlets(_ => 1) * units.Pressure);
        chamber["inlets"] = Names(problem, Numbers(inlets));
        chamber["pumps"] = Names(problem, Numbers(pumps));
        return WithPart(chamber, mirrors, _ => Flows(2));
    }

    /// <summary>
    /// The thrust is the momentum along x that leaves through the outlets, less what the ambient pressure would give
    /// there, since that pressure acts on all the rest of the device. A slow jet's would be lost in that
    /// difference, so one into other gas must be supersonic.
    /// </summary>
    public static JsonObject? Nozzle(Problem problem, BoundaryLoad[] loads, Mirrors? mirrors, double peakMach)
    {
        (int[] outlets, double ambient) = Exits(problem, peakMach);
        if (outlets.Length == 0)
        {
            return null;
        }

        Units units = problem.Units;
        BoundaryLoad exit = outlets.Select(outlet => loads[outlet]).Aggregate((a, b) => a + b);
        Vec3 thrust = exit.Force - ambient * exit.Facing;
        double force = units.Pressure * units.Area(problem.Geometry);
        double speed = exit.MassFlow > 0 ? Math.Abs(thrust.X) / exit.MassFlow * units.Speed : double.NaN;
        JsonObject nozzle = new() { ["thrust"] = Number(thrust.X * force), ["exhaustSpeed"] = Number(speed) };
        if (units.IsSi)
        {
            nozzle["specificImpulse"] = Number(speed / StandardGravity);
        }

        nozzle["outlets"] = Names(problem, outlets);
        nozzle["ambientPressure"] = Number(ambient * units.Pressure);
        nozzle["straight"] = IsStraight(problem, loads, outlets, thrust, mirrors);
        return WithPart(nozzle, mirrors, line =>
            new() { ["thrust"] = Number((thrust + line.ImageOfVector(thrust)).X * force) });
    }

    /// <summary>Whether the jet leaves along x, and was fed neither from one side nor against it.</summary>
    private static bool IsStraight(Problem problem, BoundaryLoad[] loads, int[] outlets, Vec3 thrust, Mirrors? mirrors)
    {
        Vec3 Whole(Vec3 force) => mirrors?.Uncancelled(force) ?? force;
        BoundaryLoad inlet = loads
            .Where((_, i) => problem.Boundaries[i].Outside is not null && !outlets.Contains(i))
            .Aggregate(new BoundaryLoad(), (a, b) => a + b);
        Vec3 jet = Whole(thrust), feed = -Whole(inlet.Facing);
        return double.Hypot(jet.Y, jet.Z) < Astray * Math.Abs(jet.X)
            && Math.Max(double.Hypot(feed.Y, feed.Z), -double.CopySign(1, jet.X) * feed.X) < Astray * inlet.Area;
    }

    private static (int[] Outlets, double Ambient) Exits(Problem problem, double peakMach)
    {
        IReadOnlyList<BoundaryCondition> all = problem.Boundaries;
        int[] Of<T>() => [.. Enumerable.Range(0, all.Count).Where(i => all[i] is T)];
        bool isMetered = Of<MassFlowInlet>().Length > 0;
        double[] pressures = [.. all.OfType<Opening>().Select(opening => opening.Pressure).Distinct()];
        return Of<Vacuum>().Length > 0 && (isMetered || pressures.Length > 0) ? (Of<Vacuum>(), 0)
            : !(peakMach > 1) ? ([], 0)
            : Vessels.Of(problem) is { } vessels ? (vessels.Outlets, vessels.BackPressure)
            : isMetered && pressures is [double only] ? (Of<Opening>(), only)
            : ([], 0);
    }

    private static JsonObject WithPart(JsonObject figures, Mirrors? mirrors, Func<MirrorPlane, JsonObject> whole)
    {
        if (mirrors is not null)
        {
            figures["part"] = mirrors.Halving is null ? "part" : "half";
        }

        if (mirrors?.Halving is { } line)
        {
            figures["whole"] = whole(line);
        }

        return figures;
    }

    private static JsonArray Names(Problem problem, int[] boundaries) =>
        new([.. boundaries.Select(boundary => JsonValue.Create(problem.Outline.BoundaryNames[boundary]))]);
}
