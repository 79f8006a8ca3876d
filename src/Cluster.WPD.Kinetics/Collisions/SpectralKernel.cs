namespace Cluster.WPD.Kinetics;

/// <summary>The plans and mode weights of the fast spectral method, which all threads of a rank share.</summary>
internal sealed unsafe class SpectralKernel : ICollisionKernel
{
    private readonly Arena arena = new();

    public SpectralKernel(SpectralModes modes, VelocityBox box, string? wisdom)
    {
        Box = box;
        CutOff = modes.CutOff;
        Transform = new FourierTransform(box.NodesX, box.NodesY, box.NodesZ, wisdom);

        // A distribution even in xi_z has mirrored gains along mirrored directions, so only the upper ones are
        // transformed.
        (Vec3 Direction, double Weight)[] upper = [.. modes.Directions
            .Where(d => !box.IsFolded || d.Direction.Z > -1e-12)
            .Select(d => (d.Direction, box.IsFolded && d.Direction.Z < 1e-12 ? d.Weight / 2 : d.Weight))];
        Gain = arena.Table<float>(upper.Length, Transform.Length * Lanes.Count);
        Loss = arena.Array<Lanes>(Transform.Length);
        double perNode = 1.0 / box.NodesX / box.NodesY / box.NodesZ;
        for (int z = 0; z < box.NodesZ; z++)
        {
            int mirror = 2 * Transform.LayerStride * ((box.NodesZ - z) % box.NodesZ - z);
            for (int node = 0; node < box.NodesX * box.NodesY; node++)
            {
                int at = 2 * (z * Transform.LayerStride + node);
                double loss = 0;
                for (int d = 0; d < upper.Length; d++)
                {
                    // Gain and loss use the same rounded weights, so that they still cancel.
                    (double phi, double psi) = modes.At(node % box.NodesX, node / box.NodesX, z, upper[d].Direction);
                    double scale = Math.Sqrt(upper[d].Weight) * perNode;
                    Gain[d][at] = (float)(scale * phi);
                    Gain[d][at + 1] = (float)(scale * psi);
                    loss += (double)Gain[d][at] * Gain[d][at + 1] / perNode;
                }

                foreach (int part in
                    ((ReadOnlySpan<int>)[at, at + 1, at + mirror, at + mirror + 1])[..(box.IsFolded ? 4 : 2)])
                {
                    ((double*)Loss)[part] += loss;
                }
            }
        }
    }

    /// <summary>The box, with a node for each mode.</summary>
    public VelocityBox Box { get; }

    public FourierTransform Transform { get; }

    public double CutOff { get; }

    /// <summary>phi and psi for each mode, a row per direction.</summary>
    public Table<float> Gain { get; }

    /// <summary>
    /// The weight that turns the spectrum of f into that of its loss rate, once for each part of a mode.
    /// </summary>
    public Lanes* Loss { get; }

    public ICollisionOperator Operator(VelocityGrid grid, Arena arena) => new SpectralOperator(this, grid, arena);

    public void Dispose()
    {
        Transform.Dispose();
        arena.Dispose();
    }
}
