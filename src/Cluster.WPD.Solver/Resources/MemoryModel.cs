namespace Cluster.WPD.Solver;

/// <summary>What a rank allocates, term by term, without allocating it.</summary>
internal static class MemoryModel
{
    // Every rank of a job is estimated, and sorting the nodes for each would take long.
    private static readonly ConditionalWeakTable<Problem, Sector[]> Sectors = [];

    public static long Bytes(Problem problem, int owned, int halo, int boundaryFaces, int threads)
    {
        // Stencils, macroscopic fields, the multigrid and the Krylov basis. A volume has half as many faces again, a
        // field more, and on tetrahedra stencils three times as wide.
        double cells = (double)owned + halo;
        int cargoes = problem.Gas.Rotor is null ? 1 : 2;
        double bytes = cells * (400 + (problem.Solver.IsAccelerated ? 4200 + 1500 * cargoes : 2600))
            * (!problem.Geometry.IsSpatial ? 1 : problem.Outline.HasLines ? 1.45 : 1.7);

        // The band of the multigrid's last level, which in the plane has up to 450 nodes.
        bytes += problem.Solver.IsAccelerated && !problem.Geometry.IsSpatial
            ? 2 * 200 * Math.Pow(Math.Min(cells, 450), 1.5)
            : 0;
        if (problem.Solver.Scheme == Scheme.Ns)
        {
            return (long)bytes;
        }

        VelocityBox box = problem.Velocity;
        bool turns = problem.Geometry.IsRevolved;
        Sector[] sectors = Sectors.GetValue(problem, _ => [.. NodeOrder.Of(box, turns).Sectors]);
        long vector = sizeof(double) * Lanes.Count, layers = (box.NodesZ + 1) / 2, blocks = sectors[^1].Blocks.End;
        double plane = blocks * Lanes.Count / (box.IsFolded ? 1 : 2), field = Arena.RowBytes(blocks * layers * vector);

        // f, with its halo and that halo's buffers, and the boundary fluxes.
        bytes += cargoes * field * (cells + 0.75 * halo + boundaryFaces);

        // The sector in hand: residual, increment, planes and rates. Each thread has room for its largest share.
        bytes += Enumerable.Range(0, threads)
            .Select(thread => vector * sectors.Max(sector => sector.Share(thread, threads).Count))
            .Sum(share => (2 * cells + boundaryFaces) * Arena.RowBytes(share * layers)
                + 2 * cells * Arena.RowBytes(share));

        // The Maxwellians of two faces and twice a cell, one more for inelastic collisions, those of the boundary, and
        // each thread's sums and scratch.
        double maxwellian = sizeof(double) * (box.AxisNodes + 24) + 350;
        bytes += cells * ((5 * cargoes - 1) * maxwellian + 320.0 * threads) + 4 * field * threads;
        bytes += 2 * cargoes * maxwellian * boundaryFaces;

        // A volume's third face, and its longer polynomials.
        bytes += problem.Geometry.IsSpatial ? 5 * cargoes * maxwellian * cells : 0;
        bytes += problem.Solver.IsAccelerated ? 0 : cargoes * field * owned;
        bytes += turns ? field * (cargoes * owned + threads) : 0;
        // At worst, each face of a wall that scatters has its own kernel between the two halves of the plane.
        int kernels = problem.Outline.Faces
            .Where(face => problem.Boundaries[face.Boundary] is Wall { NormalAccommodation: not null })
            .DistinctBy(face => (face.Normal, problem.Boundaries[face.Boundary].Given(face))).Count();
        bytes += Math.Min(kernels, boundaryFaces) * 2 * plane * plane;
        if (problem.Collision == CollisionModel.Boltzmann)
        {
            // The remainder, the kernel's weights, and each thread's arrays for the transforms.
            int directions = problem.CollisionDirections * ((problem.CollisionDirections + 1) / 2);
            bytes += 0.5 * field * owned + (box.IsStretched
                ? 30e3 * directions + (8 * field + 0.7e6) * threads
                : field * (2 * directions + 4 + 19 * threads));
        }

        return (long)bytes;
    }
}
