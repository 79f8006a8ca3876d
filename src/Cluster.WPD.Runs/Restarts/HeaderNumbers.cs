using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>The solver's types to and from the plain numbers of a checkpoint's header.</summary>
internal static class HeaderNumbers
{
    public static double[] Of(VelocityBox box) =>
        [box.NodesX, box.NodesY, box.NodesZ, box.ExtentX, box.ExtentY, box.ExtentZ];

    public static double[] Of(Units units) =>
        [units.IsSi ? 1 : 0, units.Length, units.Density, units.Speed, units.Temperature];

    /// <summary>The node and the width of each cell along x, then y, then z; null for a uniform grid.</summary>
    public static double[]? AxesOf(VelocityBox box)
    {
        (AxisCells x, AxisCells y, AxisCells z) = box.Cells;
        return box.IsStretched
            ?
            [
                .. new[] { x, y, z }.SelectMany(axis =>
                    axis.Nodes.SelectMany((node, i) => new[] { node, axis.Widths[i] })),
            ]
            : null;
    }

    /// <summary>Only the geometry tells whether half of the grid was stored.</summary>
    public static VelocityBox ToVelocityBox(CheckpointHeader header, Geometry geometry)
    {
        double[] box = header.VelocityBox;
        int x = (int)box[0], y = (int)box[1], z = (int)box[2];
        if (header.VelocityAxes is not { } axes)
        {
            return new(x, y, z, box[3], box[4], box[5]) { IsFolded = !geometry.IsSpatial };
        }

        AxisCells Axis(int first, int count) => new(
            [.. Enumerable.Range(first, count).Select(i => axes[2 * i])],
            [.. Enumerable.Range(first, count).Select(i => axes[2 * i + 1])]);
        return VelocityBox.Stretched(Axis(0, x), Axis(x, y), Axis(x + y, z)) with { IsFolded = !geometry.IsSpatial };
    }

    public static Units ToUnits(double[] units) => new(units[0] != 0, units[1], units[2], units[3], units[4]);
}
