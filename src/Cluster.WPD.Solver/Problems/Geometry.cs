namespace Cluster.WPD.Solver;

/// <summary>What the mesh stands for, and so its metrics.</summary>
internal sealed record Geometry
{
    public static readonly Geometry Planar = new(), Axisymmetric = new() { IsRevolved = true };
    public static readonly Geometry Spatial = new() { IsSpatial = true };

    /// <summary>Whether the mesh is a volume, and stands for itself.</summary>
    public bool IsSpatial { get; private init; }

    /// <summary>Whether the plane turns about the x axis. Otherwise a plane has unit depth.</summary>
    public bool IsRevolved { get; private init; }

    public double AreaOf(in Face face) => Depth(face.Centre) * face.Area;

    public double VolumeOf(Mesh mesh, int cell) =>
        IsRevolved ? Depth(mesh.ShapeOf(cell).Measure().Centre) * mesh.Volumes[cell] : mesh.Volumes[cell];

    /// <summary>The centroid of the surface that a line stands for.</summary>
    public Vec3 CentreOf(Vec3 from, Vec3 to) => 0.5 * (from + to) + Shift(from, to);

    public Vec3 CentreOf(in Face face) => IsRevolved ? face.Centre + Shift(face.From, face.To) : face.Centre;

    /// <summary>The mesh with the centroids of the volumes that its cells stand for, as a problem needs it.</summary>
    public Mesh Centred(Mesh mesh) => !IsRevolved ? mesh : mesh with
    {
        Centres = [.. Enumerable.Range(0, mesh.CellCount).Select(cell => mesh.ShapeOf(cell).RingCentre())],
    };

    /// <summary>What of a force on the plane is left on the whole body.</summary>
    public Vec3 Whole(Vec3 force) => IsRevolved ? new(force.X, 0) : force;

    /// <summary>The extent out of the plane at a point.</summary>
    public double Depth(Vec3 point) => IsRevolved ? Math.Tau * point.Y : 1;

    private Vec3 Shift(Vec3 from, Vec3 to) =>
        IsRevolved && from.Y + to.Y > 0 ? (to.Y - from.Y) / (6 * (from.Y + to.Y)) * (to - from) : default;
}
