using System.Runtime.InteropServices;

namespace Cluster.WPD.Meshes;

/// <summary>Cuts a whole mesh into parts, one at a time. Each takes time in proportion to its own size.</summary>
/// <param name="whole">The mesh.</param>
/// <param name="partition">The rank that owns each cell.</param>
/// <param name="layers">The steps across faces within which a part holds others' cells.</param>
internal sealed class MeshSplitter(MeshPart whole, int[] partition, int layers)
{
    private readonly Mesh mesh = whole.Mesh;
    private readonly ILookup<int, int> cellsOf = whole.Cells.ToLookup(cell => partition[cell]);
    private readonly Selection cells = new(whole.Cells.Length), faces = new(whole.Faces.Length);
    private readonly Selection points = new(whole.Points.Length);

    public MeshPart PartOf(int rank)
    {
        int[] own = [.. cellsOf[rank]];
        if (own.Length == mesh.CellCount)
        {
            return whole;
        }

        int[] held = Surround(own);
        foreach (int cell in held)
        {
            faces.Add(mesh.FacesOf(cell));
            points.Add(mesh.PointsOf(cell));
        }

        int[] heldFaces = faces.Sorted(), heldPoints = points.Sorted();
        (int[] cellStarts, int[] cellPoints) = Rows(held, mesh.CellStarts, mesh.CellPoints, points);
        (int[] faceStarts, int[] cellFaces) = Rows(held, mesh.FaceStarts, mesh.CellFaces, faces);
        MeshPart part = whole with
        {
            Mesh = mesh with
            {
                Points = Pick(mesh.Points, heldPoints),
                CellStarts = cellStarts,
                CellPoints = cellPoints,
                FaceStarts = faceStarts,
                CellFaces = cellFaces,
                Centres = Pick(mesh.Centres, held),
                Volumes = Pick(mesh.Volumes, held),
                Faces = Array.ConvertAll(heldFaces, face => Renumbered(mesh.Faces[face])),
                Plates = Plates.None,
            },
            Owned = own.Length,
            Cells = held,
            Faces = heldFaces,
            Points = heldPoints,
            Owners = Pick(partition, held),
            Regions = Pick(whole.Regions, own),
        };
        Array.ForEach([cells, faces, points], selection => selection.Clear());
        return part;
    }

    private static T[] Pick<T>(T[] values, int[] indices) => Array.ConvertAll(indices, index => values[index]);

    private static (int[] Starts, int[] Items) Rows(int[] rows, int[] starts, int[] items, Selection places)
    {
        int[] keptStarts = new int[rows.Length + 1], kept = new int[rows.Sum(row => starts[row + 1] - starts[row])];
        for (int row = 0, count = 0; row < rows.Length; keptStarts[++row] = count)
        {
            foreach (int item in items.AsSpan(starts[rows[row]]..starts[rows[row] + 1]))
            {
                kept[count++] = places[item];
            }
        }

        return (keptStarts, kept);
    }

    private int[] Surround(int[] own)
    {
        cells.Add(own);
        for (int layer = 0, next = 0; layer < layers; layer++)
        {
            for (int end = cells.Members.Count; next < end; next++)
            {
                foreach (int index in mesh.FacesOf(cells.Members[next]))
                {
                    Face face = mesh.Faces[index];
                    cells.Add(face.IsBoundary ? [] : [face.Left, face.Right]);
                }
            }
        }

        return cells.Sorted(from: own.Length);
    }

    private Face Renumbered(Face face)
    {
        int left = cells[face.Left], right = face.IsBoundary ? -1 : cells[face.Right];
        return left >= 0 && (right >= 0 || face.IsBoundary) ? face with { Left = left, Right = right }
            : left >= 0 ? face with { Left = left, Right = -1, Shift = default }
            : new(right, -1, -1, face.Centre - face.Shift, -face.Normal, face.Area, default);
    }

    /// <summary>Some of the numbers below a count, each of which knows its place among them.</summary>
    private sealed class Selection(int count)
    {
        // One more than the place, so that a new array is an empty selection.
        private readonly int[] places = new int[count];

        public List<int> Members { get; } = [];

        /// <summary>A member's place, or else -1.</summary>
        public int this[int number] => places[number] - 1;

        public void Add(ReadOnlySpan<int> numbers)
        {
            foreach (int number in numbers)
            {
                if (places[number] == 0)
                {
                    Members.Add(number);
                    places[number] = Members.Count;
                }
            }
        }

        public int[] Sorted(int from = 0)
        {
            CollectionsMarshal.AsSpan(Members)[from..].Sort();
            for (int place = from; place < Members.Count; place++)
            {
                places[Members[place]] = place + 1;
            }

            return [.. Members];
        }

        public void Clear()
        {
            Members.ForEach(number => places[number] = 0);
            Members.Clear();
        }
    }
}
