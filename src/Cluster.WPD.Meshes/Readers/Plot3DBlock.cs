namespace Cluster.WPD.Meshes;

/// <summary>A structured block of ni by nj by nk points, with i running fastest.</summary>
internal sealed record Plot3DBlock(int Ni, int Nj, int Nk, Vec3[] Points)
{
    public int[] Sizes => [Ni, Nj, Nk];

    /// <summary>Whether it has cells with a volume.</summary>
    public bool IsSolid => Ni > 1 && Nj > 1 && Nk > 1;

    public int IndexOf(int i, int j, int k) => (k * Nj + j) * Ni + i;
}
