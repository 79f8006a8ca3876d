namespace Cluster.WPD.Solver;

/// <summary>Specular reflection of a distribution, with the scratch of one thread. Exact for a face along an axis.</summary>
internal sealed unsafe class Mirror(VelocityGrid grid, Arena arena)
{
    private readonly DiscreteMaxwellian[] image = DiscreteMaxwellian.Allocate(grid, 1, arena);
    private readonly Lanes* departure = arena.Array<Lanes>(grid.Length);

    /// <summary>
    /// Adds <paramref name="weight"/> times the mirror image of f to the nodes that enter the gas. The image of the Maxwellian
    /// share is again a Maxwellian; only the departure from it is interpolated between nodes.
    /// </summary>
    public void AddImage(Lanes* f, in DiscreteMaxwellian maxwellian, double share, Vec3 normal, double weight, Lanes* result)
    {
        Vec3 Reflected(Vec3 v) => v - 2 * v.Dot(normal) * normal;
        Vec3 velocity = Reflected(maxwellian.State.Velocity);
        image[0].Fit(maxwellian.State with { U = velocity.X, V = velocity.Y });
        image[0].AddTo(new(weight * share), result);

        new Span<Lanes>(f, grid.Length).CopyTo(new Span<Lanes>(departure, grid.Length));
        maxwellian.AddTo(new(-share), departure);
        (VelocityAxis axisX, VelocityAxis axisY) = (grid.AxisX, grid.AxisY);
        for (int node = 0; node < grid.Offsets.Length; node++)
        {
            Vec3 xi = new(axisX.Nodes[node % axisX.Count], axisY.Nodes[node / axisX.Count]), from = Reflected(xi);
            if (xi.Dot(normal) >= 0)
            {
                continue;
            }

            double x = (from.X - axisX.Nodes[0]) / axisX.Spacing, y = (from.Y - axisY.Nodes[0]) / axisY.Spacing;
            for (int corner = 0; corner < 4; corner++)
            {
                int i = (int)Math.Floor(x) + corner % 2, j = (int)Math.Floor(y) + corner / 2;
                double part = (1 - Math.Abs(x - i)) * (1 - Math.Abs(y - j));
                if (part > 1e-13 && (uint)i < (uint)axisX.Count && (uint)j < (uint)axisY.Count)
                {
                    double* source = (double*)departure + grid.Offsets[j * axisX.Count + i], target = (double*)result + grid.Offsets[node];
                    for (int z = 0; z < grid.Layers * Lanes.Count; z += Lanes.Count)
                    {
                        target[z] += weight * part * source[z];
                    }
                }
            }
        }
    }
}
