using System.Runtime.InteropServices;

namespace Cluster.WPD.Kinetics;

/// <summary>Owns aligned, zeroed native memory, and frees all of it at once.</summary>
internal sealed unsafe partial class Arena : IDisposable
{
    private const int CacheLine = 64, HugePage = 2 << 20, AdviseHugePages = 14;

    private readonly List<nint> blocks = [];

    /// <summary>How much has been allocated.</summary>
    public long Bytes { get; private set; }

    /// <summary>
    /// What a table's row of so many bytes takes. An odd count of cache lines keeps the same node of successive cells
    /// out of one cache set.
    /// </summary>
    public static long RowBytes(long bytes) => ((bytes + CacheLine - 1) / CacheLine | 1) * CacheLine;

    public Table<T> Table<T>(int rows, int width)
        where T : unmanaged
    {
        long stride = RowBytes((long)width * sizeof(T));
        nuint bytes = (nuint)(Math.Max(rows, 1) * stride);
        void* memory = NativeMemory.AlignedAlloc(bytes, bytes < 4 * HugePage ? (nuint)CacheLine : HugePage);
        if (bytes >= 4 * HugePage && OperatingSystem.IsLinux())
        {
            // A stencil reads rows that lie far apart, each on a small page of its own. A refusal costs only speed.
            _ = Advise(memory, bytes, AdviseHugePages);
        }

        blocks.Add((nint)memory);
        Bytes += (long)bytes;
        NativeMemory.Clear(memory, bytes);
        return new Table<T>((byte*)memory, rows, width, stride);
    }

    public T* Array<T>(int length)
        where T : unmanaged => Table<T>(1, length).Start(0);

    public void Dispose()
    {
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        blocks.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* memory, nuint bytes, int advice);
}
