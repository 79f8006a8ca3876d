namespace Cluster.WPD.Meshes;

/// <summary>
/// Tells whether a boundary face lies in another volume cell. Either the boundary passes through itself there, or a
/// whole piece of it is buried, and with it the points just behind its faces.
/// </summary>
internal sealed class SolidOverlaps(Mesh mesh, BoundaryTree boundary)
{
    private readonly Dictionary<int, Probe> probes =
        boundary.Faces.ToDictionary(face => face, face => new Probe(mesh, face));

    /// <summary>A place that is both in a cell and in the cell of a boundary face, if one is found.</summary>
    public Vec3? Find(int cell, int face)
    {
        Probe probe = probes[face];
        if (mesh.SolidOf(cell).Contains(probe.Behind))
        {
            return probe.Behind;
        }

        foreach (int own in mesh.FacesOf(cell))
        {
            if (mesh.Faces[own].IsBoundary && Crossing(probe, probes[own]) is { } place)
            {
                return place;
            }
        }

        return null;
    }

    /// <summary>Where an edge of one face passes through the other, by more than they may touch.</summary>
    private Vec3? Crossing(Probe first, Probe second)
    {
        Facet edges = new(mesh.Points, first.Corners), wall = new(mesh.Points, second.Corners);
        double depth = Math.Min(first.Depth, second.Depth);
        for (int part = 0; part < wall.TriangleCount; part++)
        {
            (Vec3 a, Vec3 b, Vec3 c) = wall.Triangle(part);
            Vec3 normal = (b - a).Cross(c - a);
            double margin = depth * normal.Length;
            for (int k = 0; k < edges.Count; k++)
            {
                double from = normal.Dot(edges[k] - a), to = normal.Dot(edges[k + 1] - a);
                if (Math.Min(from, to) < -margin && Math.Max(from, to) > margin)
                {
                    Vec3 at = edges[k] + from / (from - to) * (edges[k + 1] - edges[k]);
                    bool IsLeftOf(Vec3 p, Vec3 q, double by) =>
                        (q - p).Cross(at - p).Dot(normal) >= by * (q - p).Length;

                    // Of a quadrilateral's triangle, only the first side is an edge of the face.
                    double inner = wall.Count == 3 ? margin : -margin;
                    if (IsLeftOf(a, b, margin) && IsLeftOf(b, c, inner) && IsLeftOf(c, a, inner))
                    {
                        return at;
                    }
                }
            }
        }

        return null;
    }

    private sealed class Probe
    {
        public Probe(Mesh mesh, int index)
        {
            Face face = mesh.Faces[index];
            (Corners, Depth) = (mesh.CornersOf(index), Contact.Of(mesh, face.Left));
            Vec3 middle = new Facet(mesh.Points, Corners).Middle, inwards = mesh.SolidOf(face.Left).Middle() - middle;
            Behind = middle + Math.Min(0.5, -Depth / inwards.Dot(face.Normal)) * inwards;
        }

        public Corners Corners { get; }

        public double Depth { get; }

        public Vec3 Behind { get; }
    }
}
