namespace Cluster.WPD.Solver;

/// <summary>
/// One thread's share of the sector in hand, for every cell. Residuals and increments exist a sector at a time, which is what
/// keeps the memory near that of f itself.
/// </summary>
internal sealed unsafe class SectorWork
{
    private readonly int thread, threads, layers, owned;

    public SectorWork(Domain domain, int thread)
    {
        (this.thread, threads, layers, owned) = (thread, domain.Threads.Size, domain.Grid.Layers, domain.Mesh.Owned);
        (LocalMesh mesh, VelocityGrid grid, Arena arena) = (domain.Mesh, domain.Grid, domain.Arena);
        int blocks = grid.Sectors.Max(sector => Share(sector).Count);
        Planes = arena.Table<Lanes>(mesh.Cells, ParticleReconstruction.PlaneVectors * blocks);
        Rates = arena.Table<Lanes>(mesh.Owned, blocks);
        Residual = arena.Table<Lanes>(mesh.Owned, blocks * grid.Layers);
        Increment = arena.Table<Lanes>(mesh.Cells + mesh.BoundaryFaces, blocks * grid.Layers);
        Scratch = arena.Array<Lanes>(blocks * grid.Layers + 2 * grid.Layers + blocks);
        ParticleFluxes = arena.Array<Conserved>(mesh.InteriorFaces);
    }

    public Table<Lanes> Planes { get; }

    /// <summary>The relaxation rate of each block.</summary>
    public Table<Lanes> Rates { get; }

    /// <summary>The cell's volume times R_P.</summary>
    public Table<Lanes> Residual { get; }

    /// <summary>A row for each owned and halo cell, and then for what enters through each boundary face.</summary>
    public Table<Lanes> Increment { get; }

    public Lanes* Scratch { get; }

    /// <summary>This thread's part of F_P through each interior face, summed over the sectors so far.</summary>
    public Conserved* ParticleFluxes { get; }

    /// <summary>This thread's part of the squared norm of R_P.</summary>
    public double ResidualSquared { get; set; }

    public Blocks Share(in Sector sector) => sector.Blocks.Share(thread, threads);

    /// <summary>Copies this thread's share of a sector into a field of whole distributions.</summary>
    public void CopyOut(Table<Lanes> part, in Sector sector, Table<Lanes> whole) => Copy(part, whole.From(Share(sector).First * layers), sector);

    public void CopyIn(Table<Lanes> whole, in Sector sector, Table<Lanes> part) => Copy(whole.From(Share(sector).First * layers), part, sector);

    private void Copy(Table<Lanes> from, Table<Lanes> to, in Sector sector)
    {
        for (int cell = 0, length = Share(sector).Count * layers; cell < owned; cell++)
        {
            from.Row(cell)[..length].CopyTo(to.Row(cell));
        }
    }
}
