using Cluster.WPD.Meshes;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>The dimensionless fields that follow from a result's cells and surface rows.</summary>
internal static class DerivedFields
{
    public static double[] Mach(StoredResult result, StoredPlane plane) =>
        [.. plane.Speed.Zip(SoundSpeed(result, plane), (speed, sound) => speed / sound)];

    /// <summary>
    /// The VHS mean free path over the reference length. NaN if an older summary names only the species.
    /// </summary>
    public static double[] Knudsen(StoredResult result, StoredPlane plane)
    {
        double omega = result.Find("flow", "omega") is null
            ? result.Number("case", "gas", "omega")
            : result.Number("flow", "omega");
        double knudsen = result.Number("flow", "knudsen");
        double density = result.Number("flow", "density"), temperature = result.Number("flow", "temperature");

        // Collisions know only the molecules' motion.
        string motion = plane.Cells.Has("translationalTemperature") ? "translationalTemperature" : "temperature";
        return [.. plane.Cells["density"].Zip(plane.Cells[motion], (rho, t) =>
            double.IsNaN(omega) ? omega : knudsen * density / rho * Math.Pow(t / temperature, omega - 0.5))];
    }

    /// <summary>
    /// The mean free path times the greatest of |grad Q| / Q for the density, the temperature and the velocity, whose
    /// scale is at least the speed of sound. A slice knows only the gradients within it.
    /// </summary>
    public static double[] GradientKnudsen(StoredResult result, StoredPlane plane)
    {
        GeometryFile geometry = plane.Geometry;
        Vec3[] points = [.. geometry.X.Select((_, point) => geometry.Point(point))];
        PointValues corners = new(points, geometry.Cells);
        double[] Slopes(string column)
        {
            double[] at = corners.Of(plane.Cells[column]);
            return Array.ConvertAll(geometry.Cells, cell => Gradient(new(points, cell), cell, at).Length);
        }

        double[] density = Slopes("density"), temperature = Slopes("temperature");
        double[] velocity = StoredResult.Size([.. CellColumns.Velocity(result.Dimensions).Select(Slopes)]);
        double[] sound = SoundSpeed(result, plane);
        double length = result.Number("flow", "length");
        return [.. Knudsen(result, plane).Select((knudsen, cell) => knudsen * length * Math.Max(
            Math.Max(
                density[cell] / plane.Cells["density"][cell], temperature[cell] / plane.Cells["temperature"][cell]),
            velocity[cell] / Math.Max(plane.Speed[cell], sound[cell])))];
    }

    public static double[] PressureCoefficient(StoredResult result)
    {
        // An older summary has no pressure, and any cell gives the gas constant.
        double First(string column) => result.Column(column)[0];
        double stream = result.Find("flow", "pressure") is not null ? result.Number("flow", "pressure")
            : result.Number("flow", "density") * result.Number("flow", "temperature")
                * First("pressure") / (First("density") * First("temperature"));
        return OverStream(result, result.Surface["pressure"].Select(pressure => pressure - stream), 2);
    }

    public static double[] FrictionCoefficient(StoredResult result) => OverStream(result, result.Surface["shear"], 2);

    public static double[] HeatCoefficient(StoredResult result) => OverStream(result, result.Surface["heatFlux"], 3);

    private static double[] OverStream(StoredResult result, IEnumerable<double> values, int power)
    {
        double scale = result.Number("flow", "density") * Math.Pow(result.Number("flow", "speed"), power) / 2;
        return [.. values.Select(value => value / scale)];
    }

    private static double[] SoundSpeed(StoredResult result, StoredPlane plane)
    {
        double gamma = result.Gamma;
        return [.. plane.Cells["pressure"].Zip(plane.Cells["density"], (p, rho) => Math.Sqrt(gamma * p / rho))];
    }

    /// <summary>By Gauss's theorem.</summary>
    private static Vec3 Gradient(Polygon shape, int[] corners, double[] values)
    {
        Vec3 sum = default;
        for (int k = 0; k < shape.Count; k++)
        {
            double mean = (values[corners[k]] + values[corners[(k + 1) % shape.Count]]) / 2;
            sum -= (mean - values[corners[0]]) * shape.Side(k).Turned();
        }

        return sum / shape.Measure().Area;
    }
}
