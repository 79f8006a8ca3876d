using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys under "mesh".</summary>
internal static class MeshSection
{
    public const int MaxCells = 20_000_000;

    /// <summary>The mesh in the user's units, with no periodic pair joined.</summary>
    public static Mesh Read(CaseSection root, string folder, Geometry geometry)
    {
        CaseSection mesh = root.Has("mesh") ? root.Section("mesh") : throw root.Missing("mesh");
        CaseSection boundaries = root.Section("boundaries");
        ILookup<bool, string> isWall =
            boundaries.Names.ToLookup(name => boundaries.Section(name).Get<string>("type") == "wall");
        ListedBoundaries listed = new(isWall[true], isWall[false]) { HasAxis = geometry.IsRevolved };
        return mesh.Get<string>("type") switch
        {
            "box" when geometry.IsRevolved && Cells(mesh).Length == 3 => throw GeometrySection.NotOfAVolume(root),
            "box" => listed.WithAxis(Box(mesh.In(Cells(mesh).Length))),
            "cylinder" when geometry.IsRevolved => throw mesh.Refusal("type",
                "is cylinder, whose mesh crosses the axis. Revolved, its upper half is the type sphere."),
            "cylinder" or "sphere" => Ring(mesh, OGrid.Cylinder, isHalf: geometry.IsRevolved),
            "apollo" => Ring(mesh, OGrid.Apollo, isHalf: geometry.IsRevolved),
            _ => FromFile(mesh, folder, listed, geometry),
        };
    }

    private static Mesh Box(CaseSection box)
    {
        int[] cells = Cells(box);
        (Vec3 stretch, Vec3 min, Vec3 max) = (box.Vector("stretch"), box.Vector("min"), box.Vector("max"));
        return cells.Length == 2
            ? BoxMesh.Create(cells[0], cells[1], min, max, stretch.X, stretch.Y)
            : BoxMesh.Create(cells[0], cells[1], cells[2], min, max, stretch);
    }

    private static Mesh Ring(CaseSection ring, Func<int, int, double, double, double, bool, Mesh> create, bool isHalf)
    {
        (int around, int outwards) = (Cells(ring)[0], Cells(ring)[1]);
        double radius = ring.Number("radius");
        double growth = ring.Get("growth", Math.Round(Math.Pow(20, 1.0 / Math.Max(outwards - 1, 4)), 6));
        return create(around, outwards, radius, ring.Get("outerRadius", 10 * radius), growth, isHalf);
    }

    private static Mesh FromFile(CaseSection file, string folder, ListedBoundaries listed, Geometry geometry)
    {
        string path = Path.GetFullPath(file.Get<string>("path"), folder);
        string fromWindows = Path.GetFullPath(file.Get<string>("path").Replace('\\', '/'), folder);
        path =
            File.Exists(path) ? path
            : File.Exists(fromWindows) ? fromWindows
            : throw file.Refusal("path", $"names {path}, and there is no such file.");
        return MeshFile.Read(file.Set("path", path), file.Number("scale"), listed, geometry.IsSpatial);
    }

    private static int[] Cells(CaseSection mesh)
    {
        int[] cells = mesh.Get<int[]>("cells");
        Int128 count = cells.Aggregate(Int128.One, (product, along) => product * along);
        return count <= MaxCells
            ? cells
            : throw mesh.Refusal("cells", $"gives {count} cells, and the limit is {MaxCells}.");
    }
}
