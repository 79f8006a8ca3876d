namespace Cluster.WPD.Meshes;

/// <summary>MSH 2.2, where each element carries its group.</summary>
internal sealed class Gmsh2Sections(GmshValues values) : GmshSections(values)
{
    private readonly int[] lastCorners = new int[8];
    private GmshElementType lastType;
    private long lastGroup;
    private bool hasGroups;

    public override bool TryRead(string section)
    {
        if (section != "ParametricNodes")
        {
            return base.TryRead(section);
        }

        ReadNodes(parametric: true);
        return true;
    }

    protected override void ReadNodes() => ReadNodes(parametric: false);

    protected override void ReadElements()
    {
        int remaining = ReadHeader("elements");
        while (remaining > 0)
        {
            // Text gives each element its type. Binary gives a type to a run of elements, whose numbers follow.
            if (!Values.IsBinary)
            {
                Values.Int("an element's number");
            }

            var type = GmshElementType.Of(Values.Int("an element's type"), Scanner);
            long run = Values.IsBinary ? Values.Int("the length of a run of elements") : 1;
            if (run < 0 || run > remaining)
            {
                throw Scanner.Fault($"A run of {run} elements does not fit the {remaining} that the header leaves.");
            }

            int tags = Values.CheckCount(Values.Int("an element's tag count"), "element tags", valuesEach: 1);
            for (int k = 0; k < run; k++, remaining--)
            {
                if (Values.IsBinary)
                {
                    Values.Int("an element's number");
                }

                ReadElement(type, tags);
            }
        }

        GroupHint = hasGroups ? "" : " No element has a group: in version 2.2, Mesh.SaveAll (-save_all) "
            + "sets every physical tag to 0. Save the mesh without it, or as version 4.1.";
    }

    private void ReadNodes(bool parametric)
    {
        int count = ReadHeader("nodes");
        for (int k = 0; k < count; k++)
        {
            AddNode(Values.Int("a node's number"), Values.Point());
            if (parametric)
            {
                long dimension = Values.Int("the dimension of a node's entity");
                Values.Int("a node's entity");
                Values.SkipReals(dimension is 1 or 2 ? (int)dimension : 0, "a node's parametric coordinate");
            }
        }
    }

    private int ReadHeader(string items)
    {
        int count = Values.CheckCount(Scanner.Integer($"the number of {items}"), items, valuesEach: 2);
        Values.Begin();
        return count;
    }

    private void ReadElement(GmshElementType type, int tags)
    {
        long group = tags > 0 ? Values.Int("an element's group") : 0;
        hasGroups |= group != 0;
        for (int k = 1; k < tags; k++)
        {
            Values.Int("an element's tag");
        }

        Span<int> nodes = stackalloc int[type.Nodes];
        foreach (ref int node in nodes)
        {
            node = PointOf(Values.Int("an element's node"));
        }

        AddToGroup(group, type, nodes);

        // Gmsh writes a cell once for each group that its surface or volume is in.
        Span<int> corners = nodes[..type.Corners];
        if (type.Dimension >= 2 && !(type == lastType && group != lastGroup && lastCorners.StartsWith(corners)))
        {
            AddCell(type, nodes);
            corners.CopyTo(lastCorners);
            (lastType, lastGroup) = (type, group);
        }
    }
}
