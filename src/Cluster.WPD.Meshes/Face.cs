namespace Cluster.WPD.Meshes;

/// <summary>What lies between two cells, or between a cell and a boundary.</summary>
/// <param name="Left">The cell that <paramref name="Normal"/> points out of.</param>
/// <param name="Right">
/// The cell across the face, or -1 on a boundary. Across a periodic pair it may equal <paramref name="Left"/>.
/// </param>
/// <param name="Boundary">An index into <see cref="Mesh.BoundaryNames"/>, or -1 between cells.</param>
/// <param name="Centre">The centroid, on the side of <paramref name="Left"/>.</param>
/// <param name="Normal">Of unit length.</param>
/// <param name="Area">The length in the plane, or else the size of the vector area.</param>
/// <param name="Shift">
/// Added to the centre of <paramref name="Right"/>, it puts that cell beside the face. Zero except across a periodic
/// pair.
/// </param>
internal readonly record struct Face(
    int Left, int Right, int Boundary, Vec3 Centre, Vec3 Normal, double Area, Vec3 Shift)
{
    public bool IsBoundary => Right < 0;

    /// <summary>Where a planar face starts, with <see cref="Left"/> on its left.</summary>
    public Vec3 From => Centre - Area / 2 * Normal.Turned();

    public Vec3 To => Centre + Area / 2 * Normal.Turned();

    /// <summary>The same face with these ends.</summary>
    public Face Between(Vec3 from, Vec3 to)
    {
        double length = (to - from).Length;
        Vec3 normal = new((to.Y - from.Y) / length, (from.X - to.X) / length);
        return this with { Centre = 0.5 * (from + to), Normal = normal, Area = length };
    }

    /// <summary>The same face with these corners.</summary>
    public Face Through(ReadOnlySpan<Vec3> points, Corners corners)
    {
        if (corners.Length == 2)
        {
            return Between(points[corners[0]], points[corners[1]]);
        }

        Facet facet = new(points, corners);
        Vec3 area = facet.VectorArea;
        return this with { Centre = facet.Centroid(), Normal = area / area.Length, Area = area.Length };
    }
}
