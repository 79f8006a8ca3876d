namespace Cluster.WPD.Meshes;

/// <summary>Where a mesh was cut open along walls that have gas on both sides.</summary>
/// <param name="Sides">The places in <see cref="Mesh.CellFaces"/> of those walls' faces, ascending.</param>
/// <param name="Originals">For each of the mesh's last points, which the cuts added, the point that it copies.</param>
internal sealed record Plates(int[] Sides, int[] Originals)
{
    public static readonly Plates None = new([], []);

    /// <summary>Gives the two sides of each cut their own points, so that what is kept at points stays apart.</summary>
    public static Mesh Separate(Mesh mesh, IReadOnlySet<int> plateFaces)
    {
        if (plateFaces.Count == 0)
        {
            return mesh;
        }

        HashSet<int> onPlates = [.. plateFaces.SelectMany(face => mesh.CornersOf(face))];
        DisjointSets fans = Fans(mesh, onPlates);
        int[] corners = [.. mesh.CellPoints];
        List<int> originals = [];
        HashSet<int> taken = [];
        foreach ((int corner, int point) in mesh.CellPoints.Index().Where(corner => onPlates.Contains(corner.Item)))
        {
            if (fans.Find(corner) is int first && first < corner)
            {
                corners[corner] = corners[first];
            }
            else if (!taken.Add(point))
            {
                corners[corner] = mesh.Points.Length + originals.Count;
                originals.Add(point);
            }
        }

        int[] sides =
            [.. Enumerable.Range(0, mesh.CellFaces.Length).Where(side => plateFaces.Contains(mesh.CellFaces[side]))];
        return mesh with
        {
            Points = [.. mesh.Points, .. originals.Select(point => mesh.Points[point])],
            CellPoints = corners,
            Plates = new(sides, [.. originals]),
        };
    }

    /// <summary>Joins the cells' corners at these points wherever a face lies between the cells.</summary>
    private static DisjointSets Fans(Mesh mesh, HashSet<int> points)
    {
        int Corner(int cell, int point) => mesh.CellStarts[cell] + mesh.PointsOf(cell).IndexOf(point);

        DisjointSets fans = new(mesh.CellPoints.Length);
        foreach ((int index, Face face) in mesh.Faces.Index().Where(face => !face.Item.IsBoundary))
        {
            foreach (int point in mesh.CornersOf(index))
            {
                if (points.Contains(point))
                {
                    fans.Join(Corner(face.Left, point), Corner(face.Right, point));
                }
            }
        }

        return fans;
    }
}
