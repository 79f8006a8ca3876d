namespace Cluster.WPD.Kinetics;

/// <summary>Speeds from <paramref name="Low"/> to <paramref name="High"/> need nodes this close.</summary>
internal readonly record struct Anchor(double Low, double High, double Spacing)
{
    public static Anchor At(double speed, double spacing) => new(speed, speed, spacing);
}

/// <summary>
/// What a stretched axis must hold. Its spacing grows smoothly with the distance from the anchors, so the count of
/// nodes rises only as the logarithm of its length. They are the midpoints of a map, with the map's slope as weights,
/// which integrates a smooth function to spectral accuracy.
/// </summary>
/// <param name="growth">Far from every anchor, the share by which each spacing exceeds the last.</param>
/// <param name="refinement">Divides every spacing of the axis that is built.</param>
internal sealed class AxisPlan(double growth, double refinement = 1)
{
    // An anchor is left out if those that are finer already meet it within this factor.
    private const double Slack = 1.15;

    private readonly HashSet<Anchor> asked = [];
    private double low, high;

    public void Resolve(Anchor anchor) => asked.Add(anchor);

    /// <summary>About the spacing that has been asked for at a speed.</summary>
    public double SpacingAt(double speed) => asked.Min(anchor => Spacing([anchor], speed));

    public void Hold(double from, double to)
    {
        low = Math.Min(low, from);
        high = Math.Max(high, to);
    }

    /// <summary>Zero lies between two nodes, where a wall at rest cuts the distribution.</summary>
    /// <param name="symmetric">Whether each node has its mirror image.</param>
    public AxisCells Build(bool symmetric)
    {
        List<Anchor> anchors = [];
        foreach (Anchor anchor in asked.OrderBy(a => a.Spacing).ThenBy(a => a.Low - a.High).ThenBy(a => a.Low))
        {
            double[] samples = [anchor.Low, (anchor.Low + anchor.High) / 2, anchor.High];
            if (samples.Any(speed => Spacing(anchors, speed) > Slack * anchor.Spacing))
            {
                Anchor image = new(-anchor.High, -anchor.Low, anchor.Spacing);
                anchors.AddRange(symmetric && image != anchor ? [anchor, image] : [anchor]);
            }
        }

        double[] above = March(anchors, 1, symmetric ? Math.Max(high, -low) : high);
        double[] below = symmetric ? [.. above.Select(node => -node)] : March(anchors, -1, -low);
        double[] nodes = [.. below.Reverse(), .. above];
        return new(nodes, [.. nodes.Select(node => Spacing(anchors, symmetric ? Math.Abs(node) : node) / refinement)]);
    }

    // The least of the anchors' spacings, with its corners rounded.
    private double Spacing(List<Anchor> anchors, double speed) => Math.Pow(
        anchors.Sum(a => Math.Pow(double.Hypot(a.Spacing, growth * (speed - Math.Clamp(speed, a.Low, a.High))), -6)),
        -1.0 / 6);

    // Integrates d(speed)/d(node) = spacing from zero by the midpoint rule, until a cell's edge passes the reach.
    private double[] March(List<Anchor> anchors, int sign, double reach)
    {
        const int Steps = 16;
        double HalfOn(double speed)
        {
            for (int i = 0; i < Steps; i++)
            {
                double step = sign * 0.5 / Steps / refinement;
                speed += step * Spacing(anchors, speed + step / 2 * Spacing(anchors, speed));
            }

            return speed;
        }

        List<double> nodes = [];
        for (double edge = 0; sign * edge < reach || nodes.Count < 3; edge = HalfOn(nodes[^1]))
        {
            nodes.Add(HalfOn(edge));
        }

        return [.. nodes];
    }
}
