namespace Cluster.WPD.Meshes;

/// <summary>How far cells may be apart, or in each other, and count as touching: files round points.</summary>
internal static class Contact
{
    /// <summary>Of a face's length.</summary>
    public const double Share = 1e-3;

    /// <summary>Also well below either cell's height, which in a boundary layer is the smaller measure.</summary>
    public static double Tolerance(Mesh mesh, int cell, int other) => Math.Min(Of(mesh, cell), Of(mesh, other));

    public static double Of(Mesh mesh, int cell) => Math.Min(Share * mesh.LengthOf(cell), 0.1 * mesh.HeightOf(cell));
}
