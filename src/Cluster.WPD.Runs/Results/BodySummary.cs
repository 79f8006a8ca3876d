using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using static Cluster.WPD.JsonText;

namespace Cluster.WPD.Runs;

/// <summary>The summary's "body": the walls together, in the axes of the stream.</summary>
internal static class BodySummary
{
    // The cosine that a mesh file's few digits leave of a right angle.
    private const double Square = 1e-3;

    // Faces whose heat fluxes are this close tie, so that round-off does not choose between a pair of images.
    private const double Tie = 1e-6;

    public static JsonObject Of(Case flow, Findings found, double area, Mirrors? mirrors)
    {
        BoundaryLoad load = found.Loads.Where((_, i) => flow.Problem.Boundaries[i] is Wall).Aggregate((a, b) => a + b);
        Vec3 along = flow.Scales.State.Velocity / flow.Scales.State.Velocity.Length, up = LiftDirection(along);
        List<(string Name, Vec3 Direction)> axes = [("drag", along), ("lift", up)];
        JsonObject body = new() { ["direction"] = SummaryFile.Vector(flow, along) };
        if (flow.Problem.Geometry.IsSpatial)
        {
            axes.Add(("sideForce", along.Cross(up)));
            body["liftDirection"] = SummaryFile.Vector(flow, up);
            body["sideDirection"] = SummaryFile.Vector(flow, along.Cross(up));
        }

        AddLoads(body, flow, load, area, axes);
        AddPeak(body, flow, found);
        if (mirrors is not { CutsWalls: true })
        {
            return body;
        }

        body["part"] = mirrors.Halving is null ? "part" : "half";
        if (mirrors.Halving is not null || mirrors.Planes is [var one, var other]
            && Math.Abs(one.Normal.Dot(other.Normal)) < Square
            && mirrors.Planes.All(plane => Math.Abs(plane.Normal.Dot(along)) < Square))
        {
            BoundaryLoad all =
                mirrors.Planes.Aggregate(load, (part, plane) => WithImage(part, plane, flow.Scales.Centre));
            JsonObject whole = [];
            AddLoads(whole, flow, all, flow.Scales.WholeArea!.Value, axes);
            body["whole"] = whole;
        }

        return body;
    }

    private static void AddLoads(
        JsonObject body, Case flow, BoundaryLoad load, double area, List<(string Name, Vec3 Direction)> axes)
    {
        (GasState stream, Units units) = (flow.Scales.State, flow.Units);
        double perArea = units.Area(flow.Problem.Geometry), perMoment = units.Pressure * perArea * units.Length;
        double speed = stream.Velocity.Length, dynamicForce = stream.Density * speed * speed / 2 * area;
        body["referenceArea"] = Number(area * perArea);
        foreach ((string name, double force) in axes.SelectMany(axis => new[]
        {
            (axis.Name, load.Force.Dot(axis.Direction)),
            ($"pressure{char.ToUpperInvariant(axis.Name[0])}{axis.Name[1..]}", load.PressureForce.Dot(axis.Direction)),
        }))
        {
            body[name] = Number(force * units.Pressure * perArea);
            body[name + "Coefficient"] = Number(force / dynamicForce);
        }

        body["heat"] = Number(load.Heat * units.HeatFlux * perArea);
        body["heatCoefficient"] = Number(load.Heat / (dynamicForce * speed));
        body["moment"] = SummaryFile.Moment(flow, perMoment * load.Moment);
        body["momentCoefficient"] = SummaryFile.Moment(flow, load.Moment / (dynamicForce * flow.Scales.Length));
    }

    /// <summary>The largest in size, so that a body which heats the gas has one too.</summary>
    private static void AddPeak(JsonObject body, Case flow, Findings found)
    {
        FaceFlow[] faces = [.. found.Boundaries.Where(each => each.Condition is Wall).SelectMany(wall => wall.Faces)];
        double largest = faces.Max(face => Math.Abs(face.Flux.HeatFlux));
        FaceFlow peak = faces.FirstOrDefault(face => Math.Abs(face.Flux.HeatFlux) >= (1 - Tie) * largest, faces[0]);
        double flux = double.CopySign(largest, peak.Flux.HeatFlux);
        GasState stream = flow.Scales.State;
        body["peakHeatFlux"] = Number(flux * flow.Units.HeatFlux);
        body["peakHeatFluxCoefficient"] = Number(2 * flux / (stream.Density * Math.Pow(stream.Velocity.Length, 3)));
        body["peakHeatFluxAt"] = SummaryFile.Vector(flow, flow.Units.Length * peak.Face.Centre);
        body["peakHeatFluxOn"] = flow.Problem.Outline.BoundaryNames[peak.Face.Boundary];
    }

    /// <summary>To the left of the stream as seen from +z, as in the plane; along y for a stream along z.</summary>
    private static Vec3 LiftDirection(Vec3 along) => along.Z == 0 ? along.Turned()
        : new Vec3(-along.Y, along.X) is { Length: > 1e-9 } left ? left / left.Length
        : new(0, 1);

    // The image's moment about the centre is minus the reflection of the part's about the centre's image.
    private static BoundaryLoad WithImage(BoundaryLoad part, MirrorPlane plane, Vec3 centre) => part with
    {
        Force = part.Force + plane.ImageOfVector(part.Force),
        PressureForce = part.PressureForce + plane.ImageOfVector(part.PressureForce),
        Heat = 2 * part.Heat,
        Moment = part.Moment
            - plane.ImageOfVector(part.Moment + (centre - plane.ImageOfPoint(centre)).Cross(part.Force)),
    };
}
