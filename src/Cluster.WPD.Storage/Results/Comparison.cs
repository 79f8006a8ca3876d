using Cluster.WPD.Meshes;

namespace Cluster.WPD.Storage;

/// <summary>How a result differs from a reference on the same mesh.</summary>
internal static class Comparison
{
    /// <summary>
    /// The paper's E_L2: |result - reference| / |reference| over the cells. A vector or tensor counts as one quantity.
    /// </summary>
    public static (string Name, double Difference)[] Differences(StoredResult result, StoredResult reference)
    {
        RequireSameUnits([result, reference]);
        RequireSameMesh(result, reference);
        int dimensions = result.Dimensions;
        (string, double) Of(string name, params string[] columns) =>
            (name, Relative(columns.SelectMany(result.Column), columns.SelectMany(reference.Column)));
        return
        [
            Of("density", "density"), Of("velocity", CellColumns.Velocity(dimensions)),
            Of("temperature", "temperature"), Of("pressure", "pressure"), Of("stress", CellColumns.Stress(dimensions)),
            Of("heatFlux", CellColumns.HeatFlux(dimensions)),
            .. CellColumns.ModeTemperatures.Intersect(result.Columns).Intersect(reference.Columns)
                .Select(column => Of(column, column)),
            ("speed", Relative(result.Speed, reference.Speed)),
            Of("vorticity", CellColumns.Vorticity(dimensions)),
        ];
    }

    public static void RequireSameUnits(IReadOnlyList<StoredResult> results)
    {
        if (results.FirstOrDefault(result => result.IsSi) is { } si
            && results.FirstOrDefault(result => !result.IsSi) is { } paper)
        {
            throw new BadInputException(
                $"{si.Folder} is in SI units and {paper.Folder} in the paper's, so they cannot be set side by side.");
        }

        static string Kind(StoredResult result) =>
            result.IsSpatial ? "three-dimensional" : result.IsRevolved ? "axisymmetric" : "planar";
        if (results.DistinctBy(Kind).OrderBy(Kind, StringComparer.Ordinal).ToArray() is [var one, var other, ..])
        {
            string reason = one.IsPerDepth || other.IsPerDepth ? "loads have different units" : "axes differ";
            throw new BadInputException($"{one.Folder} is {Kind(one)} and {other.Folder} {Kind(other)}, so their "
                + $"{reason}, and they cannot be set side by side.");
        }
    }

    private static void RequireSameMesh(StoredResult result, StoredResult reference)
    {
        string fault = $"{result.Folder} and {reference.Folder} have different meshes";
        string advice = "wpd report overlays their profiles.";
        Vec3[] ours = Centres(result), theirs = Centres(reference);
        if (ours.Length != theirs.Length)
        {
            throw new BadInputException($"{fault}, of {ours.Length} and {theirs.Length} cells. {advice}");
        }

        double[] volume = reference.Column("volume");
        int dimensions = result.Dimensions;
        for (int cell = 0; cell < ours.Length; cell++)
        {
            if ((ours[cell] - theirs[cell]).Length > 1e-4 * Math.Pow(volume[cell], 1.0 / dimensions))
            {
                throw new BadInputException($"{fault}: cell {cell + 1} lies at {Space.Describe(ours[cell], dimensions)}"
                    + $" and at {Space.Describe(theirs[cell], dimensions)}. {advice}");
            }
        }
    }

    private static Vec3[] Centres(StoredResult result)
    {
        double[] y = result.Column("y"), z = result.IsSpatial ? result.Column("z") : new double[y.Length];
        return [.. result.Column("x").Select((x, cell) => new Vec3(x, y[cell], z[cell]))];
    }

    private static double Relative(IEnumerable<double> values, IEnumerable<double> reference)
    {
        double difference = values.Zip(reference, (a, b) => (a - b) * (a - b)).Sum();
        return difference == 0 ? 0 : Math.Sqrt(difference / reference.Sum(b => b * b));
    }
}
