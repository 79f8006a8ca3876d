namespace Cluster.WPD.Meshes;

/// <summary>
/// Groups the sides of cells that must be cut alike: those that meet at a face, a plate or a periodic pair, and a
/// quadrilateral's opposite ones. So a chord is a row of quadrilaterals, or one edge among triangles. A side is a place
/// in <see cref="Mesh.CellFaces"/>, and chords are numbered by their first.
/// In a volume a side stands for the edges that lead away from its face. A chord is then a layer of hexahedra or
/// prisms, or else all the edges that triangles connect.
/// </summary>
internal sealed class Chords
{
    private readonly Mesh mesh;
    private readonly int[] ofSide;
    private readonly HashSet<int> alongPeriod = [], withTriangles = [];

    // The start of side s is 2 s, and its end the next.
    private readonly DisjointSets sets, ends;

    public Chords(Mesh mesh, IReadOnlyCollection<string> periodic)
    {
        this.mesh = mesh;
        int[] faces = PeriodicPairs.Join(mesh, periodic).CellFaces;
        (sets, ends) = (new(faces.Length), new(2 * faces.Length));
        JoinAtEdges(faces);
        List<int> repeating = [], ofTriangles = [];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            int start = mesh.FaceStarts[cell];
            CellShape shape = mesh.KindOf(cell);
            for (int slot = 0; slot < shape.Sides.Length; slot++)
            {
                if (!shape.IsLayerOn(slot))
                {
                    ofTriangles.Add(start + slot);
                    continue;
                }

                int opposite = start + (shape == CellShape.Prism ? 1 - slot : mesh.OppositeSlot(slot));
                Join(start + slot, opposite, isReversed: true);
                repeating.AddRange(faces[start + slot] == faces[opposite] ? [Leaving(cell, slot)] : []);
            }
        }

        ofSide = new int[faces.Length];
        for (int side = 0; side < ofSide.Length; side++)
        {
            ofSide[side] = sets.Find(side) == side ? Count++ : ofSide[sets.Find(side)];
        }

        withTriangles.UnionWith(ofTriangles.Select(side => ofSide[side]));
        alongPeriod.UnionWith(repeating.Select(side => ofSide[side]).Except(withTriangles));
    }

    public int Count { get; }

    public int this[int side] => ofSide[side];

    /// <summary>The end of its chord at which a side starts, as a number below twice the count of sides.</summary>
    public int StartOf(int side) => ends.Find(2 * side);

    public int EndOf(int side) => ends.Find(2 * side + 1);

    /// <summary>A side that starts on one of a cell's faces, and leads away from it.</summary>
    public int Leaving(int cell, int slot) =>
        mesh.FaceStarts[cell] + (mesh.Dimensions == 2 ? (slot + 1) % mesh.FacesOf(cell).Length : slot);

    public bool HasTriangle(int chord) => withTriangles.Contains(chord);

    /// <summary>Whether it spans a whole period, along which the flow cannot vary.</summary>
    public bool IsFixed(int chord) => alongPeriod.Contains(chord);

    /// <summary>
    /// Marks the longest side of each triangle that has a mark, so that cuts do not make ever thinner triangles.
    /// </summary>
    public void MarkLongestSides(bool[] marks)
    {
        int[] triangles = [.. Enumerable.Range(0, mesh.CellCount).Where(cell => mesh.PointsOf(cell).Length == 3)];
        for (bool hasGrown = true; hasGrown;)
        {
            hasGrown = false;
            foreach (IEnumerable<int> sides in triangles.Select(cell => Enumerable.Range(mesh.CellStarts[cell], 3)))
            {
                int longest = ofSide[sides.MaxBy(side => mesh.Faces[mesh.CellFaces[side]].Area)];
                if (!marks[longest] && sides.Any(side => marks[ofSide[side]]))
                {
                    hasGrown = marks[longest] = true;
                }
            }
        }
    }

    private void Join(int side, int other, bool isReversed)
    {
        sets.Join(side, other);
        ends.Join(2 * side, 2 * other + (isReversed ? 1 : 0));
        ends.Join(2 * side + 1, 2 * other + (isReversed ? 0 : 1));
    }

    /// <param name="faces">The mesh's cell faces with the periodic pairs joined.</param>
    private void JoinAtEdges(int[] faces)
    {
        Dictionary<(int, int), (int Side, int From)> firstAtEdge = [];
        static (int, int) Edge(int from, int to) => (Math.Min(from, to), Math.Max(from, to));
        void Meet(int side, int from, int to)
        {
            (int, int) edge = Edge(from, to);
            if (!firstAtEdge.TryAdd(edge, (side, from)))
            {
                Join(firstAtEdge[edge].Side, side, firstAtEdge[edge].From != from);
            }
        }

        Dictionary<int, int[]> firstAtFace = [];
        List<(int[] Corners, int[] Images)> pairs = [];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            CellShape shape = mesh.KindOf(cell);
            int Point(int corner) => CellCutter.DrawnPoint(mesh, cell, corner);
            for (int slot = 0, side = mesh.FaceStarts[cell]; slot < shape.Sides.Length; slot++, side++)
            {
                Corners face = shape.Sides[slot];
                foreach ((int from, int to) in mesh.Dimensions == 2 ? [(face[0], face[1])] : shape.Leaving[slot])
                {
                    Meet(side, Point(from), Point(to));
                }

                if (mesh.Faces[mesh.CellFaces[side]].IsBoundary && face.Select(Point).ToArray() is var corners
                    && !firstAtFace.TryAdd(faces[side], corners))
                {
                    pairs.Add((corners, Images(corners, firstAtFace[faces[side]])));
                }
            }
        }

        foreach ((int[] corners, int[] images) in pairs)
        {
            for (int k = 0, last = corners.Length - 1; k < corners.Length; last = k++)
            {
                (int side, int from) = firstAtEdge[Edge(corners[last], corners[k])];
                Meet(side, images[from == corners[k] ? k : last], images[from == corners[k] ? last : k]);
            }
        }
    }

    /// <summary>The corners of a face's periodic partner, in the order of its own.</summary>
    private int[] Images(int[] corners, int[] partner)
    {
        Vec3 shift = Space.Mean(mesh.Points, Corners.Of(partner)) - Space.Mean(mesh.Points, Corners.Of(corners));
        return Array.ConvertAll(corners, corner =>
            partner.MinBy(image => (mesh.Points[image] - shift - mesh.Points[corner]).Length));
    }
}
