namespace Cluster.WPD.Kinetics;

/// <summary>A run of blocks of the velocity grid.</summary>
internal readonly record struct Blocks(int First, int End)
{
    public int Count => End - First;

    /// <summary>One of <paramref name="parts"/> nearly equal shares.</summary>
    public Blocks Share(int part, int parts) => new(First + Count * part / parts, First + Count * (part + 1) / parts);
}

/// <summary>
/// The nodes whose planar directions lie between two, within one quadrant, and in a volume on one side of xi_z = 0. One
/// order of cells suits them all.
/// </summary>
/// <param name="Blocks">Its nodes.</param>
/// <param name="From">The direction at one side.</param>
/// <param name="To">That at the other.</param>
/// <param name="Cuts">After how many of its blocks threads may split it; if empty, after any.</param>
internal readonly record struct Sector(Blocks Blocks, Vec3 From, Vec3 To, int[] Cuts)
{
    /// <summary>The sign of xi_z, or zero on a folded grid.</summary>
    public int Side { get; init; }

    public Vec3 Direction => (From + To) with { Z = Side * Math.Sqrt(0.5) * (From + To).Length };

    /// <summary>
    /// One of <paramref name="parts"/> shares, as equal as they may be. A share may be empty. It then lies at the
    /// sector's first block, because kernels look up that block's layers, and none follows the last sector.
    /// </summary>
    public Blocks Share(int part, int parts)
    {
        Blocks even = Blocks.Share(part, parts);
        Blocks share = Cuts.Length == 0 ? even : new(NearestCut(even.First), NearestCut(even.End));
        return share.Count > 0 ? share : new(Blocks.First, Blocks.First);
    }

    /// <summary>Whether any of the nodes moves along <paramref name="normal"/>.</summary>
    [MethodImpl(Inline)]
    public bool Crosses(Vec3 normal) =>
        From.X * normal.X + From.Y * normal.Y > 0 || To.X * normal.X + To.Y * normal.Y > 0 || Side * normal.Z > 0;

    private int NearestCut(int block)
    {
        int wanted = block - Blocks.First, nearest = 0;
        foreach (int cut in Cuts)
        {
            nearest = Math.Abs(cut - wanted) < Math.Abs(nearest - wanted) ? cut : nearest;
        }

        return Blocks.First + nearest;
    }
}
