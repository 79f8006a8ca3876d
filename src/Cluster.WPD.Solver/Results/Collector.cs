using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>Brings results from the ranks to rank 0, in the mesh's order.</summary>
internal static unsafe class Collector
{
    public static Solution? Solution(Domain domain, IFlow flow)
    {
        flow.Measure();
        LocalMesh mesh = domain.Mesh;
        Numbered<CellResult>[]? cells = Gather(domain.Ranks, Enumerable.Range(0, mesh.Owned).Select(cell => new Numbered<CellResult>(mesh.Subdomain.Cells[cell], flow.CellResult(cell))));
        Numbered<(double Mass, Vec3 Momentum, double Energy)>[]? faces = Gather(domain.Ranks, Enumerable.Range(mesh.InteriorFaces, mesh.BoundaryFaces).Select(face =>
            new Numbered<(double, Vec3, double)>(mesh.Faces[face].Index, (flow.Flux(face).Mass, flow.Flux(face).Momentum, flow.Flux(face).Energy))));
        if (cells is null || faces is null)
        {
            return null;
        }

        return new([.. cells.Select(cell => cell.Value)], [.. faces.Select(face =>
        {
            Face f = domain.Problem.Mesh.Faces[(int)face.Number];
            Vec3 sliding = domain.Problem.Boundaries[f.Boundary] is Wall wall ? wall.SlidingAlong(f.Normal) : default;
            return new SurfaceResult((int)face.Number, face.Value.Mass, face.Value.Momentum, face.Value.Energy - sliding.Dot(face.Value.Momentum));
        })]);
    }

    public static double[]? Reduced(Domain domain, Distribution f, int globalCell)
    {
        VelocityGrid grid = domain.Grid;
        int cell = Array.BinarySearch(domain.Mesh.Subdomain.Cells, 0, domain.Mesh.Owned, globalCell);
        double[] reduced = cell < 0 ? [] : [.. grid.Offsets.Select(offset =>
            Enumerable.Range(0, grid.Layers).Sum(z => grid.AxisZ.Weight(z) * ((double*)f[cell])[offset + z * Lanes.Count]))];
        return domain.Ranks.Gather(reduced)?.First(values => values.Length > 0);
    }

    public static double EdgeMass(Domain domain, Distribution f)
    {
        VelocityGrid grid = domain.Grid;
        (int countX, int countY) = (grid.AxisX.Count, grid.AxisY.Count);
        int[] rim = [.. grid.Offsets.Where((_, node) => node % countX == 0 || node % countX == countX - 1 || node < countX || node >= countX * (countY - 1))];
        double largest = 0;
        for (int cell = 0; cell < domain.Mesh.Owned; cell++)
        {
            double mass = 0;
            for (int z = 0; z < grid.Layers; z++)
            {
                foreach (int offset in z == grid.Layers - 1 ? grid.Offsets : rim)
                {
                    mass += grid.Layer[z].Weight * ((double*)f[cell])[offset + z * Lanes.Count];
                }
            }

            largest = Math.Max(largest, Math.Abs(mass) / f.States[cell].Density);
        }

        return domain.Ranks.Max(largest);
    }

    // The records hold doubles only, so they travel as such.
    private static Numbered<T>[]? Gather<T>(ICommunicator ranks, IEnumerable<Numbered<T>> own)
        where T : unmanaged =>
        ranks.Gather(MemoryMarshal.Cast<Numbered<T>, double>(own.ToArray()))?
            .SelectMany(values => MemoryMarshal.Cast<double, Numbered<T>>(values).ToArray())
            .OrderBy(item => item.Number)
            .ToArray();

    private readonly record struct Numbered<T>(double Number, T Value)
        where T : unmanaged;
}
