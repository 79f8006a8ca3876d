namespace Cluster.WPD.Solver;

/// <summary>Stencils from a weighted least-squares gradient, for meshes without lines.</summary>
internal static class LeastSquaresStencil
{
    private const double Degenerate = 1e-10;

    /// <summary>
    /// The forward step takes its slope towards the next cell from the two cells' difference, and the backward step
    /// mirrors it about the gradient's. Both are exact for a linear field, and on a line of cells they are the
    /// one-sided differences.
    /// </summary>
    public static Term[] Terms(Mesh mesh, int face, int cell, Vec3 toFace)
    {
        Face f = mesh.Faces[face];
        List<Near> near = Neighbours(mesh, new(cell, default, -1));

        // With fewer than two neighbours to a dimension, as a triangle has, transport has modes that grow.
        if (near.Count < 2 * mesh.Dimensions)
        {
            List<Near> wider = Widened(mesh, face, cell, near);
            bool isFlat = IsFlat(Spread(wider));
            near = !isFlat && Overshoots(mesh, cell, wider) ? Widened(mesh, face, cell, wider)
                : !isFlat || near.Count < 4 ? wider
                : near;
        }

        Vec3[] gradient = GradientWeights(near);
        int across = near.FindIndex(n => n.Face == face);
        return [.. near.Select((n, k) =>
        {
            double step = gradient[k].Dot(toFace);
            if (across < 0)
            {
                return new Term(n.Cell, step, step, step / toFace.Length);
            }

            Vec3 toNext = near[across].Offset;
            double own = k == across ? 1 : 0;
            double excess = toFace.Dot(f.Normal) / toNext.Dot(f.Normal) * (own - gradient[k].Dot(toNext));
            return new Term(n.Cell, step - excess, step + excess, own / toNext.Length);
        })];
    }

    private static List<Near> Widened(Mesh mesh, int face, int cell, List<Near> near)
    {
        IEnumerable<Near> next = near.SelectMany(n => Neighbours(mesh, n)).Where(n => n.Cell != cell)
            .Where(n => !near.Exists(known => known.Cell == n.Cell && (known.Face == face) == (n.Face == face)))
            .Where(n => !IsHidden(mesh, cell, n));
        return [.. near.Concat(next).DistinctBy(n => (n.Cell, n.Face == face))];
    }

    // Whether a step to a face can pass every difference that it reads, as at a wall or among slivers. Transport then
    // has modes that grow.
    private static bool Overshoots(Mesh mesh, int cell, List<Near> near)
    {
        Vec3[] gradient = GradientWeights(near);
        return mesh.FacesOf(cell).ToArray().Select(face => mesh.Faces[face])
            .Select(face => face.Centre - mesh.Centres[cell] - (face.Left == cell ? default : face.Shift))
            .Any(toFace => gradient.Sum(weight => Math.Abs(weight.Dot(toFace))) > 1);
    }

    private static List<Near> Neighbours(Mesh mesh, Near of)
    {
        List<Near> near = [];
        foreach (int face in mesh.FacesOf(of.Cell))
        {
            Face f = mesh.Faces[face];

            // Across a volume's single layer, a period adds nothing to what the plane has.
            if (!f.IsBoundary && (mesh.Dimensions == 2 || f.Left != f.Right))
            {
                Vec3 offset = mesh.Centres[f.Right] + f.Shift - mesh.Centres[f.Left];

                // A cell that is its own periodic neighbour is so on both sides.
                bool left = f.Left == of.Cell && !near.Exists(n => n.Face == face);
                near.Add(new(left ? f.Right : f.Left, of.Offset + (left ? offset : -offset), face));
            }
        }

        return near;
    }

    /// <summary>Round a plate's tip, a neighbour's neighbour can lie behind the plate.</summary>
    private static bool IsHidden(Mesh mesh, int cell, Near far)
    {
        if (far.Cell == cell || !(IsAtBoundary(mesh, cell) || IsAtBoundary(mesh, far.Cell)))
        {
            return false;
        }

        // The line between the centres leaves the gas and comes back at once, through the plate's two faces.
        Near own = new(cell, default, -1);
        double[] crossings = [.. Neighbours(mesh, own).Concat(Neighbours(mesh, far)).Append(own).Append(far)
            .DistinctBy(n => n.Cell).SelectMany(n => Crossings(mesh, n, far.Offset)).Order()];
        return crossings.Zip(crossings.Skip(1)).Any(pair => pair.Second - pair.First < 1e-3);
    }

    private static bool IsAtBoundary(Mesh mesh, int cell)
    {
        foreach (int face in mesh.FacesOf(cell))
        {
            if (mesh.Faces[face].Boundary >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>At which shares of a line from the stencil's centre it crosses a cell's boundary faces.</summary>
    private static IEnumerable<double> Crossings(Mesh mesh, Near of, Vec3 line) =>
        from index in mesh.FacesOf(of.Cell).ToArray()
        let face = mesh.Faces[index]
        where face.Boundary >= 0
        let centre = of.Offset + face.Centre - mesh.Centres[of.Cell]
        let share = centre.Dot(face.Normal) / line.Dot(face.Normal)
        where share is > 0 and < 1 && IsWithin(mesh, index, share * line - centre)
        select share;

    // Whether a point in a face's plane, measured from its centre, lies within it.
    private static bool IsWithin(Mesh mesh, int index, Vec3 point)
    {
        Face face = mesh.Faces[index];
        if (mesh.Dimensions == 2)
        {
            return point.Length < (0.5 - 1e-6) * face.Area;
        }

        Vec3[] corners = [.. mesh.CornersOf(index).Select(corner => mesh.Points[corner] - face.Centre)];
        return corners.Index().All(from =>
        {
            Vec3 side = corners[(from.Index + 1) % corners.Length] - from.Item;
            return side.Cross(point - from.Item).Dot(face.Normal) > 1e-6 * side.Cross(-from.Item).Dot(face.Normal);
        });
    }

    private static Symmetric Spread(List<Near> near) =>
        near.Aggregate(default(Symmetric), (sum, n) => sum + Symmetric.Outer(n.Offset / n.Offset.Length));

    private static bool IsFlat(in Symmetric spread) => !(spread.Determinant > Degenerate * spread.Adjugate.Trace);

    // Cells in a single row give a slope along the row only, and those in a single layer none across it.
    private static Vec3[] GradientWeights(List<Near> near)
    {
        Symmetric spread = Spread(near), minors = spread.Adjugate;
        if (!(minors.Trace > Degenerate))
        {
            return [.. near.Select(n => n.Offset / n.Offset.Dot(n.Offset) / near.Count)];
        }

        // A flat spread's adjugate is the product of its normal with itself.
        spread = IsFlat(spread) ? spread + 1 / minors.Trace * minors : spread;
        Symmetric inverse = 1 / spread.Determinant * spread.Adjugate;
        return [.. near.Select(n => inverse * (n.Offset / n.Offset.Dot(n.Offset)))];
    }

    private readonly record struct Near(int Cell, Vec3 Offset, int Face);
}
