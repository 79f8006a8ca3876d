namespace Cluster.WPD.Kinetics;

/// <summary>What a kernel needs of one xi_z layer.</summary>
/// <param name="Z">xi_z.</param>
/// <param name="Z2">Its square.</param>
/// <param name="Weight">The quadrature weight of each of its nodes.</param>
/// <param name="WeightZ">That times xi_z, or zero if the layer stands for its mirror image too.</param>
/// <param name="WeightZ2">The weight times xi_z^2.</param>
/// <param name="WeightZ3">Like <paramref name="WeightZ"/>, for xi_z^3.</param>
internal readonly record struct Layer(
    double Z, double Z2, double Weight, double WeightZ, double WeightZ2, double WeightZ3);

/// <summary>
/// The velocity nodes and their order in memory. The (xi_x, xi_y) plane is cut by a <see cref="NodeOrder"/> into blocks
/// of one vector; a distribution holds block b's layer z at [b * Layers + z]. All that depends on xi_x and xi_y thus
/// stays in registers while a kernel runs through the layers, and each <see cref="Sector"/> is contiguous. A block has
/// the layers on one side of xi_z = 0, so a grid that is not folded lists the plane's blocks twice.
/// </summary>
internal sealed class VelocityGrid
{
    // The first block that has the later half of the layers.
    private readonly int secondHalf;

    /// <summary><paramref name="turns"/> is whether molecules change node as they fly, round an axis.</summary>
    public VelocityGrid(VelocityBox box, Arena arena, bool turns = false)
    {
        Box = box;
        (AxisX, AxisY, AxisZ) = box.Axes();
        if (!box.IsFolded && (turns || box.NodesZ % 2 != 0))
        {
            throw new ArgumentException("A whole grid has an even number of layers, and does not turn.", nameof(box));
        }

        Layers = (box.NodesZ + 1) / 2;
        LayerTable = arena.Table<Layer>(1, AxisZ.Count);
        NoRates = new double[AxisZ.Count];
        for (int z = 0; z < AxisZ.Count; z++)
        {
            double speed = AxisZ.Nodes[z], z2 = speed * speed, weight = AxisX.Spacing * AxisY.Spacing * AxisZ.Weight(z);
            double odd = box.IsFolded ? 0 : weight * speed;
            LayerTable[0][z] = new(speed, z2, weight, odd, weight * z2, odd * z2);
        }

        NodeOrder order = NodeOrder.Of(box, turns);
        secondHalf = order.Slots.Count / Lanes.Count / (box.IsFolded ? 1 : 2);
        LayerOffsets = [.. Enumerable.Range(0, AxisZ.Count)
            .Select(z => (z / Layers * secondHalf * Layers + z % Layers) * Lanes.Count)];
        List<(int X, int Y)> plane = order.Slots;
        Sectors = [.. order.Sectors];
        Blocks = new(0, plane.Count / Lanes.Count);
        X = new Lanes[Blocks.End];
        Y = new Lanes[Blocks.End];
        Thinning = new Lanes[Blocks.End];
        IndexX = new int[plane.Count];
        IndexY = new int[plane.Count];
        Offsets = new int[box.NodesX * box.NodesY];
        for (int slot = 0; slot < plane.Count; slot++)
        {
            (int x, int y) = plane[slot];
            IndexX[slot] = x;
            IndexY[slot] = y;
            Doubles(X)[slot] = AxisX.Nodes[x];
            Doubles(Y)[slot] = AxisY.Nodes[y];
            Doubles(Thinning)[slot] = 1 / (AxisX.Stretch[x] * AxisY.Stretch[y]);
            if (x < box.NodesX && slot < secondHalf * Lanes.Count)
            {
                Offsets[y * box.NodesX + x] = slot / Lanes.Count * Layers * Lanes.Count + slot % Lanes.Count;
            }
        }

        static bool IsEnd(int node, int count) => node == 0 || node == count - 1;
        bool IsOnRim(int node) => IsEnd(node % box.NodesX, box.NodesX) || IsEnd(node / box.NodesX, box.NodesY);
        RimOffsets = [.. Offsets.Where((_, node) => IsOnRim(node))];
        Turns = turns ? new(this) : null;
    }

    public VelocityBox Box { get; }

    public VelocityAxis AxisX { get; }

    public VelocityAxis AxisY { get; }

    public VelocityAxis AxisZ { get; }

    /// <summary>Of one block.</summary>
    public int Layers { get; }

    public Table<Layer> LayerTable { get; }

    /// <summary>All that are stored, ascending.</summary>
    public ReadOnlySpan<Layer> Layer => LayerTable[0];

    public Blocks Blocks { get; }

    public Sector[] Sectors { get; }

