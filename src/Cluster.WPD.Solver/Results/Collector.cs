namespace Cluster.WPD.Solver;

/// <summary>Takes the results out of a flow.</summary>
internal static class Collector
{
    public static Solution Solution(Problem problem, LocalMesh mesh, IFlow flow)
    {
        flow.Measure();
        SurfaceResult Crossing(int face)
        {
            LocalFace f = mesh.Faces[face];
            Conserved flux = flow.Load(face);
            double heat = flux.Boosted(-problem.Boundaries[f.Boundary].SlidingAt(f.Centre, f.Normal)).Energy;
            return new(f.Index, flux.Mass, flux.Momentum, heat, flow.EmittedTemperature(face));
        }

        FaceFlux[] fluxes = new FaceFlux[problem.Mesh.Faces.Length];
        for (int face = 0; face < mesh.Faces.Length; face++)
        {
            Conserved flux = flow.Flux(face);
            fluxes[mesh.Faces[face].InPart] = new(flux.Mass, flux.Momentum, flux.Energy);
        }

        return new(
            [.. Enumerable.Range(0, mesh.Owned).Select(flow.CellResult)],
            [.. Enumerable.Range(mesh.InteriorFaces, mesh.BoundaryFaces).Select(Crossing)])
        {
            Ranks = mesh.Ranks,
            Fluxes = fluxes,
        };
    }

    public static double[]? Reduced(LocalMesh mesh, VelocityGrid grid, Distribution f, int globalCell)
    {
        int cell = Array.BinarySearch(mesh.Subdomain.Cells, 0, mesh.Owned, globalCell);
        return mesh.Ranks.Gather(cell < 0 ? [] : grid.Reduced(f[cell]))?.First(values => values.Length > 0);
    }

    public static double EdgeMass(LocalMesh mesh, VelocityGrid grid, Distribution f, double leastDensity) =>
        mesh.Ranks.Max(Enumerable.Range(0, mesh.Owned)
            .Max(cell => Math.Abs(grid.EdgeMass(f[cell])) / Math.Max(f.States[cell].Density, leastDensity)));
}
