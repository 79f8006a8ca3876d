namespace Cluster.WPD.Meshes;

internal static class Clipping
{
    /// <summary>What is left of a polygon inside a convex one, which runs anticlockwise about a normal.</summary>
    public static List<Vec3> Common(Vec3[] polygon, Vec3[] window, Vec3 normal)
    {
        List<Vec3> common = [.. polygon];
        for (int k = 0; k < window.Length; k++)
        {
            Vec3 inwards = normal.Cross(window[(k + 1) % window.Length] - window[k]);
            List<Vec3> kept = [];
            for (int corner = 0; corner < common.Count; corner++)
            {
                Vec3 from = common[corner], to = common[(corner + 1) % common.Count];
                double depth = inwards.Dot(from - window[k]), next = inwards.Dot(to - window[k]);
                if (depth >= 0)
                {
                    kept.Add(from);
                }

                if (depth >= 0 != next >= 0)
                {
                    kept.Add(from + depth / (depth - next) * (to - from));
                }
            }

            common = kept;
        }

        return common;
    }
}
