namespace Cluster.WPD.Kinetics;

/// <summary>An order of the nodes of the (xi_x, xi_y) plane in memory, in whole blocks, and its sectors.</summary>
internal sealed class NodeOrder
{
    private readonly VelocityAxis axisX, axisY;

    private NodeOrder(VelocityAxis axisX, VelocityAxis axisY)
    {
        this.axisX = axisX;
        this.axisY = axisY;
    }

    /// <summary>The node in each lane. One that only fills a block lies past the end of both axes.</summary>
    public List<(int X, int Y)> Slots { get; } = [];

    public List<Sector> Sectors { get; } = [];

    private int BlockCount => Slots.Count / Lanes.Count;

    /// <summary>That of a grid on this box. <paramref name="turns"/> is whether its flow is round an axis.</summary>
    public static NodeOrder Of(VelocityBox box, bool turns)
    {
        (VelocityAxis x, VelocityAxis y, _) = box.Axes();
        int parts = VelocityGrid.SectorCount(box) / (box.IsFolded ? 4 : 8);
        NodeOrder order = turns ? InColumns(x, y, parts) : ByDirection(x, y, parts);
        if (!box.IsFolded)
        {
            order.Unfold();
        }

        return order;
    }

    /// <summary>Sorted by direction, with <paramref name="parts"/> sectors in each quadrant.</summary>
    private static NodeOrder ByDirection(VelocityAxis axisX, VelocityAxis axisY, int parts)
    {
        static int QuadrantOf(Vec3 v) => v.X > 0 && v.Y >= 0 ? 0 : v.Y > 0 ? 1 : v.X < 0 ? 2 : 3;
        static double Angle(Vec3 v) => v.Y < 0 ? Math.Atan2(v.Y, v.X) + Math.Tau : Math.Atan2(v.Y, v.X);

        NodeOrder order = new(axisX, axisY);
        IEnumerable<(int X, int Y)> sorted = Enumerable.Range(0, axisX.Count * axisY.Count)
            .Select(i => (i % axisX.Count, i / axisX.Count))
            .OrderBy(node => Angle(order.Heading(node)));
        foreach (IEnumerable<(int X, int Y)> quadrant in sorted.GroupBy(node => QuadrantOf(order.Heading(node))))
        {
            foreach ((int X, int Y)[][] blocks in Split([.. quadrant.Chunk(Lanes.Count)], parts))
            {
                order.AddSector(blocks, order.Heading(blocks[0][0]), order.Heading(blocks[^1][^1]), cuts: []);
            }
        }

        return order;
    }

    /// <summary>
    /// For molecules that turn towards ever greater xi_y. A block's lanes differ only in xi_x, and the blocks that
    /// share those form a column. Each column comes in ascending xi_y, within a sector and from one to the next.
    /// </summary>
    private static NodeOrder InColumns(VelocityAxis axisX, VelocityAxis axisY, int parts)
    {
        NodeOrder order = new(axisX, axisY);
        double Rise((int X, int Y) node) => Math.Atan2(order.Heading(node).Y, Math.Abs(order.Heading(node).X));

        foreach (bool isOutwards in (bool[])[false, true])
        {
            int[] rows = [.. Enumerable.Range(0, axisY.Count).Where(y => axisY.Nodes[y] >= 0 == isOutwards)];
            foreach (bool isForwards in (bool[])[true, false])
            {
                IEnumerable<(int X, int Y)[]> quadrant = Enumerable.Range(0, axisX.Count)
                    .Where(x => axisX.Nodes[x] >= 0 == isForwards)
                    .OrderByDescending(x => Math.Abs(axisX.Nodes[x]))
                    .Chunk(Lanes.Count)
                    .SelectMany(_ => rows, (column, y) => column.Select(x => (x, y)).ToArray());
                foreach ((int X, int Y)[][] some in Split([.. quadrant.OrderBy(block => block.Average(Rise))], parts))
                {
                    (int X, int Y)[][] blocks = [.. some.OrderBy(block => block[0])];
                    (int X, int Y)[] nodes = [.. blocks.SelectMany(block => block).OrderBy(Rise)];
                    IEnumerable<int> cuts = Enumerable.Range(0, blocks.Length + 1)
                        .Where(i => i % blocks.Length == 0 || blocks[i][0].X != blocks[i - 1][0].X);
                    order.AddSector(blocks, order.Heading(nodes[0]), order.Heading(nodes[^1]), [.. cuts]);
                }
            }
        }

        return order;
    }

    /// <summary>Lists the plane twice: for the layers below xi_z = 0, and for those above.</summary>
    private void Unfold()
    {
        int half = BlockCount;
        Sector[] plane = [.. Sectors];
        Slots.AddRange([.. Slots]);
        Sectors.Clear();
        Sectors.AddRange(plane.Select(sector => sector with { Side = -1 }));
        Sectors.AddRange(plane.Select(sector =>
            sector with { Side = 1, Blocks = new(half + sector.Blocks.First, half + sector.Blocks.End) }));
    }

    private static IEnumerable<T[]> Split<T>(T[] blocks, int parts) => Enumerable.Range(0, parts)
        .Select(part => new Blocks(0, blocks.Length).Share(part, parts))
        .Where(share => share.Count > 0)
        .Select(share => blocks[share.First..share.End]);

    private Vec3 Heading((int X, int Y) node) =>
        new Vec3(axisX.Nodes[node.X], axisY.Nodes[node.Y]) is { Length: > 0 } velocity ? velocity : new(1, 0);

    private void AddSector((int X, int Y)[][] blocks, Vec3 from, Vec3 to, int[] cuts)
    {
        Sectors.Add(new(new(BlockCount, BlockCount + blocks.Length), from / from.Length, to / to.Length, cuts));
        foreach ((int X, int Y)[] block in blocks)
        {
            Slots.AddRange([.. block, .. Enumerable.Repeat((axisX.Count, axisY.Count), Lanes.Count - block.Length)]);
        }
    }
}
