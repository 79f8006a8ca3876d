using Cluster.WPD.Meshes;

namespace Cluster.WPD.Reports;

/// <summary>
/// Which face of a surface each pixel shows, seen from far away. Only a face's gas side is drawn, so an enclosure is
/// seen from within, without its near walls.
/// </summary>
internal sealed class SurfaceRaster
{
    /// <summary>The steps from full light to black.</summary>
    public const int Shades = 64;

    // Faces that meet at a greater angle than this cosine's have a line between them.
    private const double Crease = 0.8;

    private readonly Vec3 right, up, towards;
    private readonly int[] shown;

    /// <param name="points">The surface's.</param>
    /// <param name="faces">Their corners, anticlockwise about the normal out of the gas.</param>
    /// <param name="eye">The direction in which the viewer stands. The y axis stays upright.</param>
    public SurfaceRaster(Vec3[] points, int[][] faces, Vec3 eye)
    {
        towards = eye / eye.Length;
        right = new Vec3(towards.Z, 0, -towards.X) / double.Hypot(towards.X, towards.Z);
        up = towards.Cross(right);
        (Vec3 min, Vec3 max) = Space.Bounds([.. faces.SelectMany(face => face).Select(at => Seen(points[at]))]);
        Canvas = Canvas.Fitting(min, max);

        shown = new int[Canvas.PixelCount];
        double[] depths = new double[Canvas.PixelCount];
        Array.Fill(shown, -1);
        Array.Fill(depths, double.NegativeInfinity);
        Vec3[] normals = [.. faces.Select(face => IntoGas(points, face)).Select(area => area / area.Length)];
        Vec3[] seen = Array.ConvertAll(points, point => Canvas.ToPixels(Seen(point)) with { Z = Seen(point).Z });
        foreach ((int face, int[] corners) in faces.Index().Where(face => normals[face.Index].Dot(towards) > 0))
        {
            for (int k = 2; k < corners.Length; k++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = (seen[corners[0]], seen[corners[k - 1]], seen[corners[k]]);
                Canvas.Fill(a, b, c, (pixel, shareB, shareC) =>
                {
                    double depth = a.Z + shareB * (b.Z - a.Z) + shareC * (c.Z - a.Z);
                    shown[pixel] = depth > depths[pixel] ? face : shown[pixel];
                    depths[pixel] = Math.Max(depths[pixel], depth);
                });
            }
        }

        // The light comes from over the viewer's left shoulder.
        Vec3 light = 0.8 * towards + 0.5 * up - 0.33 * right;
        double step = 12 * (Canvas.Max.X - Canvas.Min.X) / Canvas.Width;
        bool IsEdge(int pixel, int other) => other >= 0 && shown[pixel] != shown[other]
            && (shown[pixel] < 0 || shown[other] < 0 || normals[shown[pixel]].Dot(normals[shown[other]]) < Crease
                || Math.Abs(depths[pixel] - depths[other]) > step);
        Shading = [.. shown.Select((face, pixel) => (byte)((Shades - 1) * (
            IsEdge(pixel, pixel - 1) || IsEdge(pixel, pixel - Canvas.Width) ? 0.8
            : face < 0 ? 0
            : 0.35 * Math.Clamp(1 - normals[face].Dot(light), 0, 1))))];
    }

    public Canvas Canvas { get; }

    /// <summary>How dark each pixel is, below <see cref="Shades"/>.</summary>
    public byte[] Shading { get; }

    /// <summary>A face's vector area, on its gas side.</summary>
    public static Vec3 IntoGas(Vec3[] points, int[] face) =>
        0.5 * (points[face[^1]] - points[face[1]]).Cross(points[face[2]] - points[face[0]]);

    /// <summary>A point to the right, upwards, and towards the viewer.</summary>
    public Vec3 Seen(Vec3 point) => new(point.Dot(right), point.Dot(up), point.Dot(towards));

    /// <summary>A value of each face at every pixel; NaN where none is seen.</summary>
    public double[] Sample(double[] values) => Array.ConvertAll(shown, face => face < 0 ? double.NaN : values[face]);
}
