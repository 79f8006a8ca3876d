using Cluster.WPD.Meshes;

namespace Cluster.WPD.Reports;

/// <summary>A rectangle of the plane as pixels, numbered row by row from the top left.</summary>
internal sealed record Canvas(Vec3 Min, Vec3 Max, int Width, int Height)
{
    /// <summary>Pixels per unit of the figure, so that contours stay sharp on a fine screen and in print.</summary>
    public const int Oversampling = 2;

    public int PixelCount => Width * Height;

    /// <summary>How much y is magnified against x.</summary>
    public double Stretch => Height / (Max.Y - Min.Y) / (Width / (Max.X - Min.X));

    /// <summary>True to shape, unless the rectangle is so slender that nothing could be seen in it.</summary>
    public static Canvas Around(Vec3 min, Vec3 max)
    {
        double aspect = Math.Clamp((max.X - min.X) / (max.Y - min.Y), 0.4, 4);
        int longest = (aspect > 2 ? 630 : 360) * Oversampling;
        return new(
            min, max, (int)Math.Round(longest * Math.Min(1, aspect)), (int)Math.Round(longest / Math.Max(1, aspect)));
    }

    /// <summary>A square that holds the rectangle true to shape, with a margin.</summary>
    public static Canvas Fitting(Vec3 min, Vec3 max)
    {
        double reach = 0.53 * Math.Max(max.X - min.X, max.Y - min.Y);
        return Around((min + max) / 2 - new Vec3(reach, reach), (min + max) / 2 + new Vec3(reach, reach));
    }

    /// <summary>Whether a polygon of the plane holds the centre of a pixel.</summary>
    public bool Shows(Vec3[] polygon)
    {
        Vec3[] corners = Array.ConvertAll(polygon, ToPixels);
        bool shows = false;
        for (int k = 2; k < corners.Length && !shows; k++)
        {
            Fill(corners[0], corners[k - 1], corners[k], (_, _, _) => shows = true);
        }

        return shows;
    }

    /// <summary>Visits the pixels of a triangle that is given in pixels, with the shares of b and c in each.</summary>
    public void Fill(Vec3 a, Vec3 b, Vec3 c, Action<int, double, double> visit)
    {
        const double Overlap = 1e-9;
        Vec3 toB = b - a, toC = c - a;
        (Vec3 min, Vec3 max) = Plane.Bounds([a, b, c]);
        double twiceArea = Plane.Cross(toB, toC);
        for (int j = (int)Math.Max(0, Math.Ceiling(min.Y - 0.5)); j < Height && j + 0.5 <= max.Y + Overlap; j++)
        {
            for (int i = (int)Math.Max(0, Math.Ceiling(min.X - 0.5)); i < Width && i + 0.5 <= max.X + Overlap; i++)
            {
                Vec3 offset = new Vec3(i + 0.5, j + 0.5) - a;
                double shareB = Plane.Cross(offset, toC) / twiceArea, shareC = Plane.Cross(toB, offset) / twiceArea;
                if (shareB >= -Overlap && shareC >= -Overlap && shareB + shareC <= 1 + Overlap)
                {
                    visit(j * Width + i, shareB, shareC);
                }
            }
        }
    }

    /// <summary>Pixel (i, j) has its centre at (i + 1/2, j + 1/2).</summary>
    public Vec3 ToPixels(Vec3 point) =>
        new((point.X - Min.X) / (Max.X - Min.X) * Width, (Max.Y - point.Y) / (Max.Y - Min.Y) * Height);

    public Vec3 ToPlane(Vec3 pixels) =>
        new(Min.X + pixels.X / Width * (Max.X - Min.X), Max.Y - pixels.Y / Height * (Max.Y - Min.Y));
}
