using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>Brings results from the ranks to rank 0, in the mesh's order.</summary>
internal static class Collector
{
    public static Solution? Solution(LocalMesh mesh, IReadOnlyList<BoundaryCondition> conditions, IFlow flow)
    {
        flow.Measure();
        Numbered<CellResult>[]? cells = Gather(mesh.Ranks, Enumerable.Range(0, mesh.Owned)
            .Select(cell => new Numbered<CellResult>(mesh.Subdomain.Cells[cell], flow.CellResult(cell))));
        Numbered<Crossing>[]? faces = Gather(mesh.Ranks, Enumerable.Range(mesh.InteriorFaces, mesh.BoundaryFaces)
            .Select(face =>
            {
                LocalFace f = mesh.Faces[face];
                Conserved flux = flow.Flux(face);
                Vec3 own = conditions[f.Boundary].SlidingAt(f.Centre, f.Normal);
                double heat = flux.Boosted(-own).Energy;
                return new Numbered<Crossing>(
                    f.Index, new(flux.Mass, flux.Momentum, heat, flow.EmittedTemperature(face)));
            }));

        // Both ranks have a face between them, and its left cell's sends it.
        Numbered<FaceFlux>[]? fluxes = Gather(mesh.Ranks, Enumerable.Range(0, mesh.Faces.Length)
            .Where(face => mesh.Faces[face].Left.Cell < mesh.Owned)
            .Select(face => (mesh.Faces[face].Index, Flux: flow.Flux(face)))
            .Select(f => new Numbered<FaceFlux>(f.Index, new(f.Flux.Mass, f.Flux.Momentum, f.Flux.Energy))));
        return cells is null || faces is null || fluxes is null ? null : new(
            [.. cells.Select(cell => cell.Value)],
            [.. faces.Select(f => new SurfaceResult(
                (int)f.Number, f.Value.Mass, f.Value.Traction, f.Value.Heat, f.Value.Temperature))])
        {
            Fluxes = fluxes.ToDictionary(face => (int)face.Number, face => face.Value),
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

    // The records hold doubles only, so they travel as such.
    private static Numbered<T>[]? Gather<T>(ICommunicator ranks, IEnumerable<Numbered<T>> own)
        where T : unmanaged =>
        ranks.Gather(MemoryMarshal.Cast<Numbered<T>, double>(own.ToArray()))?
            .SelectMany(values => MemoryMarshal.Cast<double, Numbered<T>>(values).ToArray())
            .OrderBy(item => item.Number)
            .ToArray();

    private readonly record struct Numbered<T>(double Number, T Value)
        where T : unmanaged;

    private readonly record struct Crossing(double Mass, Vec3 Traction, double Heat, double Temperature);
}
