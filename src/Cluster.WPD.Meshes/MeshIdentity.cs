using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Cluster.WPD.Meshes;

/// <summary>Hashes a mesh's cells. Checkpoints store the result, so a change here makes them unreadable.</summary>
internal static class MeshIdentity
{
    public static string Of(Mesh mesh)
    {
        (Vec3 min, Vec3 max) = Plane.Bounds(mesh.Points);
        Vec3 size = max - min;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<long>([Coarsen(Math.Log(size.X)), Coarsen(Math.Log(size.Y))]));
        hash.AppendData(MemoryMarshal.AsBytes(mesh.CellStarts.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(mesh.CellPoints.AsSpan()));
        long[] xs = Array.ConvertAll(mesh.Points, point => Coarsen(point.X / size.X));
        long[] ys = Array.ConvertAll(mesh.Points, point => Coarsen(point.Y / size.Y));
        hash.AppendData(MemoryMarshal.AsBytes(xs.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(ys.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));
    }

    // The irrational offset keeps round numbers, which meshes are full of, away from the steps.
    private static long Coarsen(double value) => (long)Math.Floor(value * 1e6 + 1 / Math.PI);
}
