using System.Text.Json.Nodes;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys mesh.splits and mesh.subdivision, which cut the cells that were drawn.</summary>
internal static class SubdivisionKeys
{
    public const string SplitsKey = "splits", PartsKey = "subdivision";

    /// <summary>The mesh that a case asks for, in the user's units.</summary>
    public static Mesh Apply(CaseSection root, Mesh drawn) =>
        root.Section("mesh").Has(SplitsKey) || root.Section("mesh").Has(PartsKey) ? Read(root, drawn).Mesh : drawn;

    /// <summary>How a full case's cells lie in the drawn ones. It reads the mesh again.</summary>
    public static Subdivision Of(string json)
    {
        CaseSection root = new(JsonNode.Parse(json)!.AsObject(), CaseKeys.Root, "");
        Geometry geometry = GeometrySection.Read(root);
        return Read(root, MeshSection.Read(root, Path.GetFullPath("."), geometry));
    }

    /// <summary>All of a full case's cuts as splits, its subdivision too.</summary>
    public static string SplitsOf(string json)
    {
        JsonNode mesh = JsonNode.Parse(json)!["mesh"]!;
        return Splits.Join((string?)mesh[SplitsKey] ?? "", Splits.Dividing((int?)mesh[PartsKey] ?? 1));
    }

    private static Subdivision Read(CaseSection root, Mesh drawn)
    {
        CaseSection mesh = root.Section("mesh");
        Subdivision Divide(Subdivision whole, int parts, string key)
        {
            double count = whole.CountDivided(parts);
            return count <= MeshSection.MaxCells
                ? whole.Divided(parts)
                : throw mesh.Refusal(key, $"gives {count} cells, and the limit is {MeshSection.MaxCells}.");
        }

        Subdivision split = Splits.Apply(
                Drawn(root, drawn), mesh.Has(SplitsKey) ? mesh.Get<string>(SplitsKey) : "",
                (whole, parts) => Divide(whole, parts, SplitsKey))
            ?? throw mesh.Refusal(SplitsKey, "was not written by wpd refine for this mesh. Remove it.");
        return mesh.Has(PartsKey) ? Divide(split, mesh.Get<int>(PartsKey), PartsKey) : split;
    }

    private static Subdivision Drawn(CaseSection root, Mesh drawn)
    {
        CaseSection mesh = root.In(drawn.Dimensions).Section("mesh"), boundaries = root.Section("boundaries");
        bool IsPeriodic(string side) => Spelling.Find(side, boundaries.Names) is { } name
            ? boundaries.Section(name).Get<string>("type") == "periodic"
            : root.Has("shock") && side is ("bottom" or "top");
        string[] periodic = [.. drawn.BoundaryNames.Where(IsPeriodic)];
        string type = mesh.Get<string>("type");
        if (type == "file")
        {
            return Subdivision.OfDrawn(drawn, periodic);
        }

        int[] cells = mesh.Get<int[]>("cells");
        Func<Vec3, Vec3> place = type == "box"
            ? BoxMesh.Chart(
                cells[0], cells[1], mesh.Vector("min"), mesh.Vector("max"), mesh.Vector("stretch"),
                nz: cells.ElementAtOrDefault(2))
            : OGrid.Chart(
                isApollo: type == "apollo", (GeometrySection.Read(root).IsRevolved ? 2 : 1) * cells[0], cells[1],
                mesh.Number("radius"), mesh.Number("outerRadius"), mesh.Number("growth"));
        return Subdivision.OfBlock(drawn, cells[0], place, periodic, rows: cells[1]);
    }
}
