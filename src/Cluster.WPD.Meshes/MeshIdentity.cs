using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Cluster.WPD.Meshes;

/// <summary>Hashes a mesh's cells. Checkpoints store the result, so a change here makes them unreadable.</summary>
internal static class MeshIdentity
{
    private const char Separator = '+';

    /// <summary>The hash of the cells as they were drawn, and then that of the plates if there are any.</summary>
    public static string Of(Mesh mesh)
    {
        (int[] sides, int[] originals) = mesh.Plates;
        if (sides.Length == 0)
        {
            return OfCells(mesh, mesh.Points, mesh.CellPoints);
        }

        int drawn = mesh.Points.Length - originals.Length;
        int[] corners = Array.ConvertAll(mesh.CellPoints, point => point < drawn ? point : originals[point - drawn]);
        return OfCells(mesh, mesh.Points[..drawn], corners) + Separator
            + Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(sides.AsSpan())), 0, 8);
    }

    public static string CellsIn(string identity) => identity.Split(Separator)[0];

    private static string OfCells(Mesh mesh, Vec3[] points, int[] cellPoints)
    {
        (Vec3 min, Vec3 max) = Space.Bounds(points);
        double[] sizes = [.. Enumerable.Range(0, mesh.Dimensions).Select(axis => (max - min).Along(axis))];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<long>([.. sizes.Select(size => Coarsen(Math.Log(size)))]));
        hash.AppendData(MemoryMarshal.AsBytes(mesh.CellStarts.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(cellPoints.AsSpan()));
        foreach ((int axis, double size) in sizes.Index())
        {
            long[] coordinates = Array.ConvertAll(points, point => Coarsen(point.Along(axis) / size));
            hash.AppendData(MemoryMarshal.AsBytes(coordinates.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));
    }

    // The irrational offset keeps round numbers, which meshes are full of, away from the steps.
    private static long Coarsen(double value) => (long)Math.Floor(value * 1e6 + 1 / Math.PI);
}