    /// <summary>Null unless molecules turn.</summary>
    public UpwindTurns? Turns { get; }

    /// <summary>Vectors in one cell's distribution.</summary>
    public int Length => Blocks.End * Layers;

    /// <summary>
    /// xi_x of each block. Lanes that only fill a quadrant's last block are at rest and hold nothing.
    /// </summary>
    public Lanes[] X { get; }

    public Lanes[] Y { get; }

    /// <summary>What turns each block's stored values into f. See <see cref="VelocityAxis.Stretch"/>.</summary>
    public Lanes[] Thinning { get; }

    /// <summary>Each lane's node on <see cref="AxisX"/>.</summary>
    public int[] IndexX { get; }

    public int[] IndexY { get; }

    /// <summary>For each node [y, x] of the plane, the index of the double that holds its first layer.</summary>
    public int[] Offsets { get; }

    /// <summary>What each layer adds to those.</summary>
    public int[] LayerOffsets { get; }

    /// <summary>Those of the plane's outermost nodes.</summary>
    public int[] RimOffsets { get; }

    /// <summary>The largest speed of any node.</summary>
    public double Fastest => new Vec3(
        AxisX.Nodes.Max(Math.Abs), AxisY.Nodes.Max(Math.Abs), Layer[^1].Z).Length;

    private double[] NoRates { get; }

    /// <summary>How many sectors a box's plane is cut into: more where they stay long enough to stream.</summary>
    public static int SectorCount(VelocityBox box) =>
        !box.IsFolded ? (box.NodesX * box.NodesY >= 1024 ? 16 : 8)
        : box.NodesX * box.NodesY >= 2048 ? 16
        : box.NodesX * box.NodesY >= 512 ? 8
        : 4;

    /// <summary>Where a block's layers start among all.</summary>
    [MethodImpl(Inline)]
    public int FirstLayer(int block) => block < secondHalf ? 0 : Layers;

    [MethodImpl(Inline)]
    public unsafe Layer* LayerStart(int block) => LayerTable.Start(0) + FirstLayer(block);

    [MethodImpl(Inline)]
    public unsafe ReadOnlySpan<Layer> LayersOf(int block) => new(LayerStart(block), Layers);

    /// <summary>A block's speeds along a normal, but for the part of xi_z.</summary>
    [MethodImpl(Inline)]
    public Lanes Along(int block, Vec3 normal) => Fma(X[block], normal.X, Y[block] * normal.Y);

    /// <summary>The vectors that these blocks take.</summary>
    [MethodImpl(Inline)]
    public int LengthOf(Blocks blocks) => blocks.Count * Layers;

    /// <summary>Where these blocks start in a whole distribution.</summary>
    [MethodImpl(Inline)]
    public int StartOf(Blocks blocks) => blocks.First * Layers;

    /// <summary>Some blocks of a field of whole distributions.</summary>
    [MethodImpl(Inline)]
    public Table<Lanes> Part(in Table<Lanes> whole, Blocks blocks) => whole.Columns(StartOf(blocks), LengthOf(blocks));

    /// <summary>Rates that are the same for all nodes of a block.</summary>
    public NodalRates EvenRates(ReadOnlySpan<Lanes> ofBlocks) => new(ofBlocks, NoRates);

    /// <summary>
    /// Turns the values that leave along a normal into the flux, given those that come the other way.
    /// </summary>
    public void UpwindFlux(Vec3 normal, ReadOnlySpan<Lanes> entering, Span<Lanes> values)
    {
        for (int b = 0, k = 0; b < Blocks.End; b++)
        {
            Lanes flat = Along(b, normal), tilt = All(normal.Z);
            foreach (ref readonly Layer layer in LayersOf(b))
            {
                Lanes speed = Fma(tilt, layer.Z, flat);
                values[k] = Fma(PositivePart(speed), values[k], NegativePart(speed) * entering[k]);
                k++;
            }
        }
    }

    /// <summary>Copies a distribution into the order [layer, y, x].</summary>
    public void Export<T>(Span<T> f, Span<double> values)
        where T : unmanaged, INumberBase<T>
    {
        for (int z = 0, next = 0; z < AxisZ.Count; z++)
        {
            foreach (int offset in Offsets)
            {
                values[next++] = double.CreateTruncating(f[offset + LayerOffsets[z]]);
            }
        }
    }

    /// <summary>The inverse of <see cref="Export"/>.</summary>
    public void Import<T>(ReadOnlySpan<double> values, Span<T> f)
        where T : unmanaged, INumberBase<T>
    {
        for (int z = 0, next = 0; z < AxisZ.Count; z++)
        {
            foreach (int offset in Offsets)
            {
                f[offset + LayerOffsets[z]] = T.CreateTruncating(values[next++]);
            }
        }
    }
}
