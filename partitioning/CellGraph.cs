using Cluster.WPD.Meshes;

namespace Cluster.WPD.Partitioning;

/// <summary>Which cells share a face, in compressed rows. No cell lists itself, or a neighbour twice.</summary>
internal sealed class CellGraph
{
    public CellGraph(Mesh mesh)
    {
        Starts = new int[mesh.CellCount + 1];
        var neighbours = new List<int>(mesh.CellFaces.Length);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            foreach (int index in mesh.FacesOf(cell))
            {
                Face face = mesh.Faces[index];
                int other = face.Left == cell ? face.Right : face.Left;
                if (other >= 0 && other != cell && neighbours.IndexOf(other, Starts[cell]) < 0)
                {
                    neighbours.Add(other);
                }
            }

            Starts[cell + 1] = neighbours.Count;
        }

        Neighbours = [.. neighbours];
    }

    public int[] Starts { get; }

    public int[] Neighbours { get; }

    public int CellCount => Starts.Length - 1;

    public ReadOnlySpan<int> NeighboursOf(int cell) => Neighbours.AsSpan(Starts[cell]..Starts[cell + 1]);
}
