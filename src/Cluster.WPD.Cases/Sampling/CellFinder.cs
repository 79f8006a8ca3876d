using Cluster.WPD.Meshes;

namespace Cluster.WPD.Cases;

/// <summary>Finds the cells along a line in one pass over the mesh.</summary>
internal static class CellFinder
{
    /// <summary>For each sample the cells that hold it: none outside the gas, and two on a face.</summary>
    public static List<int>[] Along(SampleLine line, Mesh mesh)
    {
        List<int>[] cells = [.. Enumerable.Range(0, line.Points).Select(_ => new List<int>())];
        Vec3 step = (line.To - line.From) / (line.Points - 1);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            // Only the samples between the projections of its corners can lie in a cell.
            double first = double.PositiveInfinity, last = double.NegativeInfinity;
            Box box = Box.Empty;
            foreach (int corner in mesh.PointsOf(cell))
            {
                box = box.With(mesh.Points[corner]);
                double at = (mesh.Points[corner] - line.From).Dot(step) / step.Dot(step);
                first = Math.Min(first, at);
                last = Math.Max(last, at);
            }

            box = box.Grown(1e-6 * box.Size.Length + 1e-12 * box.Max.Length);
            for (int sample = (int)Math.Clamp(Math.Ceiling(first - 1e-6), 0, line.Points);
                sample < line.Points && sample <= last + 1e-6;
                sample++)
            {
                if (box.Meets(new(line[sample], line[sample])) && mesh.Contains(cell, line[sample]))
                {
                    cells[sample].Add(cell);
                }
            }
        }

        return cells;
    }
}
