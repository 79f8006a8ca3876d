namespace Cluster.WPD.Meshes;

/// <summary>
/// Spaces the cuts across each row or layer of cells so that their sizes pass smoothly into the next one's. Even parts
/// would keep every step in size however many they are, and with it an error that no sequence of meshes shows.
/// </summary>
internal sealed class Grading
{
    // A row's size counts as at most this many times its neighbour's, which keeps the cubic monotone.
    private const double LargestStep = 4;

    private readonly Chords chords;

    // For each end of each chord, the slope of the cubic.
    private readonly double[] slopes;

    public Grading(Subdivision whole, Chords chords)
    {
        this.chords = chords;
        Mesh mesh = whole.Mesh;
        double Depth(int cell, int side)
        {
            ReadOnlySpan<Vec3> at = whole.ChartOf(cell);
            double sum = 0;
            foreach ((int from, int to) in mesh.KindOf(cell).Leaving[side])
            {
                sum += (at[to] - at[from]).Length;
            }

            return sum;
        }

        var steps = new (double Sum, int Count)[2 * mesh.CellFaces.Length];
        foreach ((int index, Face face) in mesh.Faces.Index())
        {
            if (face.IsBoundary)
            {
                continue;
            }

            int left = mesh.FacesOf(face.Left).IndexOf(index), right = mesh.FacesOf(face.Right).IndexOf(index);
            if (!mesh.KindOf(face.Left).IsLayerOn(left) || !mesh.KindOf(face.Right).IsLayerOn(right))
            {
                continue;
            }

            double step = Math.Log(Depth(face.Right, right) / Depth(face.Left, left));
            foreach ((int cell, int side, double sign) in new[] { (face.Left, left, 1.0), (face.Right, right, -1.0) })
            {
                int end = chords.StartOf(chords.Leaving(cell, side));
                steps[end] = (steps[end].Sum + sign * step, steps[end].Count + 1);
            }
        }

        // Where two rows meet, both take the harmonic mean of their sizes.
        slopes = Array.ConvertAll(steps, end =>
            2 / (1 + Math.Clamp(Math.Exp(-end.Sum / Math.Max(end.Count, 1)), 1 / LargestStep, LargestStep)));
    }

    /// <summary>How far along a side each of its points lies, from 0 to 1. A triangle's are evenly spaced.</summary>
    public double[] Shares(int side, int parts)
    {
        (double start, double end) =
            chords.HasTriangle(chords[side]) ? (1, 1) : (slopes[chords.StartOf(side)], slopes[chords.EndOf(side)]);
        return
        [
            .. Enumerable.Range(0, parts + 1).Select(part => (double)part / parts)
                .Select(s => s + s * (1 - s) * ((start - 1) * (1 - s) - (end - 1) * s)),
        ];
    }
}
