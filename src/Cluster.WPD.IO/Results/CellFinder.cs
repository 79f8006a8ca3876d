using Cluster.WPD.Meshes;

namespace Cluster.WPD.IO;

/// <summary>Finds the cells along a line in one pass over the mesh.</summary>
internal static class CellFinder
{
    /// <summary>For each sample the first cell that holds it, or -1 outside the gas.</summary>
    public static int[] Along(SampleLine line, Mesh mesh)
    {
        int[] cells = new int[line.Points];
        Array.Fill(cells, -1);
        Vec3 step = (line.To - line.From) / (line.Points - 1);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            // Only the samples between the projections of its corners can lie in a cell.
            double first = double.PositiveInfinity, last = double.NegativeInfinity;
            foreach (int corner in mesh.PointsOf(cell))
            {
                double at = (mesh.Points[corner] - line.From).Dot(step) / step.Dot(step);
                (first, last) = (Math.Min(first, at), Math.Max(last, at));
            }

            for (int sample = (int)Math.Clamp(Math.Ceiling(first - 1e-6), 0, line.Points); sample < line.Points && sample <= last + 1e-6; sample++)
            {
                if (cells[sample] < 0 && mesh.ShapeOf(cell).Contains(line[sample]))
                {
                    cells[sample] = cell;
                }
            }
        }

        return cells;
    }
}
