namespace Cluster.WPD.Meshes;

/// <summary>The worst value of a measure, and where it is.</summary>
internal readonly record struct WorstValue(double Value, Vec3 Position)
{
    public WorstValue OrWorse(double value, Vec3 position) => value > Value ? new WorstValue(value, position) : this;
}

/// <summary>How well shaped a mesh's cells are.</summary>
/// <param name="Shapes">How many cells have each shape that occurs, the one with most corners first.</param>
/// <param name="AspectRatio">A cell's length over its height: 1 if all its edges and angles are equal.</param>
/// <param name="Skewness">
/// How far a planar cell's or a face's angle is from the regular polygon's: 0 at best, 1 if flat, above 1 if concave.
/// </param>
/// <param name="NonOrthogonality">
/// The angle in degrees between a face's normal and the line joining its two cells' centres.
/// </param>
internal sealed record MeshQuality(
    (CellShape Shape, int Count)[] Shapes,
    double SmallestVolume,
    double LargestVolume,
    WorstValue AspectRatio,
    WorstValue Skewness,
    WorstValue NonOrthogonality)
{
    public int Triangles => Shapes.FirstOrDefault(kind => kind.Shape == CellShape.Triangle).Count;

    public int Quadrilaterals => Shapes.FirstOrDefault(kind => kind.Shape == CellShape.Quadrilateral).Count;

    public static MeshQuality Of(Mesh mesh)
    {
        var aspectRatio = new WorstValue(0, mesh.Centres[0]);
        WorstValue skewness = aspectRatio, nonOrthogonality = aspectRatio;
        int[] byCorners = new int[9];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            CellShape shape = mesh.KindOf(cell);
            byCorners[shape.CornerCount]++;
            aspectRatio = aspectRatio.OrWorse(
                shape.RegularHeight * mesh.LengthOf(cell) / mesh.HeightOf(cell), mesh.Centres[cell]);
            if (mesh.Dimensions == 2)
            {
                Facet itself = new(mesh.Points, Corners.Of(mesh.PointsOf(cell)));
                skewness = skewness.OrWorse(SkewnessOf(itself), mesh.Centres[cell]);
            }
        }

        for (int index = 0; index < mesh.Faces.Length; index++)
        {
            ref readonly Face face = ref mesh.Faces[index];
            if (mesh.Dimensions == 3)
            {
                skewness = skewness.OrWorse(SkewnessOf(new(mesh.Points, mesh.CornersOf(index))), face.Centre);
            }

            if (!face.IsBoundary)
            {
                Vec3 across = mesh.Centres[face.Right] + face.Shift - mesh.Centres[face.Left];
                double angle = Math.Atan2(face.Normal.Cross(across).Length, face.Normal.Dot(across));
                nonOrthogonality = nonOrthogonality.OrWorse(double.RadiansToDegrees(angle), face.Centre);
            }
        }

        return new MeshQuality(
            [.. byCorners.Index().Where(kind => kind.Item > 0).Reverse()
                .Select(kind => (CellShape.Of(mesh.Dimensions, kind.Index), kind.Item))],
            mesh.Volumes.Min(), mesh.Volumes.Max(), aspectRatio, skewness, nonOrthogonality);
    }

    private static double SkewnessOf(in Facet polygon)
    {
        double regular = Math.PI * (polygon.Count - 2) / polygon.Count, worst = 0;
        Vec3 area = polygon.VectorArea;
        for (int k = 0; k < polygon.Count; k++)
        {
            Vec3 into = polygon[k + 1] - polygon[k], outOf = polygon[k + 2] - polygon[k + 1], turn = into.Cross(outOf);
            double sine = turn.Dot(area) < 0 ? -turn.Length : turn.Length;
            double excess = Math.PI - Math.Atan2(sine, into.Dot(outOf)) - regular;
            worst = Math.Max(worst, excess > 0 ? excess / (Math.PI - regular) : -excess / regular);
        }

        return worst;
    }
}
