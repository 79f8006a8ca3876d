using Cluster.WPD.Partitioning;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Audits an answer that is written from formulas, and so is as right or as wrong as a test wants.</summary>
internal static class MadeUp
{
    public static string[] Warnings(
        Problem problem, Func<Vec3, GasState> gas, Func<Face, SurfaceResult>? surface = null) =>
        Warnings(problem, at => new CellResult { State = gas(at) }, surface);

    /// <summary>Those of one rank, which must be those of three too. The made-up flows need not balance.</summary>
    public static string[] Warnings(
        Problem problem, Func<Vec3, CellResult> cell, Func<Face, SurfaceResult>? surface = null)
    {
        surface ??= face =>
            new() { Temperature = problem.Boundaries[face.Boundary].Given(face)?.Temperature ?? 0 };
        string[] On(int size)
        {
            string[][] said = new string[size][];
            int[] partition = Partitioner.Split(problem.Mesh, size);
            InProcessRanks.Run(size, ranks =>
            {
                MeshPart part = LocalMesh.Splitter(problem.Part, partition, problem.Solver).PartOf(ranks.Rank);
                Solution solution = new(
                    [.. part.Mesh.Centres.Take(part.Owned).Select(cell)],
                    [
                        .. from face in part.BoundaryFaces
                           where problem.Boundaries[part.Mesh.Faces[face].Boundary] is not Axis
                           select surface(part.Mesh.Faces[face]) with { Face = part.Faces[face] },
                    ])
                { Ranks = ranks };
                said[ranks.Rank] =
                    [.. Audit.Of(problem with { Part = part }, solution).Where(text => !text.Contains("to cancel"))];
            });
            return said[0];
        }

        string[] alone = On(1);
        Assert.Equal(alone, On(3));
        return alone;
    }
}
