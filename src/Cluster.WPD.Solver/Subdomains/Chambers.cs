namespace Cluster.WPD.Solver;

/// <summary>
/// The parts of a mesh that no gas can enter or leave. The mass of each is a free mode, which the initial field fixes.
/// Cells count as the rank's own, and every method but <see cref="Holds"/> is collective.
/// </summary>
internal sealed class Chambers
{
    private readonly LocalMesh mesh;
    private readonly double density;
    private readonly double[] volumes, totals, factors;

    // The chamber of each owned cell, or -1.
    private readonly int[] chamberOf;

    /// <param name="part">This rank's part of the mesh.</param>
    /// <param name="conditions">The boundaries'.</param>
    /// <param name="mesh">That part as the solver sees it.</param>
    /// <param name="density">The mean that every chamber keeps.</param>
    public Chambers(MeshPart part, IReadOnlyList<BoundaryCondition> conditions, LocalMesh mesh, double density)
    {
        this.mesh = mesh;
        this.density = density;
        MeshOutline outline = part.Outline;
        Dictionary<int, int> numbers = Enumerable.Range(0, outline.RegionCount)
            .Except(outline.FacesOn(boundary => !conditions[boundary].IsClosed).Select(face => outline.Regions[face]))
            .Index().ToDictionary(region => region.Item, region => region.Index);
        chamberOf = Array.ConvertAll(part.Regions, region => numbers.GetValueOrDefault(region, -1));
        factors = new double[mesh.Owned];
        totals = new double[numbers.Count];
        Sum(mesh.Volumes);
        volumes = [.. totals];
    }

    public bool Exist => volumes.Length > 0;

    public bool Holds(int cell) => chamberOf[cell] >= 0;

    /// <summary>Replaces each cell's amount by its chamber's total over that chamber's volume, or by zero.</summary>
    public void Spread(Span<double> amounts)
    {
        Sum(amounts);
        for (int cell = 0; cell < chamberOf.Length; cell++)
        {
            amounts[cell] = Holds(cell) ? totals[chamberOf[cell]] / volumes[chamberOf[cell]] : 0;
        }
    }

    /// <summary>For each cell, the factor on its density that gives its chamber the initial mass, or one.</summary>
    public IReadOnlyList<double> MassFactors(ReadOnlySpan<GasState> states)
    {
        for (int cell = 0; cell < factors.Length; cell++)
        {
            factors[cell] = mesh.Volumes[cell] * states[cell].Density;
        }

        Spread(factors);
        for (int cell = 0; cell < factors.Length; cell++)
        {
            factors[cell] = Holds(cell) ? density / factors[cell] : 1;
        }

        return factors;
    }

    public void RestoreMass(Span<GasState> states)
    {
        MassFactors(states);
        for (int cell = 0; cell < factors.Length; cell++)
        {
            states[cell] = states[cell] with { Density = factors[cell] * states[cell].Density };
        }
    }

    private void Sum(ReadOnlySpan<double> amounts)
    {
        if (totals.Length == 0)
        {
            return;
        }

        Array.Clear(totals);
        for (int cell = 0; cell < chamberOf.Length; cell++)
        {
            if (Holds(cell))
            {
                totals[chamberOf[cell]] += amounts[cell];
            }
        }

        mesh.Ranks.AllReduce(totals, Reduction.Sum);
    }
}
