namespace Cluster.WPD.Solver;

/// <summary>What a rank allocates, term by term, without allocating it.</summary>
internal static class MemoryModel
{
    public static long Bytes(Problem problem, int owned, int halo, int boundaryFaces, int threads)
    {
        // Stencils, macroscopic fields, the multigrid and the Krylov basis. A volume has half as many faces again, a
        // field more, and on tetrahedra stencils three times as wide.
        double cells = (double)owned + halo;
        int cargoes = problem.Gas.Rotor is null ? 1 : 2;
        double bytes = cells * (400 + (problem.Solver.IsAccelerated ? 4200 + 1500 * cargoes : 2200))
            * (!problem.Geometry.IsSpatial ? 1 : problem.Outline.HasLines ? 1.45 : 1.7);
        if (problem.Solver.Scheme == Scheme.Ns)
        {
            return (long)bytes;
        }

        VelocityBox box = problem.Velocity;
        static int Padded(int nodes) => (nodes + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        bool turns = problem.Geometry.IsRevolved;
        int across = turns ? box.Cells.X.Nodes.CountBy(x => x >= 0).Sum(side => Padded(side.Value)) : box.NodesX;
        double plane = (double)across * box.NodesY, field = sizeof(double) * plane * box.Layers;

        // f, with its halo and that halo's buffers, and the boundary fluxes.
        bytes += cargoes * field * (cells + 0.75 * halo + boundaryFaces);

        // The sector in hand: residual, increment, planes and rates.
        bytes += (cells + boundaryFaces) * (2 * field + 4 * sizeof(double) * plane) / VelocityGrid.SectorCount(box);

        // The Maxwellians of two faces and twice a cell, one more for inelastic collisions, and each thread's sums and
        // scratch.
        double maxwellian = sizeof(double) * (box.AxisNodes + 24) + 350;
        bytes += cells * ((5 * cargoes - 1) * maxwellian + 320.0 * threads) + 4 * field * threads;

        // A volume's third face, its longer polynomials, and the waves of the many faces on its boundary.
        bytes += problem.Geometry.IsSpatial ? cargoes * maxwellian * (5 * cells + 2 * boundaryFaces) : 0;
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
