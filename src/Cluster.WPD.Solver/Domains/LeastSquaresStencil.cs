namespace Cluster.WPD.Solver;

/// <summary>Stencils from a weighted least-squares gradient, for meshes without lines.</summary>
internal static class LeastSquaresStencil
{
    /// <summary>
    /// The forward step takes its slope towards the next cell from the two cells' difference, and the backward step mirrors it
    /// about the gradient's. Both are exact for a linear field, and on a line of cells they are the one-sided differences.
    /// </summary>
    public static Term[] Terms(Mesh mesh, int face, bool left)
    {
        Face f = mesh.Faces[face];
        int cell = left ? f.Left : f.Right;
        Vec3 toFace = f.Centre - mesh.Centres[cell] - (left ? default : f.Shift);
        List<Near> near = Neighbours(mesh, new(cell, default, -1));

        // A triangle's three neighbours alone give a transport operator with modes that grow.
        if (near.Count < 4)
        {
            near = [.. near.Concat(near.SelectMany(n => Neighbours(mesh, n))).Where(n => n.Cell != cell).DistinctBy(n => (n.Cell, n.Face == face))];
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
            double own = k == across ? 1 : 0, excess = toFace.Dot(f.Normal) / toNext.Dot(f.Normal) * (own - gradient[k].Dot(toNext));
            return new Term(n.Cell, step - excess, step + excess, own / toNext.Length);
        })];
    }

    private static List<Near> Neighbours(Mesh mesh, Near of)
    {
        List<Near> near = [];
        foreach (int face in mesh.FacesOf(of.Cell))
        {
            Face f = mesh.Faces[face];
            if (!f.IsBoundary)
            {
                Vec3 offset = mesh.Centres[f.Right] + f.Shift - mesh.Centres[f.Left];

                // A cell that is its own periodic neighbour is so on both sides.
                bool left = f.Left == of.Cell && !near.Exists(n => n.Face == face);
                near.Add(new(left ? f.Right : f.Left, of.Offset + (left ? offset : -offset), face));
            }
        }

        return near;
    }

    private static Vec3[] GradientWeights(List<Near> near)
    {
        double xx = 0, xy = 0, yy = 0;
        foreach (Vec3 direction in near.Select(n => n.Offset / n.Offset.Length))
        {
            (xx, xy, yy) = (xx + direction.X * direction.X, xy + direction.X * direction.Y, yy + direction.Y * direction.Y);
        }

        // Cells in a single row give a slope along the row only.
        double determinant = xx * yy - xy * xy;
        return [.. near.Select(n => n.Offset / n.Offset.Dot(n.Offset)).Select(d => determinant > 1e-10
            ? new Vec3(yy * d.X - xy * d.Y, xx * d.Y - xy * d.X) / determinant
            : d / near.Count)];
    }

    private readonly record struct Near(int Cell, Vec3 Offset, int Face);
}
