using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

internal enum WallCoordinate
{
    X,
    Y,
    Z,
    Angle,
}

/// <summary>
/// A wall temperature that is linear between positions. Beyond the ends it is constant, or by angle closes the circle.
/// </summary>
internal sealed class WallTemperatureTable(Func<Vec3, double> positionOf, double[] positions, double[] temperatures)
{
    public static WallTemperatureTable Read(CaseSection table, Face[] faces, Units units)
    {
        WallCoordinate along = table.Word<WallCoordinate>("along");
        double[] positions = table.Get<double[]>("positions");
        double[] values =
        [
            .. table.Get<double[]>("values")
                .Select(value => StateReader.Temperature(value, units, table.PathOf("values"))),
        ];
        if (values.Length != positions.Length)
        {
            throw table.Refusal("values", $"has {values.Length} values for {positions.Length} positions.");
        }

        if (positions.Zip(positions.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw table.Refusal("positions", "must ascend.");
        }

        if (along == WallCoordinate.Angle)
        {
            return positions[^1] - positions[0] <= 360 && Math.Abs(positions[0]) <= 720
                ? new(Angle(table.Vector("centre") / units.Length, table.Axis(), positions[0]),
                    [.. positions, positions[0] + 360], [.. values, values[0]])
                : throw table.Refusal("positions", "must be angles in degrees that span at most 360.");
        }

        if (along == WallCoordinate.Z && table.Dimensions == 2)
        {
            throw table.Refusal("along", "is z, which needs a three-dimensional mesh.");
        }

        table.Forbid("goes only with along: angle.", "centre", "axis");
        positions = [.. positions.Select(position => position / units.Length)];
        double[] wall = [.. faces.Select(face => face.Centre.Along((int)along))];
        return wall.Length == 0 || (wall.Min() <= positions[^1] && wall.Max() >= positions[0])
            ? new(point => point.Along((int)along), positions, values)
            : throw table.Refusal("positions",
                $"miss the wall, whose faces lie from {wall.Min() * units.Length:G4} to "
                    + $"{wall.Max() * units.Length:G4}.");
    }

    public double At(Vec3 point)
    {
        double position = positionOf(point);
        int above = Array.FindIndex(positions, entry => entry > position);
        return above switch
        {
            0 => temperatures[0],
            < 0 => temperatures[^1],
            _ => double.Lerp(temperatures[above - 1], temperatures[above],
                (position - positions[above - 1]) / (positions[above] - positions[above - 1])),
        };
    }

    /// <summary>In degrees, within a turn from the first. Zero is towards x, or about x towards y.</summary>
    private static Func<Vec3, double> Angle(Vec3 centre, Vec3 axis, double first)
    {
        Vec3 zero = (Math.Abs(axis.X) < 1 - 1e-9 ? new Vec3(1, 0) : new Vec3(0, 1)).Across(axis);
        Vec3 quarter = axis.Cross(zero);
        return point =>
        {
            double degrees = double.RadiansToDegrees(Math.Atan2(quarter.Dot(point - centre), zero.Dot(point - centre)));
            return degrees - 360 * Math.Floor((degrees - first) / 360);
        };
    }
}
