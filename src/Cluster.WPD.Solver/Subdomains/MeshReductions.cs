namespace Cluster.WPD.Solver;

/// <summary>What all ranks together find of a field on their owned cells.</summary>
internal static class MeshReductions
{
    /// <summary>The centre of a cell without a positive density and temperature.</summary>
    public static Vec3? Unphysical(this LocalMesh mesh, GasState[] states) =>
        mesh.Ranks.AnyRank(Array.FindIndex(states, 0, mesh.Owned, state => !state.IsPhysical) >= 0)
            ? mesh.WhereLargest(cell => states[cell].IsPhysical ? 0 : 1)
            : null;

    /// <summary>The centre of the cell where a measure is largest. NaN counts as largest.</summary>
    public static Vec3 WhereLargest(this LocalMesh mesh, Func<int, double> measure)
    {
        double Ordered(int cell) => double.IsNaN(measure(cell)) ? double.PositiveInfinity : measure(cell);
        int worst = Enumerable.Range(0, mesh.Owned).MaxBy(Ordered), number = mesh.Subdomain.Cells[worst];
        bool isLargest = mesh.Ranks.Max(Ordered(worst)) == Ordered(worst);
        Vec3 centre = mesh.Ranks.Min(isLargest ? number : int.MaxValue) == number ? mesh.Centres[worst] : default;
        return new(mesh.Ranks.Sum(centre.X), mesh.Ranks.Sum(centre.Y), mesh.Ranks.Sum(centre.Z));
    }
}
