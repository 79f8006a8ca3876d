namespace Cluster.WPD.Meshes;

/// <summary>What messages call the parts of a drawing, which are a dimension higher in a volume mesh.</summary>
/// <param name="Region">What cells fill.</param>
/// <param name="Border">What bounds a region.</param>
/// <param name="Face">A piece of a border.</param>
/// <param name="Extent">A border's size, with its article.</param>
/// <param name="Embed">How to make cells follow a border inside a region.</param>
internal sealed record Words(string Region, string Border, string Face, string Extent, string Embed)
{
    private static readonly Words Planar = new("surface", "curve", "edge", "a length",
        "In Gmsh, embed the curve with Curve{...} In Surface{...} or BooleanFragments, "
        + "and put every surface in a Physical Surface.");

    private static readonly Words Spatial = new("volume", "surface", "face", "an area",
        "In Gmsh, embed the surface with Surface{...} In Volume{...} or BooleanFragments, "
        + "and put every volume in a Physical Volume.");

    public static Words Of(Mesh mesh) => mesh.Dimensions == 2 ? Planar : Spatial;
}
