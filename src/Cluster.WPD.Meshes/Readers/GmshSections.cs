using System.Globalization;

namespace Cluster.WPD.Meshes;

/// <summary>
/// Gathers a mesh from the sections of a Gmsh file. Each version of the format lays them out its own way.
/// </summary>
internal abstract class GmshSections
{
    private readonly List<Vec3> points = [];
    private readonly Dictionary<long, int> pointOfNode = [];
    private readonly Dictionary<(long Dimension, long Group), string> groupNames = [];

    // Surface elements are cells or boundary faces, and only the file's end tells which.
    private readonly List<(long Group, Corners Corners)> lines = [], surfaces = [];
    private readonly MeshBuilder planar, spatial;

    protected GmshSections(GmshValues values)
    {
        Values = values;
        (planar, spatial) = (new(points), new(points, 3));
    }

    protected GmshValues Values { get; }

    protected Scanner Scanner => Values.Scanner;

    /// <summary>See <see cref="MeshBuilder.GroupHint"/>.</summary>
    protected string GroupHint { get; set; } = "";

    /// <summary>Reads a section's body, or returns false if the section does not concern the mesh.</summary>
    public virtual bool TryRead(string section)
    {
        Action? read = section switch
        {
            "PhysicalNames" => ReadNames,
            "Nodes" => ReadNodes,
            "Elements" => ReadElements,
            _ => null,
        };
        read?.Invoke();
        return read is not null;
    }

    /// <summary>A group with no name is known by its number.</summary>
    public MeshBuilder Finish()
    {
        MeshBuilder builder = spatial.CellCount > 0 ? spatial : planar;
        if (builder.CellCount == 0)
        {
            throw new BadInputException(
                "The mesh has no triangles or quadrilaterals, and no volume cells. Mesh it with gmsh -2 or -3, and "
                    + "give the gas a Physical Surface or Volume: Gmsh saves only what is in a group.");
        }

        int dimension = builder.Dimensions - 1;
        builder.DeclaredGroups.AddRange(
            groupNames.Where(group => group.Key.Dimension == dimension).Select(group => group.Value).Distinct());
        foreach ((long group, Corners corners) in dimension == 1 ? lines : surfaces)
        {
            string name = groupNames.GetValueOrDefault((dimension, group))
                ?? (groupNames[(dimension, group)] = group.ToString(CultureInfo.InvariantCulture));
            builder.AddBoundaryFace(name, [.. corners]);
        }

        builder.GroupHint = GroupHint;
        return builder;
    }

    protected abstract void ReadNodes();

    protected abstract void ReadElements();

    protected void AddNode(long number, Vec3 position)
    {
        if (!pointOfNode.TryAdd(number, points.Count))
        {
            throw Scanner.Fault($"Node {number} is defined twice.");
        }

        points.Add(position);
    }

    protected int PointOf(long node) =>
        pointOfNode.TryGetValue(node, out int point)
            ? point
            : throw Scanner.Fault($"An element uses node {node}, which the file does not define.");

    protected void AddCell(GmshElementType type, ReadOnlySpan<int> nodes)
    {
        if (type.Dimension >= 2)
        {
            (type.Dimension == 2 ? planar : spatial).AddCell(nodes[..type.Corners]);
        }
    }

    /// <param name="group">Zero for none. Its sign only gives the element's direction.</param>
    protected void AddToGroup(long group, GmshElementType type, ReadOnlySpan<int> nodes)
    {
        if (group != 0 && type.Dimension is 1 or 2)
        {
            Corners corners = Corners.Of(nodes[..type.Corners]);
            (type.Dimension == 1 ? lines : surfaces).Add((group < 0 ? -group : group, corners));
        }
    }

    private void ReadNames()
    {
        int count = Scanner.CheckCount(Scanner.Integer("the number of group names"), "group names", leastBytesEach: 4);
        for (int k = 0; k < count; k++)
        {
            long dimension = Scanner.Integer("a group's dimension"), group = Scanner.Integer("a group's number");
            string name = Scanner.Decode(Scanner.RestOfLine().Trim((byte)'"')).Trim();
            if (name.Length > 0)
            {
                groupNames[(dimension, group)] = name;
            }
        }
    }
}
