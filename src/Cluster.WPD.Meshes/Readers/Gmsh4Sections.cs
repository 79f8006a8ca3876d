namespace Cluster.WPD.Meshes;

/// <summary>
/// MSH 4.1, where nodes and elements come in blocks, one for each entity, and the entities carry the groups.
/// </summary>
internal sealed class Gmsh4Sections(GmshValues values) : GmshSections(values)
{
    /// <summary>Each group keeps the entity's elements again.</summary>
    private const int MaxGroups = 32;

    private readonly Dictionary<(int Dimension, long Entity), long[]> groupsOf = [];

    public override bool TryRead(string section)
    {
        if (section is not ("Entities" or "PartitionedEntities"))
        {
            return base.TryRead(section);
        }

        ReadEntities(partitioned: section != "Entities");
        return true;
    }

    protected override void ReadNodes() => ReadBlocks("nodes", (dimension, _) =>
    {
        bool parametric = Values.Int("a block's parametric flag") != 0;
        var numbers = new long[Values.Count("nodes", valuesEach: 4)];
        foreach (ref long number in numbers.AsSpan())
        {
            number = Values.Size("a node's number");
        }

        foreach (long number in numbers)
        {
            AddNode(number, Values.Point());
            Values.SkipReals(parametric ? dimension : 0, "a node's parametric coordinate");
        }

        return numbers.Length;
    });

    protected override void ReadElements() => ReadBlocks("elements", (_, entity) =>
    {
        var type = GmshElementType.Of(Values.Int("an element type"), Scanner);
        int count = Values.Count("elements", valuesEach: 1 + type.Nodes);
        long[] groups = groupsOf.GetValueOrDefault((type.Dimension, entity), []);
        Span<int> nodes = stackalloc int[type.Nodes];
        for (int k = 0; k < count; k++)
        {
            Values.Size("an element's number");
            foreach (ref int node in nodes)
            {
                node = PointOf(Values.Size("an element's node"));
            }

            foreach (long group in groups)
            {
                AddToGroup(group, type, nodes);
            }

            AddCell(type, nodes);
        }

        return count;
    });

    /// <param name="readBlock">
    /// From an entity's dimension and number, reads the rest of its block and returns how many items it held.
    /// </param>
    private void ReadBlocks(string items, Func<int, long, int> readBlock)
    {
        Values.Begin();
        int blocks = Values.Count("blocks", valuesEach: 4), total = Values.Count(items, valuesEach: 2), found = 0;
        Values.Size("the lowest number");
        Values.Size("the highest number");
        for (int block = 0; block < blocks; block++)
        {
            long dimension = Values.Int("a block's dimension");
            found += dimension is >= 0 and <= 3
                ? readBlock((int)dimension, Values.Int("a block's entity"))
                : throw Scanner.Fault($"A block of {items} has dimension {dimension}.");
        }

        if (found != total)
        {
            throw Scanner.Fault($"The header announces {total} {items}, but the blocks hold {found}.");
        }
    }

    private void ReadEntities(bool partitioned)
    {
        Values.Begin();
        if (partitioned)
        {
            Values.Size("the number of partitions");
            ReadList("ghost entities", valuesEach: 2);
        }

        int[] counts =
        [
            Values.Count("points", 5), Values.Count("curves", 9), Values.Count("surfaces", 9),
            Values.Count("volumes", 9),
        ];
        for (int dimension = 0; dimension < counts.Length; dimension++)
        {
            for (int k = 0; k < counts[dimension]; k++)
            {
                ReadEntity(dimension, partitioned);
            }
        }
    }

    private void ReadEntity(int dimension, bool partitioned)
    {
        long number = Values.Int("an entity's number");
        long drawnDimension = dimension;
        if (partitioned)
        {
            drawnDimension = Values.Int("a parent entity's dimension");
            Values.Int("a parent entity's number");
            ReadList("partitions");
        }

        Values.SkipReals(dimension == 0 ? 3 : 6, "an entity's bounds");
        long[] groups = ReadList("groups");
        if (dimension > 0)
        {
            ReadList("bounding entities");
        }

        // A border between partitions carries the groups of the surface or volume that it runs through.
        if (dimension is 1 or 2 && drawnDimension == dimension)
        {
            groupsOf[(dimension, number)] = groups.Length <= MaxGroups
                ? [.. groups.Distinct()]
                : throw Scanner.Fault($"{(dimension == 1 ? "Curve" : "Surface")} {number} "
                    + $"is in more than the limit of {MaxGroups} groups.");
        }
    }

    private long[] ReadList(string items, int valuesEach = 1)
    {
        var list = new long[Values.Count(items, valuesEach) * valuesEach];
        foreach (ref long value in list.AsSpan())
        {
            value = Values.Int(items);
        }

        return list;
    }
}
