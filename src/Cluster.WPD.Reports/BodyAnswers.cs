using Cluster.WPD.Meshes;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>The loads on a body in a stream: those of the whole body, wherever they are known.</summary>
internal static class BodyAnswers
{
    public static bool AreOfWhole(StoredResult result) => result.Find("body", "whole") is not null;

    public static IEnumerable<Answer> Of(StoredResult result)
    {
        if (result.Find("body") is null)
        {
            return [];
        }

        string[] keys = AreOfWhole(result) ? ["body", "whole"] : ["body"];
        string[] walls = [.. result.Boundaries.Where(result.IsWall)];
        bool Has(string key) => result.Find([.. keys, key]) is not null;
        double Given(string key) => result.Number([.. keys, key]);
        IEnumerable<Answer> Force(string name, string key, Vec3 along)
        {
            Estimate force = Enumerable.Range(0, result.Dimensions)
                .Select(axis => along.Along(axis) * Estimate.Sum(result, walls, "force", axis))
                .Aggregate((a, b) => a + b);
            force = AreOfWhole(result) ? force.ScaledTo(Given(key)) : force with { Solved = Given(key) };
            yield return new(name, Dimension.Force, force);
            if (Has(key + "Coefficient"))
            {
                yield return new(name + " coefficient", null, force.ScaledTo(Given(key + "Coefficient")));
            }
        }

        Vec3 stream = result.Vector("body", "direction");
        List<Answer> answers = [.. Force("Drag", "drag", stream)];

        // The lift and moment of a part are mostly what its images cancel.
        if (!result.IsRevolved && (AreOfWhole(result) || result.Find("body", "part") is null))
        {
            answers.AddRange(result.IsSpatial
                ? Force("Lift", "lift", result.Vector("body", "liftDirection"))
                    .Concat(Force("Side force", "sideForce", result.Vector("body", "sideDirection")))
                : Force("Lift", "lift", stream.Turned()));
            answers.AddRange(Has("moment") ? Moments(result, keys) : []);
        }

        Estimate heat = Estimate.Sum(result, walls, "heat");
        answers.Add(new("Heat load", Dimension.Heat, AreOfWhole(result) ? heat.ScaledTo(Given("heat")) : heat));
        if (result.Text("body", "peakHeatFluxOn") is { } wall)
        {
            answers.Add(new($"Peak heat flux, on {wall} at {Place(result, "body", "peakHeatFluxAt")}",
                Dimension.HeatFlux, new(result.Number("body", "peakHeatFlux"))));
        }

        if (Has("referenceArea"))
        {
            answers.Add(new("Reference area", Dimension.Area, Estimate.Exact(Given("referenceArea"))));
        }

        return answers;
    }

    private static IEnumerable<Answer> Moments(StoredResult result, string[] keys)
    {
        string centre = Place(result, "flow", "centre");
        foreach (int axis in (int[])(result.IsSpatial ? [0, 1, 2] : [2]))
        {
            string about = result.IsSpatial ? $" about {ResultFiles.Axes[axis]}" : "";
            yield return new(
                result.IsSpatial ? $"Moment{about} at {centre}" : $"Moment about {centre}, anticlockwise",
                Dimension.Moment, new(result.Moment([.. keys, "moment"]).Along(axis)));
            if (result.Find([.. keys, "momentCoefficient"]) is not null)
            {
                yield return new(
                    $"Moment coefficient{about}", null, new(result.Moment([.. keys, "momentCoefficient"]).Along(axis)));
            }
        }
    }

    private static string Place(StoredResult result, params string[] keys) =>
        Space.Describe(result.Vector(keys), result.Dimensions);
}
