namespace Cluster.WPD.Cases;

/// <summary>A named line or plane through which flows are summed, in the solver's units.</summary>
/// <param name="Name">The case's.</param>
/// <param name="From">The line's start, or any point of the plane.</param>
/// <param name="Normal">Of unit length, to where flows count as positive.</param>
/// <param name="Length">The line's. A plane has no end.</param>
internal sealed record FlowSection(string Name, Vec3 From, Vec3 Normal, double Length = double.PositiveInfinity)
{
    /// <summary>A line, with its normal to the right of the way.</summary>
    public static FlowSection Between(string name, Vec3 from, Vec3 to) =>
        new(name, from, new Vec3(to.Y - from.Y, from.X - to.X) / (to - from).Length, (to - from).Length);
}
