namespace Cluster.WPD.Meshes;

/// <summary>Finds the simpler shape that a cell has when some of its corners are the same point.</summary>
internal static class Collapse
{
    /// <summary>Adds a cell's corners to a list, or those of the simpler shape if there is one.</summary>
    public static void Append(int dimensions, ReadOnlySpan<int> corners, List<int> list)
    {
        if (dimensions == 3)
        {
            list.AddRange(HasRepeats(corners) ? Simpler(corners) ?? corners : corners);
            return;
        }

        for (int k = 0; k < corners.Length; k++)
        {
            if (k == 0 || (corners[k] != corners[k - 1] && (k < corners.Length - 1 || corners[k] != corners[0])))
            {
                list.Add(corners[k]);
            }
        }
    }

    public static bool HasRepeats(ReadOnlySpan<int> corners)
    {
        for (int k = 1; k < corners.Length; k++)
        {
            if (corners[..k].Contains(corners[k]))
            {
                return true;
            }
        }

        return false;
    }

    private static int[]? Simpler(ReadOnlySpan<int> corners)
    {
        List<Corners> faces = [];
        foreach (Corners side in CellShape.Of(3, corners.Length).Sides)
        {
            if (Corners.Distinct([.. side.In(corners)]) is { } face)
            {
                faces.Add(face);
            }
        }

        int[] points = [.. faces.SelectMany(face => face).Distinct()];
        if (points.Length is < 4 or > 6)
        {
            return null;
        }

        // Each shape is a base, and then an apex or else the far end of the edge that leaves each corner of the base.
        CellShape shape = CellShape.Of(3, points.Length);
        Corners bottom = faces.FirstOrDefault(face => face.Length == shape.Sides[0].Length, faces[0]);
        int[] rest = [.. points.Except(bottom)];
        int Above(int corner) => rest.MaxBy(top => faces.Count(face => face.Contains(corner) && face.Contains(top)));
        int[] simpler = [.. bottom, .. shape == CellShape.Prism ? bottom.Select(Above) : rest];
        bool fits = simpler.Length == points.Length
            && shape.Sides.Select(side => side.In(simpler).Key).Order()
                .SequenceEqual(faces.Select(face => face.Key).Order());
        return fits ? simpler : null;
    }
}
