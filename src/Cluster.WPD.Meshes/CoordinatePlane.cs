namespace Cluster.WPD.Meshes;

/// <summary>A plane of two of a file's axes, which become x and y in their own order.</summary>
/// <param name="Normal">The third axis: 0, 1 or 2 for x, y or z.</param>
internal readonly record struct CoordinatePlane(int Normal)
{
    /// <summary>How far a point may be off its plane, over the mesh's size.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>The likeliest comes first.</summary>
    public static readonly CoordinatePlane[] All = [new(2), new(1), new(0)];

    public string? Note => Normal switch
    {
        0 => "The mesh lies in the y-z plane. Its y is x, and its z is y, in the case and the results.",
        1 => "The mesh lies in the x-z plane. Its z is y in the case and the results.",
        _ => null,
    };

    /// <param name="points">At least one.</param>
    /// <param name="scale">Takes lengths to the case's units, for messages.</param>
    public static CoordinatePlane Holding(IEnumerable<Vec3> points, double scale)
    {
        Vec3 span = Span(points);
        CoordinatePlane flattest = All.MinBy(plane => plane.Height(span));
        Vec3 size = flattest.Project(span);
        string spans = $"it spans {scale * span.X:G6} in x, {scale * span.Y:G6} in y and {scale * span.Z:G6} in z";
        if (size.X == 0 || size.Y == 0)
        {
            throw new BadInputException($"The mesh is empty: it has no area, as {spans}. Gmsh leaves z out of an "
                + "SU2 file, so save a mesh in the x-z or y-z plane in Gmsh's own format.");
        }

        return flattest.Height(span) <= Tolerance * (size.X + size.Y) ? flattest : throw new BadInputException(
            $"The mesh is a three-dimensional surface, or tilted: {spans}. A planar mesh must lie in a plane of "
            + $"constant x, y or z. {MeshFile.VolumeHint}");
    }

    /// <summary>The sides of the box round some points.</summary>
    public static Vec3 Span(IEnumerable<Vec3> points) => points.Aggregate(Box.Empty, (box, at) => box.With(at)).Size;

    public double Height(Vec3 point) => point.Along(Normal);

    public Vec3 Project(Vec3 point) => new(Normal == 0 ? point.Y : point.X, Normal == 2 ? point.Y : point.Z);

    /// <summary>The nearest point of this plane, in the file's axes.</summary>
    public Vec3 Flatten(Vec3 point) =>
        Normal switch { 0 => point with { X = 0 }, 1 => point with { Y = 0 }, _ => point with { Z = 0 } };
}
