using Cluster.WPD.Meshes;

namespace Cluster.WPD.Cases;

/// <summary>The area that a body shows to a stream.</summary>
internal static class Silhouette
{
    private const int Lines = 4096;

    /// <summary>
    /// That of the faces which meet the stream, which is exact for a convex body, less the share of it that lies in
    /// the shade of others. That share is taken along lines across the body.
    /// </summary>
    public static double Area(MeshOutline outline, int[] faces, Vec3 stream)
    {
        int[] front = [.. faces.Where(face => outline.Faces[face].Normal.Dot(stream) > 1e-9)];
        if (front.Length == 0)
        {
            return 0;
        }

        // A slant keeps the lines from running along a body's edges.
        Vec3 slant = (Math.Abs(stream.X) > 0.5 ? new Vec3(0, 0.8, 0.6) : new Vec3(0.8, 0.48, 0.36)).Across(stream);
        Vec3 up = slant / slant.Length, along = stream.Cross(up);
        Vec3[] flat = Array.ConvertAll(outline.Points, point => new Vec3(point.Dot(along), point.Dot(up)));
        double[] heights = [.. front.SelectMany(face => outline.Corners[face]).Select(point => flat[point].Y)];
        double bottom = heights.Min(), step = (heights.Max() - bottom) / Lines, shown = 0, all = 0;
        foreach (IEnumerable<Chord> line in front
            .SelectMany(face => Chords([.. outline.Corners[face].Select(point => flat[point])], bottom, step))
            .GroupBy(chord => chord.Line))
        {
            double reached = double.NegativeInfinity;
            foreach (Chord chord in line.OrderBy(chord => chord.From))
            {
                all += chord.To - chord.From;
                shown += Math.Max(0, chord.To - Math.Max(chord.From, reached));
                reached = Math.Max(reached, chord.To);
            }
        }

        return front.Sum(face => outline.Faces[face].Area * outline.Faces[face].Normal.Dot(stream))
            * (all > 0 ? shown / all : 1);
    }

    private static IEnumerable<Chord> Chords(Vec3[] corners, double bottom, double step)
    {
        double top = corners.Max(corner => corner.Y);
        for (int line = (int)((corners.Min(corner => corner.Y) - bottom) / step); bottom + line * step < top; line++)
        {
            double y = bottom + (line + 0.5) * step;
            double[] crossings = [.. corners.Zip([.. corners[1..], corners[0]])
                .Where(side => side.First.Y > y != side.Second.Y > y)
                .Select(side => double.Lerp(
                    side.First.X, side.Second.X, (y - side.First.Y) / (side.Second.Y - side.First.Y)))];
            if (crossings.Length > 0)
            {
                yield return new(line, crossings.Min(), crossings.Max());
            }
        }
    }

    private readonly record struct Chord(int Line, double From, double To);
}
