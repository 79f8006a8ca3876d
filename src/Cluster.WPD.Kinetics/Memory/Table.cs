using System.Diagnostics;

namespace Cluster.WPD.Kinetics;

/// <summary>Rows of native memory in an <see cref="Arena"/>, with 64-bit offsets. A phase-space field has a row per cell.</summary>
internal readonly unsafe struct Table<T>(byte* memory, int rows, int width, long stride)
    where T : unmanaged
{
    public int Rows => rows;

    public int Width => width;

    public T* this[int row]
    {
        [MethodImpl(Inline)]
        get
        {
            Debug.Assert((uint)row < (uint)rows, "The row lies outside the table.");
            return (T*)(memory + row * stride);
        }
    }

    public Span<T> Row(int row) => new(this[row], width);

    /// <summary>The same rows, from a column on.</summary>
    public Table<T> From(int column) => new(memory + (long)column * sizeof(T), rows, width - column, stride);
}
