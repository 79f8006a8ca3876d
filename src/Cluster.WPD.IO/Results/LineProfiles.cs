using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.IO;

/// <summary>lines.csv: every cell quantity along the case's lines. Samples outside the gas are left out.</summary>
internal static class LineProfiles
{
    public static void Write(string path, Case flow, Solution solution) =>
        CsvTable.Write(path, ["line", "distance", "x", "y", .. CellQuantity.All.Select(quantity => quantity.Name)],
            flow.SampleLines.SelectMany(line => Rows(line, flow.Problem.Mesh, solution, flow.Units)));

    private static IEnumerable<CsvRow> Rows(SampleLine line, Mesh mesh, Solution solution, Units units) =>
        CellFinder.Along(line, mesh).Index().Where(sample => sample.Item >= 0).Select(sample =>
        {
            Vec3 point = line[sample.Index];
            (int Cell, double Weight)[] stencil = Stencil(mesh, sample.Item, point);
            return new CsvRow(line.Name,
            [
                (point - line.From).Length * units.Length, point.X * units.Length, point.Y * units.Length,
                .. CellQuantity.All.Select(quantity => Value(quantity, solution.Cells, sample.Item, stencil, mesh) * quantity.Unit(units)),
            ]);
        });

    /// <summary>The weights of the neighbours' differences that give a cell's least-squares plane at a point.</summary>
    private static (int Cell, double Weight)[] Stencil(Mesh mesh, int cell, Vec3 point)
    {
        List<(int Cell, Vec3 Offset)> neighbours = [];
        foreach (Face face in mesh.FacesOf(cell).ToArray().Distinct().Select(index => mesh.Faces[index]).Where(face => !face.IsBoundary))
        {
            Vec3 across = mesh.Centres[face.Right] + face.Shift - mesh.Centres[face.Left];
            neighbours.Add(face.Left == cell ? (face.Right, across) : (face.Left, -across));
        }

        // The small diagonal leaves the slope at zero along a direction with no neighbour.
        double xx = 1e-12, xy = 0, yy = 1e-12;
        foreach ((_, Vec3 d) in neighbours)
        {
            (xx, xy, yy) = (xx + d.X * d.X / d.Dot(d), xy + d.X * d.Y / d.Dot(d), yy + d.Y * d.Y / d.Dot(d));
        }

        Vec3 r = point - mesh.Centres[cell], solved = new Vec3(yy * r.X - xy * r.Y, xx * r.Y - xy * r.X) / (xx * yy - xy * xy);
        return [.. neighbours.Select(neighbour => (neighbour.Cell, solved.Dot(neighbour.Offset) / neighbour.Offset.Dot(neighbour.Offset)))];
    }

    private static double Value(CellQuantity quantity, CellResult[] cells, int cell, (int Cell, double Weight)[] stencil, Mesh mesh)
    {
        double own = quantity.Of(cells[cell]), value = own, least = own, most = own;
        foreach ((int neighbour, double weight) in stencil)
        {
            double theirs = quantity.Of(cells[neighbour]);
            (value, least, most) = (value + weight * (theirs - own), Math.Min(least, theirs), Math.Max(most, theirs));
        }

        // No new extremes at a shock. Towards a boundary there is no neighbour to bound the value, so only its sign is kept.
        bool touchesBoundary = mesh.FacesOf(cell).ToArray().Any(face => mesh.Faces[face].IsBoundary);
        return !touchesBoundary ? Math.Min(Math.Max(value, least), most) : quantity.IsPositive ? Math.Max(value, least / 2) : value;
    }
}
