namespace Cluster.WPD.Meshes;

/// <summary>Readies a mesh to be revolved about the x axis.</summary>
internal static class Revolution
{
    public const string Axis = "axis";

    // A point is on the axis within the first share of the mesh's size, which single precision leaves of a zero, if it
    // is also within the second of its cells' heights.
    private const double RoundOff = 1e-6, OfCell = 1e-2;

    public static bool IsOnAxis(Face face) => face is { IsBoundary: true, Centre.Y: 0 };

    /// <summary>
    /// Puts the points within round-off of the axis on it. Its faces keep a group that has no others, or one that
    /// <paramref name="isKept"/>; the rest of them form the boundary <see cref="Axis"/>.
    /// </summary>
    public static Mesh Prepare(Mesh mesh, Func<string, bool> isKept)
    {
        Mesh snapped = mesh.Dimensions == 2 ? Snap(mesh) : throw new BadInputException(
            "The geometry is axisymmetric, but the mesh is three-dimensional. Mesh the half plane y >= 0 instead.");
        if (snapped.Points.MinBy(point => point.Y) is { Y: < 0 } lowest)
        {
            throw new BadInputException(snapped.Points.Any(point => point.Y > 0)
                ? $"The mesh crosses the axis: it reaches down to {Plane.Describe(lowest)}. In axisymmetric flow x is "
                    + "the axis and y the radius, so mesh only the half with y >= 0."
                : "The mesh lies below the axis. In axisymmetric flow y is the radius, so mesh the half with y >= 0.");
        }

        return NameAxis(snapped, isKept);
    }

    private static Mesh Snap(Mesh mesh)
    {
        (Vec3 min, Vec3 max) = Plane.Bounds(mesh.Points);
        double[] reach = [.. mesh.Points.Select(_ => RoundOff * (max - min).Length)];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            foreach (int point in mesh.PointsOf(cell))
            {
                reach[point] = Math.Min(reach[point], OfCell * Math.Abs(mesh.Centres[cell].Y));
            }
        }

        Vec3[] points = [.. mesh.Points.Select((at, point) => Math.Abs(at.Y) <= reach[point] ? at with { Y = 0 } : at)];
        Mesh moved = mesh with { Points = points };
        (double Area, Vec3 Centre)[] cells =
            [.. Enumerable.Range(0, mesh.CellCount).Select(cell => moved.ShapeOf(cell).Measure())];
        return moved with
        {
            Centres = [.. cells.Select(cell => cell.Centre)],
            Volumes = [.. cells.Select(cell => cell.Area)],
            Faces = [.. mesh.Faces.Select((face, index) =>
                face.Between(points[mesh.EndsOf(index)[0]], points[mesh.EndsOf(index)[1]]))],
        };
    }

    private static Mesh NameAxis(Mesh mesh, Func<string, bool> isKept)
    {
        HashSet<int> offAxis = [.. mesh.Faces.Where(face => !IsOnAxis(face)).Select(face => face.Boundary)];
        bool Moves(Face face) => IsOnAxis(face) && !isKept(mesh.BoundaryNames[face.Boundary])
            && (offAxis.Contains(face.Boundary) || mesh.BoundaryNames[face.Boundary] == MeshBuilder.Ungrouped);
        if (!mesh.Faces.Any(Moves))
        {
            return mesh;
        }

        string axis = mesh.BoundaryNames.FirstOrDefault(
            name => name.Equals(Axis, StringComparison.OrdinalIgnoreCase), Axis);
        string? NameOf(Face face) => Moves(face) ? axis : face.IsBoundary ? mesh.BoundaryNames[face.Boundary] : null;
        string[] names = [.. mesh.BoundaryNames.Union([axis]).Intersect(mesh.Faces.Select(NameOf).OfType<string>())];
        return mesh with
        {
            BoundaryNames = names,
            Faces = [.. mesh.Faces.Select(face => face with { Boundary = Array.IndexOf(names, NameOf(face)) })],
        };
    }
}
