using System.Collections;

namespace Cluster.WPD.Meshes;

/// <summary>The points of a face: two ends in the plane, or else three or four corners.</summary>
internal readonly struct Corners(int a, int b, int c = -1, int d = -1) : IReadOnlyList<int>
{
    public int Length => c < 0 ? 2 : d < 0 ? 3 : 4;

    int IReadOnlyCollection<int>.Count => Length;

    /// <summary>The same for every way round the face, and from whichever corner. The least corner is first.</summary>
    public UInt128 Key
    {
        get
        {
            int least = IndexOfLeast(), count = Length;
            int next = this[(least + 1) % count], last = this[(least + count - 1) % count];
            int across = count == 4 ? this[(least + 2) % 4] : -1;
            return new(Pack(this[least], across), Pack(Math.Min(next, last), Math.Max(next, last)));
        }
    }

    /// <summary>Tells apart the two ways round a face.</summary>
    public bool IsAscending => Length == 2
        ? a < b
        : this[(IndexOfLeast() + 1) % Length] < this[(IndexOfLeast() + Length - 1) % Length];

    public int Least => (int)Math.Min(Math.Min((uint)a, (uint)b), Math.Min((uint)c, (uint)d));

    public int this[int index] => index switch { 0 => a, 1 => b, 2 => c, _ => d };

    public static Corners Of(ReadOnlySpan<int> ring) =>
        new(ring[0], ring[1], ring.Length > 2 ? ring[2] : -1, ring.Length > 3 ? ring[3] : -1);

    /// <summary>A face without the corners that repeat the one before, or null if it has no area left.</summary>
    public static Corners? Distinct(ReadOnlySpan<int> ring)
    {
        Span<int> kept = [-1, -1, -1, -1];
        int count = 0;
        for (int k = 0; k < ring.Length; k++)
        {
            if (!kept.Contains(ring[k]))
            {
                kept[count++] = ring[k];
            }
            else if (ring[k] != ring[k - 1] && ring[k] != ring[(k + 1) % ring.Length])
            {
                return null;
            }
        }

        return count < 3 ? null : Of(kept);
    }

    /// <summary>The entries of a list at these indices.</summary>
    public Corners In(ReadOnlySpan<int> list) => new(list[a], list[b], c < 0 ? -1 : list[c], d < 0 ? -1 : list[d]);

    public bool Contains(int point) => a == point || b == point || c == point || d == point;

    public Enumerator GetEnumerator() => new(this);

    IEnumerator<int> IEnumerable<int>.GetEnumerator()
    {
        foreach (int corner in this)
        {
            yield return corner;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<int>)this).GetEnumerator();

    private static ulong Pack(int high, int low) => ((ulong)(uint)high << 32) | (uint)low;

    private int IndexOfLeast() => Least is int least && a == least ? 0 : b == least ? 1 : c == least ? 2 : 3;

    internal struct Enumerator(Corners corners)
    {
        private int index = -1;

        public readonly int Current => corners[index];

        public bool MoveNext() => ++index < corners.Length;
    }
}
