using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>A line of finite length through a planar mesh.</summary>
internal sealed class LineCut(FlowSection section, Problem problem) : SectionCut(section, problem)
{
    private readonly Vec3 along = section.Normal.Turned();
    private readonly double length = section.Length;

    protected override void Cut(int cell)
    {
        Polygon shape = Mesh.ShapeOf(cell);
        List<double>? crossings = null;
        for (int side = 0; side < shape.Count; side++)
        {
            double from = Leftward(shape[side]), to = Leftward(shape[side + 1]);
            Face face = Mesh.Faces[Mesh.FacesOf(cell)[side]];
            if (from > 0 != to > 0)
            {
                (crossings ??= []).Add(side + from / (from - to));
            }
            else if (from == 0 && to == 0 && shape.Side(side).Dot(along) < 0 && HasNoCellAcross(face))
            {
                // The gas is on the right, and no cell is on the left.
                AddChord(cell, side, side + 1, sign: -1);
            }
        }

        foreach (double[] chord in crossings?.OrderBy(place => Distance(PointAt(cell, place))).Chunk(2) ?? [])
        {
            AddChord(cell, chord[0], chord[1] + (chord[1] < chord[0] ? shape.Count : 0), sign: 1);
        }
    }

    /// <summary>Adds what leaves a cell between two places on its outline, which are counted in sides.</summary>
    private void AddChord(int cell, double first, double last, int sign)
    {
        double a = Distance(PointAt(cell, first)), b = Distance(PointAt(cell, last));
        double start = Math.Max(Math.Min(a, b), 0), end = Math.Min(Math.Max(a, b), length);
        double area = AreaBetween(Knife.Point + start * along, Knife.Point + end * along);
        double whole = AreaBetween(PointAt(cell, first), PointAt(cell, last));
        if (end - start <= Knife.Tolerance || whole <= 0 || LiesOnWall(cell, first, last))
        {
            return;
        }

        // A section that ends within the cell takes its share of the chord.
        Pieces.Add((cell, area));
        for (int side = (int)first; side < last; side++)
        {
            int face = FaceAt(cell, side);
            Vec3 from = PointAt(cell, Math.Max(side, first)), to = PointAt(cell, Math.Min(side + 1, last));
            int outward = Math.Sign(Plane.Cross(Mesh.Faces[face].Normal, Mesh.ShapeOf(cell).Side(side)));
            Terms.Add((cell, face, sign * outward * area / whole * AreaBetween(from, to)));
        }
    }

    private bool LiesOnWall(int cell, double first, double last) =>
        Enumerable.Range((int)first, (int)Math.Ceiling(last) - (int)first).All(side =>
            IsClosed(Mesh.Faces[FaceAt(cell, side)])
            && Leftward(PointAt(cell, side)) == 0 && Leftward(PointAt(cell, side + 1)) == 0);

    private int FaceAt(int cell, int side) => Mesh.FacesOf(cell)[side % Mesh.FacesOf(cell).Length];

    private Vec3 PointAt(int cell, double place)
    {
        Polygon shape = Mesh.ShapeOf(cell);
        return shape[(int)place] + (place - (int)place) * shape.Side((int)place);
    }

    private double AreaBetween(Vec3 from, Vec3 to) => Geometry.Depth(0.5 * (from + to)) * (to - from).Length;

    private double Distance(Vec3 point) => (point - Knife.Point).Dot(along);

    private double Leftward(Vec3 point) => -Knife.Height(point);
}
