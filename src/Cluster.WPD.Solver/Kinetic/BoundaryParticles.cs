namespace Cluster.WPD.Solver;

using Source = Cluster.WPD.Kinetics.ParticleReconstruction.Source;

/// <summary>Carries the particle from the cells to a boundary face.</summary>
internal sealed class BoundaryParticles
{
    private readonly LocalMesh mesh;
    private readonly VelocityGrid grid;
    private readonly Distribution f;
    private readonly NodalWave wave;
    private readonly Table<Lanes> planes, unlagged;
    private readonly int widest;

    public BoundaryParticles(PhaseSpace space, int threads, Distribution f, NodalWave wave)
    {
        (mesh, grid, Arena arena) = space;
        this.f = f;
        this.wave = wave;
        widest = mesh.Faces.Skip(mesh.InteriorFaces).Select(face => face.Left.Terms.Length + 1).DefaultIfEmpty().Max();
        int longest = grid.Sectors.Max(sector => sector.Blocks.Count);
        planes = arena.Table<Lanes>(threads * widest, longest);
        unlagged = arena.Table<Lanes>(threads * widest, longest * grid.Layers);
    }

    /// <summary>Writes the values at a face, where they matter, and returns what they bring to it.</summary>
    public Conserved Extrapolate(int thread, int face, Cargo cargo, Span<Lanes> values)
    {
        (Stencil stencil, Vec3 normal) = (mesh.Faces[face].Left, mesh.Faces[face].Normal);
        Span<Source> sources = stackalloc Source[stencil.Terms.Length + 1];
        double peak = wave.Cells[cargo][stencil.Cell].Maxwellian.Peak;

        // An inclined mirror interpolates between nodes on both sides of those that graze it.
        bool readsAll = wave.Flux.Emitters.ConditionOf(face).Reflects;
        Conserved flux = default;
        foreach (Sector sector in grid.Sectors)
        {
            Blocks blocks = sector.Blocks;
            if (!readsAll && !sector.Crosses(normal))
            {
                continue;
            }

            Table<Lanes> part = grid.Part(f.Values[cargo], blocks);
            for (int k = 0, row = thread * widest; k < sources.Length; k++, row++)
            {
                Term term = k == 0 ? new(stencil.Cell, 0, 0, 0) : stencil.Terms[k - 1];
                ref readonly CellWave cell = ref wave.Cells[cargo][term.Cell];
                ParticleReconstruction.Prepare(cell, blocks, part[term.Cell], planes[row], unlagged[row]);
                sources[k] =
                    Source.Of(unlagged, planes, row, cell, grid.FirstLayer(blocks.First), term.Backward, term.Forward);
            }

            ParticleStep step = wave.Flux.ParticleStep(face);
            new ParticleReconstruction(grid, blocks, sources, isLine: false, part[stencil.Cell], peak, step)
                .Extrapolate(blocks.Count, values[grid.StartOf(blocks)..]);
            flux += grid.FluxAlong(normal, blocks, values[grid.StartOf(blocks)..]);
        }

        return cargo.Counted(flux);
    }
}
