using Cluster.WPD.Meshes;

namespace Cluster.WPD.Cases;

/// <summary>
/// Takes a cell field to a point of a triangle or tetrahedron by way of its corners. Each cell's own plane would jump
/// at its faces; the corners' values are shared, so a profile is continuous.
/// </summary>
internal sealed class CornerStencil : IPointValue
{
    private readonly (double Share, Corner Corner)[] corners;

    public CornerStencil(Mesh mesh, int cell, Vec3 point)
    {
        // A corner's share falls from 1 to 0 towards the face that lies opposite it.
        int[] points = [.. mesh.PointsOf(cell)];
        double Share(int corner)
        {
            Vec3[] opposite = [.. points.Where(other => other != corner).Select(other => mesh.Points[other])];
            Vec3 across = points.Length == 3 ? new(0, 0, 1) : opposite[2] - opposite[0];
            Vec3 normal = (opposite[1] - opposite[0]).Cross(across);
            return normal.Dot(point - opposite[0]) / normal.Dot(mesh.Points[corner] - opposite[0]);
        }

        corners = [.. points.Select(corner => (Share(corner), Corner.Of(mesh, cell, corner)))];
    }

    public IEnumerable<int> Cells => corners.SelectMany(corner => corner.Corner.Cells);

    public double Value(Func<int, double> field, bool isPositive) =>
        corners.Sum(corner => corner.Share * corner.Corner.Value(field, isPositive));

    /// <summary>The least-squares plane through the cells round a point of the mesh, at that point.</summary>
    private sealed record Corner(int[] Cells, double[] Weights, bool IsOnBoundary)
    {
        public static Corner Of(Mesh mesh, int cell, int point)
        {
            IEnumerable<int> Faces(int of) => mesh.FacesOf(of).ToArray();
            bool IsOuter(int face) => mesh.Faces[face].IsBoundary || mesh.Faces[face].Shift != default;
            IEnumerable<int> Neighbours(int of) => Faces(of).Where(face => !IsOuter(face))
                .Select(face => mesh.Faces[face].Left + mesh.Faces[face].Right - of);

            List<int> fan = [cell];
            for (int next = 0; next < fan.Count; next++)
            {
                fan.AddRange([.. Neighbours(fan[next]).Where(at => mesh.PointsOf(at).Contains(point)).Except(fan)]);
            }

            // On a boundary the fan is too thin to give a slope towards it.
            bool isOnBoundary = fan.Any(of =>
                Faces(of).Index().Any(side => IsOuter(side.Item) && mesh.CornersOf(of, side.Index).Contains(point)));
            int[] cells = [.. (isOnBoundary ? fan.Union(fan.SelectMany(Neighbours)) : fan).Order()];
            return new(cells, Fit([.. cells.Select(at => mesh.Centres[at] - mesh.Points[point])]), isOnBoundary);
        }

        /// <summary>Bounded as <see cref="PointStencil.Value"/> is.</summary>
        public double Value(Func<int, double> field, bool isPositive)
        {
            double value = Cells.Zip(Weights, (cell, weight) => weight * field(cell)).Sum(), least = Cells.Min(field);
            return !IsOnBoundary ? Math.Min(Math.Max(value, least), Cells.Max(field))
                : isPositive ? Math.Max(value, least / 2)
                : value;
        }

        /// <summary>Inverse squared distances, corrected to be exact for a linear field.</summary>
        private static double[] Fit(Vec3[] offsets)
        {
            double total = offsets.Sum(d => 1 / d.Dot(d));
            double[] shares = [.. offsets.Select(d => 1 / d.Dot(d) / total)];
            Vec3 mean = offsets.Zip(shares, (d, share) => share * d).Aggregate((a, b) => a + b);
            Vec3 slope = PlaneFit.Solve(offsets.Zip(shares, (d, share) => (d - mean, share)), mean);
            return [.. offsets.Zip(shares, (d, share) => share * (1 - slope.Dot(d - mean)))];
        }
    }
}
