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

    public static JsonObject Of(Case flow, BoundaryLoad load, double area, Mirrors? mirrors)
    {
        (GasState stream, Units units) = (flow.Scales.State, flow.Units);
        double perArea = units.Area(flow.Problem.Geometry), perMoment = units.Pressure * perArea * units.Length;
        double speed = stream.Velocity.Length, dynamicForce = stream.Density * speed * speed / 2 * area;
        Vec3 along = stream.Velocity / speed, up = LiftDirection(along);
        var body = new JsonObject
        {
            ["referenceArea"] = Number(area * perArea),
            ["direction"] = SummaryFile.Vector(flow, along),
        };
        List<(string Name, Vec3 Direction)> axes = [("drag", along), ("lift", up)];
        if (flow.Problem.Geometry.IsSpatial)
        {
            axes.Add(("sideForce", along.Cross(up)));
            body["liftDirection"] = SummaryFile.Vector(flow, up);
            body["sideDirection"] = SummaryFile.Vector(flow, along.Cross(up));
        }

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
            JsonObject whole = Named(
                axes.Select(axis => (axis.Name, Number(all.Force.Dot(axis.Direction) * units.Pressure * perArea))));
            whole["heat"] = Number(all.Heat * units.HeatFlux * perArea);
            whole["moment"] = SummaryFile.Moment(flow, perMoment * all.Moment);
            body["whole"] = whole;
        }

        return body;
    }

    /// <summary>To the left of the stream as seen from +z, as in the plane; along y for a stream along z.</summary>
    private static Vec3 LiftDirection(Vec3 along) => along.Z == 0 ? along.Turned()
        : new Vec3(-along.Y, along.X) is { Length: > 1e-9 } left ? left / left.Length
        : new(0, 1);

    // The image's moment about the centre is minus the reflection of the part's about the centre's image.
    private static BoundaryLoad WithImage(BoundaryLoad part, MirrorPlane plane, Vec3 centre) => part with
    {
        Force = part.Force + plane.ImageOfVector(part.Force),
        Heat = 2 * part.Heat,
        Moment = part.Moment
            - plane.ImageOfVector(part.Moment + (centre - plane.ImageOfPoint(centre)).Cross(part.Force)),
    };
}
