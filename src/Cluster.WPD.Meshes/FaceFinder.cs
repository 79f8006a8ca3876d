using System.Runtime.InteropServices;

namespace Cluster.WPD.Meshes;

/// <summary>Matches the sides of anticlockwise cells into faces.</summary>
internal sealed class FaceFinder
{
    private readonly Vec3[] points;
    private readonly List<Link> links;
    private readonly Dictionary<long, int> faceOfEdge;

    public FaceFinder(Vec3[] points, int[] cellStarts, int[] cellPoints)
    {
        this.points = points;
        int expected = cellPoints.Length / 2 + cellPoints.Length / 32;
        links = new List<Link>(expected);
        faceOfEdge = new Dictionary<long, int>(expected);
        CellFaces = new int[cellPoints.Length];
        for (int cell = 0; cell < cellStarts.Length - 1; cell++)
        {
            int start = cellStarts[cell], end = cellStarts[cell + 1];
            for (int k = start; k < end; k++)
            {
                CellFaces[k] = AddSide(cell, cellPoints[k], cellPoints[k + 1 < end ? k + 1 : start]);
            }
        }
    }

    public int[] CellFaces { get; }

    /// <summary>Gives each outer face its boundary, and returns the names of the boundaries that have a face.</summary>
    public string[] NameBoundaries(ReadOnlySpan<BoundaryEdge> edges, bool acceptUngrouped)
    {
        // Case files match names in any letter case, so two spellings are one boundary.
        var names = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (BoundaryEdge edge in edges)
        {
            if (!faceOfEdge.TryGetValue(Key(edge.From, edge.To), out int face) || links[face].Right >= 0)
            {
                continue;
            }

            names.TryAdd(edge.Name, names.Count);
            Link link = links[face];
            if (link.Boundary >= 0 && link.Boundary != names[edge.Name])
            {
                throw new BadInputException(
                    $"The boundary face at {Position(link)} is in two groups, '{names.GetAt(link.Boundary).Key}' and '{edge.Name}'. Keep it in one.");
            }

            links[face] = link with { Boundary = names[edge.Name] };
        }

        int[] ungrouped = [.. Enumerable.Range(0, links.Count).Where(face => links[face] is { Right: < 0, Boundary: < 0 })];
        if (ungrouped.Length > 0 && !acceptUngrouped)
        {
            throw new BadInputException(
                $"The boundary face at {Position(links[ungrouped[0]])} is in no group ({ungrouped.Length} such in all; the groups are [{string.Join(", ", names.Keys)}]). "
                + $"Put every boundary curve in a group, or give these faces a condition as the boundary '{MeshBuilder.Ungrouped}'.");
        }

        foreach (int face in ungrouped)
        {
            names.TryAdd(MeshBuilder.Ungrouped, names.Count);
            links[face] = links[face] with { Boundary = names[MeshBuilder.Ungrouped] };
        }

        return [.. names.Keys];
    }

    public Face[] ToArray()
    {
        var faces = new Face[links.Count];
        for (int face = 0; face < faces.Length; face++)
        {
            Link link = links[face];
            Vec3 from = points[link.From], to = points[link.To];
            double length = (to - from).Length;
            var normal = new Vec3((to.Y - from.Y) / length, (from.X - to.X) / length);
            faces[face] = new Face(link.Left, link.Right, link.Boundary, 0.5 * (from + to), normal, length, default);
        }

        return faces;
    }

    private int AddSide(int cell, int from, int to)
    {
        ref int face = ref CollectionsMarshal.GetValueRefOrAddDefault(faceOfEdge, Key(from, to), out bool known);
        if (!known)
        {
            face = links.Count;
            links.Add(new Link(from, to, cell, Right: -1, Boundary: -1));
            return face;
        }

        // Anticlockwise neighbours pass along their common side in opposite directions.
        Link link = links[face];
        if (link.From == from || link.Right >= 0)
        {
            int other = link.From == from ? link.Left : link.Right;
            throw new BadInputException($"The mesh is folded: cells {other + 1} and {cell + 1} overlap at {Position(link)}.");
        }

        links[face] = link with { Right = cell };
        return face;
    }

    private long Key(int a, int b) => (long)Math.Min(a, b) * points.Length + Math.Max(a, b);

    private string Position(Link link) => Plane.Describe(0.5 * (points[link.From] + points[link.To]));

    private readonly record struct Link(int From, int To, int Left, int Right, int Boundary);
}
