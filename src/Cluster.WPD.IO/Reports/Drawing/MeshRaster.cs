using Cluster.WPD.Meshes;

namespace Cluster.WPD.IO;

/// <summary>
/// Where each pixel lies in a mesh, so that a picture's size does not grow with the cell count.
/// A cell is a fan of triangles about its centre, and a field is linear on each.
/// </summary>
internal sealed class MeshRaster
{
    private readonly GeometryFile geometry;
    private readonly double[][] cornerWeights;
    private readonly Pixel[] pixels;

    public MeshRaster(GeometryFile geometry, Canvas canvas)
    {
        (this.geometry, Canvas) = (geometry, canvas);
        pixels = new Pixel[canvas.PixelCount];
        Array.Fill(pixels, new Pixel(-1, 0, 0, 0, 0));
        Vec3[] points = [.. geometry.X.Select((_, point) => canvas.ToPixels(geometry.Point(point)))];
        (double Area, Vec3 Centre)[] cells = [.. geometry.Cells.Select(corners => new Polygon(points, corners).Measure())];
        cornerWeights = CornerWeights.Of(points, geometry.Cells, cells);
        foreach ((int cell, int[] corners) in geometry.Cells.Index())
        {
            for (int k = 0; k < corners.Length; k++)
            {
                Fill(cell, cells[cell].Centre, corners[k], corners[(k + 1) % corners.Length], points);
            }
        }
    }

    public Canvas Canvas { get; }

    /// <summary>The cell under a pixel, or -1 outside the gas.</summary>
    public int CellAt(int pixel) => pixels[pixel].Cell;

    /// <summary>A cell field at every pixel; NaN outside the gas.</summary>
    public double[] Sample(double[] field)
    {
        double[] atPoints = new double[geometry.X.Length];
        foreach ((int cell, int[] corners) in geometry.Cells.Index())
        {
            for (int k = 0; k < corners.Length; k++)
            {
                atPoints[corners[k]] += cornerWeights[cell][k] * field[cell];
            }
        }

        return Array.ConvertAll(pixels, p => p.Cell < 0 ? double.NaN
            : field[p.Cell] + p.FromShare * (atPoints[p.From] - field[p.Cell]) + p.ToShare * (atPoints[p.To] - field[p.Cell]));
    }

    private void Fill(int cell, Vec3 centre, int from, int to, Vec3[] points)
    {
        const double Overlap = 1e-9;
        Vec3 a = points[from] - centre, b = points[to] - centre;
        (Vec3 min, Vec3 max) = Plane.Bounds([centre, points[from], points[to]]);
        double twiceArea = Plane.Cross(a, b);
        for (int j = (int)Math.Max(0, Math.Ceiling(min.Y - 0.5)); j < Canvas.Height && j + 0.5 <= max.Y; j++)
        {
            for (int i = (int)Math.Max(0, Math.Ceiling(min.X - 0.5)); i < Canvas.Width && i + 0.5 <= max.X; i++)
            {
                Vec3 offset = new Vec3(i + 0.5, j + 0.5) - centre;
                double fromShare = Plane.Cross(offset, b) / twiceArea, toShare = Plane.Cross(a, offset) / twiceArea;
                if (fromShare >= -Overlap && toShare >= -Overlap && fromShare + toShare <= 1 + Overlap)
                {
                    pixels[j * Canvas.Width + i] = new(cell, from, to, (float)fromShare, (float)toShare);
                }
            }
        }
    }

    private readonly record struct Pixel(int Cell, int From, int To, float FromShare, float ToShare);
}
