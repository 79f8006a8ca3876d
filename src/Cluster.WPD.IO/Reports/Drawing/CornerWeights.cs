using Cluster.WPD.Meshes;

namespace Cluster.WPD.IO;

/// <summary>Each cell's share in the value at each of its corners.</summary>
internal static class CornerWeights
{
    /// <summary>
    /// Inverse areas give bilinear interpolation on a stretched box. At a point that cells surround they are corrected
    /// to be exact for a linear field, without which contours on triangles are ragged.
    /// </summary>
    public static double[][] Of(Vec3[] points, int[][] corners, (double Area, Vec3 Centre)[] cells)
    {
        var around = new Moments[points.Length];
        foreach ((int cell, int[] own) in corners.Index())
        {
            for (int k = 0; k < own.Length; k++)
            {
                // The sides that leave and reach a point cancel only if cells surround it.
                around[own[k]].Add(cells[cell].Centre - points[own[k]], 1 / Math.Abs(cells[cell].Area), own[(k + 1) % own.Length] - own[(k + own.Length - 1) % own.Length]);
            }
        }

        double[] totals = new double[points.Length];
        double[][] weights = [.. corners.Select((own, cell) => Array.ConvertAll(own, point =>
        {
            double weight = around[point].Correction(cells[cell].Centre - points[point]) / Math.Abs(cells[cell].Area);
            totals[point] += weight;
            return weight;
        }))];
        foreach ((int cell, int[] own) in corners.Index())
        {
            for (int k = 0; k < own.Length; k++)
            {
                weights[cell][k] /= totals[own[k]];
            }
        }

        return weights;
    }

    private struct Moments
    {
        private double x, y, xx, xy, yy;
        private int unmatched;

        public void Add(Vec3 d, double weight, int sides) =>
            (x, y, xx, xy, yy, unmatched) = (x + weight * d.X, y + weight * d.Y, xx + weight * d.X * d.X, xy + weight * d.X * d.Y, yy + weight * d.Y * d.Y, unmatched + sides);

        public readonly double Correction(Vec3 d) =>
            unmatched == 0 && xx * yy - xy * xy is > 0 and var determinant
                ? Math.Clamp(1 - ((yy * x - xy * y) * d.X + (xx * y - xy * x) * d.Y) / determinant, 0.01, 3)
                : 1;
    }
}
