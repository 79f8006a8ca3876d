namespace Cluster.WPD.Kinetics;

/// <summary>
/// Node counts and half-widths of the whole velocity box. Unless it is stretched, nodes sit at the centres of equal
/// cells.
/// </summary>
internal sealed record VelocityBox(int NodesX, int NodesY, int NodesZ, double ExtentX, double ExtentY, double ExtentZ)
{
    private (AxisCells X, AxisCells Y, AxisCells Z)? stretched;

    public bool IsStretched => stretched is not null;

    public (AxisCells X, AxisCells Y, AxisCells Z) Cells => stretched
        ?? (AxisCells.Uniform(NodesX, ExtentX), AxisCells.Uniform(NodesY, ExtentY), AxisCells.Uniform(NodesZ, ExtentZ));

    /// <summary>
    /// Planar flow is even in xi_z, so only the layers with xi_z >= 0 are kept. A volume's are all kept, and must be an
    /// even number that mirror each other.
    /// </summary>
    public bool IsFolded { get; init; } = true;

    public int Layers => IsFolded ? (NodesZ + 1) / 2 : NodesZ;

    /// <summary>Values per cell in a stored distribution: [layer, y, x], x fastest, all ascending.</summary>
    public int StoredNodes => NodesX * NodesY * Layers;

    /// <summary>The stored nodes of the three axes together.</summary>
    public int AxisNodes => NodesX + NodesY + Layers;

    /// <summary>The half-width across any stream, which only the gas's heat needs.</summary>
    public double Breadth => IsFolded ? ExtentZ : Math.Min(ExtentZ, Math.Min(ExtentX, ExtentY));

    public static VelocityBox Stretched(AxisCells x, AxisCells y, AxisCells z) =>
        new(x.Count, y.Count, z.Count, x.Extent, y.Extent, z.Extent) { stretched = (x, y, z) };

    /// <summary>The largest of the three axes' spacings at a velocity.</summary>
    public double SpacingAt(Vec3 velocity) => stretched is (var x, var y, var z)
        ? Math.Max(z.SpacingAt(velocity.Z), Math.Max(x.SpacingAt(velocity.X), y.SpacingAt(velocity.Y)))
        : 2 * Math.Max(ExtentZ / NodesZ, Math.Max(ExtentX / NodesX, ExtentY / NodesY));

    /// <summary>How many of a state's thermal speeds lie between its velocity and the nearest side.</summary>
    public double Reach(in GasState state)
    {
        double plane = stretched is (var x, var y, _)
            ? Math.Min(Math.Min(state.U - x.Low, x.High - state.U), Math.Min(state.V - y.Low, y.High - state.V))
            : Math.Min(ExtentX - Math.Abs(state.U), ExtentY - Math.Abs(state.V));
        return Math.Min(ExtentZ - Math.Abs(state.W), plane) / Math.Sqrt(state.Temperature);
    }

    public VelocityBox Scaled(double factor) => stretched is (var x, var y, var z)
        ? Stretched(x.Scaled(factor), y.Scaled(factor), z.Scaled(factor)) with { IsFolded = IsFolded }
        : this with { ExtentX = factor * ExtentX, ExtentY = factor * ExtentY, ExtentZ = factor * ExtentZ };

    public (VelocityAxis X, VelocityAxis Y, VelocityAxis Z) Axes()
    {
        (AxisCells x, AxisCells y, AxisCells z) = Cells;
        return (new(x, folded: false), new(y, folded: false), new(z, IsFolded, layered: true));
    }
}
