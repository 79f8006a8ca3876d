namespace Cluster.WPD.Solver;

/// <summary>Stencils along the line of quadrilaterals or hexahedra that runs through a face.</summary>
internal static class MeshLine
{
    /// <summary>The paper's one-sided differences.</summary>
    public static Term[] SecondOrder(Mesh mesh, Geometry geometry, int face, bool left)
    {
        List<LineCell> behind = Walk(mesh, geometry, face, left, 3), ahead = Walk(mesh, geometry, face, !left, 2);
        double reach = behind[0].Centre;
        (int Cell, double Offset)[] back = [.. behind.Skip(1).Select(c => (c.Cell, reach - c.Centre))];
        (int Cell, double Offset)[] forth = [.. ahead.Select(c => (c.Cell, reach + c.Centre))];
        if (back.Length == 0 || forth.Length == 0)
        {
            return OneSided([.. back, .. forth], reach);
        }

        Term backward = new(back[0].Cell, reach / back[0].Offset, 0, 0);
        Term forward = new(forth[0].Cell, 0, reach / forth[0].Offset, 1 / forth[0].Offset);
        return [backward, forward];
    }

    /// <summary>
    /// The polynomial with the averages of three cells on each side. Near a boundary it has those of the nearest four:
    /// with six, one-sided, transport has modes that grow.
    /// </summary>
    public static Term[] SixthOrder(Mesh mesh, Geometry geometry, int face, bool left)
    {
        List<LineCell> behind = Walk(mesh, geometry, face, left, 4), ahead = Walk(mesh, geometry, face, !left, 4);
        int count = Math.Min(behind.Count, ahead.Count) < 3 ? 4 : 6;
        int back = Math.Min(behind.Count, Math.Max(count / 2, count - ahead.Count));
        int forth = Math.Min(ahead.Count, count - back);
        int[] cells = [.. behind.Take(back).Reverse().Concat(ahead.Take(forth)).Select(c => c.Cell)];
        double[] edges =
            [.. behind.Take(back).Reverse().Select(c => -c.End), 0, .. ahead.Take(forth).Select(c => c.End)];

        // The polynomial is the derivative of the one that interpolates the running integral at the edges.
        List<Term> terms = [];
        double value = 0, derivative = 0;
        for (int i = cells.Length - 1; i >= 0; i--)
        {
            (double first, double second) = LagrangeDerivatives(edges, i + 1);
            value += first;
            derivative += second;
            double width = edges[i + 1] - edges[i];
            if (i != back - 1)
            {
                terms.Add(new(cells[i], width * value, width * value, width * derivative));
            }
        }

        return [.. terms];
    }

    // Beside a boundary the two steps are the next difference inwards, and its mirror image about the nearest. Their
    // mean is the nearest difference, and the limiter falls back on the next one across a boundary layer that the mesh
    // does not resolve.
    private static Term[] OneSided((int Cell, double Offset)[] cells, double reach)
    {
        if (cells.Length < 2)
        {
            return [.. cells.Select(c => new Term(c.Cell, reach / c.Offset, reach / c.Offset, 1 / c.Offset))];
        }

        double nearest = reach / cells[0].Offset, next = reach / (cells[1].Offset - cells[0].Offset);
        return [new(cells[0].Cell, -next, 2 * nearest + next, 1 / cells[0].Offset), new(cells[1].Cell, next, -next, 0)];
    }

    // The first two derivatives at zero of the polynomial that is one at a node and zero at the others.
    private static (double First, double Second) LagrangeDerivatives(double[] nodes, int node)
    {
        double constant = 1, linear = 0, quadratic = 0;
        foreach (double other in nodes.Where((_, i) => i != node))
        {
            double scale = 1 / (nodes[node] - other);
            quadratic = (linear - other * quadratic) * scale;
            linear = (constant - other * linear) * scale;
            constant = -other * constant * scale;
        }

        return (linear, 2 * quadratic);
    }

    // Up to `count` cells on one side of a face, with the distances along the line to their centres and far edges.
    private static List<LineCell> Walk(Mesh mesh, Geometry geometry, int face, bool left, int count)
    {
        List<LineCell> cells = [];
        for (double distance = 0; cells.Count < count && (left || !mesh.Faces[face].IsBoundary);)
        {
            int cell = left ? mesh.Faces[face].Left : mesh.Faces[face].Right;
            int slot = mesh.FacesOf(cell).IndexOf(face);
            double centre = distance + ToSide(mesh, geometry, cell, slot);
            distance = centre + ToSide(mesh, geometry, cell, mesh.OppositeSlot(slot));
            cells.Add(new(cell, centre, distance));
            face = mesh.FacesOf(cell)[mesh.OppositeSlot(slot)];
            left = mesh.Faces[face].Left != cell;
        }

        return cells;
    }

    private static double ToSide(Mesh mesh, Geometry geometry, int cell, int slot)
    {
        Corners corners = mesh.CornersOf(cell, slot);
        Vec3 side = mesh.Dimensions == 2
            ? geometry.CentreOf(mesh.Points[corners[0]], mesh.Points[corners[1]])
            : Space.Mean(mesh.Points, corners);
        return (side - mesh.Centres[cell]).Length;
    }

    private readonly record struct LineCell(int Cell, double Centre, double End);
}
