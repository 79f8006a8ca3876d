namespace Cluster.WPD.Meshes;

/// <summary>Finds the boundary faces near a box, in a tree of bounding boxes.</summary>
internal sealed class BoundaryTree
{
    private const int LeafSize = 4;

    /// <summary>Node k has the children 2k + 1 and 2k + 2, each with half of its faces.</summary>
    private readonly Box[] nodes;
    private readonly (int Face, Box Box)[] faces;

    public BoundaryTree(Mesh mesh)
    {
        // The boxes have room for what only just touches a face.
        Faces = [.. Enumerable.Range(0, mesh.Faces.Length).Where(face => mesh.Faces[face].IsBoundary)];
        faces = [.. Faces.Select(face => (face,
            Box.Around(mesh.Points, [.. mesh.CornersOf(face)]).Grown(Contact.Share * mesh.WidthOf(mesh.Faces[face]))))];
        nodes = new Box[4 * faces.Length / LeafSize + 1];
        Split(0, 0, faces.Length, new double[faces.Length]);
    }

    /// <summary>All the boundary faces, ascending.</summary>
    public int[] Faces { get; }

    /// <summary>Fills a list with the faces whose boxes meet a box.</summary>
    public void Near(in Box box, List<int> found)
    {
        found.Clear();
        Search(0, 0, faces.Length, box, found);
    }

    private void Search(int node, int start, int end, in Box box, List<int> found)
    {
        if (!nodes[node].Meets(box))
        {
            return;
        }

        if (end - start > LeafSize)
        {
            Search(2 * node + 1, start, (start + end) / 2, box, found);
            Search(2 * node + 2, (start + end) / 2, end, box, found);
            return;
        }

        for (int k = start; k < end; k++)
        {
            if (faces[k].Box.Meets(box))
            {
                found.Add(faces[k].Face);
            }
        }
    }

    private void Split(int node, int start, int end, double[] keys)
    {
        Box all = Box.Empty;
        for (int k = start; k < end; k++)
        {
            all = all.With(faces[k].Box);
        }

        nodes[node] = all;
        if (end - start > LeafSize)
        {
            int axis = all.LongestAxis;
            for (int k = start; k < end; k++)
            {
                keys[k] = (faces[k].Box.Min + faces[k].Box.Max).Along(axis);
            }

            Array.Sort(keys, faces, start, end - start);
            Split(2 * node + 1, start, (start + end) / 2, keys);
            Split(2 * node + 2, (start + end) / 2, end, keys);
        }
    }
}
