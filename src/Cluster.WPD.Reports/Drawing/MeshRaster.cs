using Cluster.WPD.Storage;

namespace Cluster.WPD.Reports;

/// <summary>
/// Where each pixel lies in a mesh, so that a picture's size does not grow with the cell count.
/// A cell is a fan of triangles about the mean of its corners, and a field is linear on each.
/// </summary>
internal sealed class MeshRaster
{
    private readonly int[][] cells;
    private readonly PointValues pointValues;
    private readonly Pixel[] pixels;

    public MeshRaster(GeometryFile geometry, Canvas canvas)
    {
        Canvas = canvas;
        cells = geometry.Cells;
        pixels = new Pixel[canvas.PixelCount];
        Array.Fill(pixels, new Pixel(-1, 0, 0, 0, 0));
        Vec3[] points = [.. geometry.X.Select((_, point) => canvas.ToPixels(geometry.Point(point)))];
        pointValues = new(points, geometry.Cells);
        foreach ((int cell, int[] corners) in geometry.Cells.Index())
        {
            Vec3 middle = corners.Aggregate(default(Vec3), (sum, corner) => sum + points[corner]) / corners.Length;
            for (int k = 0; k < corners.Length; k++)
            {
                (int b, int c) = (corners[k], corners[(k + 1) % corners.Length]);
                canvas.Fill(middle, points[b], points[c], (pixel, shareB, shareC) =>
                    pixels[pixel] = new(cell, b, c, (float)shareB, (float)shareC));
            }
        }
    }

    public Canvas Canvas { get; }

    /// <summary>The cell under a pixel, or -1 outside the gas.</summary>
    public int CellAt(int pixel) => pixels[pixel].Cell;

    /// <summary>A cell field at every pixel; NaN outside the gas.</summary>
    public double[] Sample(double[] field)
    {
        double[] at = pointValues.Of(field);
        double[] middle = Array.ConvertAll(cells, corners => corners.Average(corner => at[corner]));
        return Array.ConvertAll(pixels, p =>
            p.Cell < 0
                ? double.NaN
                : middle[p.Cell] + p.ShareB * (at[p.B] - middle[p.Cell]) + p.ShareC * (at[p.C] - middle[p.Cell]));
    }

    private readonly record struct Pixel(int Cell, int B, int C, float ShareB, float ShareC);
}
