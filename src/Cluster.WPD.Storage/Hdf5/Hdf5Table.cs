using System.Runtime.InteropServices;
using static Cluster.WPD.Storage.H5;
using static Cluster.WPD.Storage.Hdf5Id;

namespace Cluster.WPD.Storage;

/// <summary>An open dataset of numbers in rows. A vector has rows of one value.</summary>
internal sealed unsafe class Hdf5Table : IDisposable
{
    private const int MaxDimensions = 32;

    private readonly Hdf5Id dataset;
    private readonly int dimensions;

    public Hdf5Table(Hdf5Id dataset)
    {
        this.dataset = dataset;
        using Hdf5Id space = new(H5Dget_space(dataset));
        using Hdf5Id type = new(H5Dget_type(dataset));
        Span<long> sizes = stackalloc long[MaxDimensions];
        dimensions = H5Sget_simple_extent_dims(space, sizes, null);
        if (dimensions is not (1 or 2))
        {
            dataset.Dispose();
            throw new IOException($"a table has {dimensions} dimensions");
        }

        Rows = sizes[0];
        Width = dimensions == 2 ? sizes[1] : 1;
        ValueBytes = (int)H5Tget_size(type);
    }

    public long Rows { get; }

    public long Width { get; }

    public int ValueBytes { get; }

    public static long TypeOf<T>() => Hdf5Library.Constant(Type.GetTypeCode(typeof(T)) switch
    {
        TypeCode.Double => "H5T_NATIVE_DOUBLE",
        TypeCode.Single => "H5T_NATIVE_FLOAT",
        TypeCode.Int32 => "H5T_NATIVE_INT32",
        TypeCode.UInt32 => "H5T_NATIVE_UINT32",
        TypeCode.Int64 => "H5T_NATIVE_INT64",
        _ => throw new NotSupportedException($"No table holds {typeof(T)}."),
    });

    public void WriteAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, Rows * Width);
        if (!values.IsEmpty)
        {
            CheckWrite(H5Dwrite(dataset, TypeOf<T>(), Default, Default, Default, MemoryMarshal.AsBytes(values)));
        }
    }

    public double[] ReadAll()
    {
        double[] values =
            Rows * Width <= int.MaxValue / sizeof(double)
                ? new double[Rows * Width]
                : throw new IOException("a table is too long");
        if (values.Length > 0)
        {
            Check(
                H5Dread(dataset, TypeOf<double>(), Default, Default, Default, MemoryMarshal.AsBytes(values.AsSpan())));
        }

        return values;
    }

    /// <summary>Writes the given rows, which ascend, from the start of the buffer.</summary>
    public void Write<T>(ReadOnlySpan<int> rows, ReadOnlySpan<T> buffer)
        where T : unmanaged
    {
        using Hdf5Id inMemory = Packed(rows.Length, buffer.Length), inFile = Select(rows);
        CheckWrite(H5Dwrite(dataset, TypeOf<T>(), inMemory, inFile, Default, MemoryMarshal.AsBytes(buffer)));
    }

    /// <summary>Reads the given rows, which ascend, to the start of the buffer.</summary>
    public void Read<T>(ReadOnlySpan<int> rows, Span<T> buffer)
        where T : unmanaged
    {
        using Hdf5Id inMemory = Packed(rows.Length, buffer.Length), inFile = Select(rows);
        Check(H5Dread(dataset, TypeOf<T>(), inMemory, inFile, Default, MemoryMarshal.AsBytes(buffer)));
    }

    /// <summary>Writes a run of rows.</summary>
    public void WriteFrom<T>(long first, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        int rows = (int)(values.Length / Width);
        if (rows > 0)
        {
            using Hdf5Id inMemory = Packed(rows, values.Length), inFile = Run(first, rows);
            CheckWrite(H5Dwrite(dataset, TypeOf<T>(), inMemory, inFile, Default, MemoryMarshal.AsBytes(values)));
        }
    }

    /// <summary>Reads a run of at most so many rows.</summary>
    public double[] ReadFrom(long first, int most)
    {
        int rows = (int)Math.Min(most, Rows - first);
        double[] values = new double[rows * Width];
        using Hdf5Id inMemory = Packed(rows, values.Length), inFile = Run(first, rows);
        Check(H5Dread(dataset, TypeOf<double>(), inMemory, inFile, Default, MemoryMarshal.AsBytes(values.AsSpan())));
        return values;
    }

    public void Dispose() => dataset.Dispose();

    private Hdf5Id Packed(int rows, int room)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows * Width, room);
        Hdf5Id space = dimensions == 2 ? Space(rows, Width) : Space(rows);
        if (rows == 0)
        {
            Check(H5Sselect_none(space));
        }

        return space;
    }

    private Hdf5Id Run(long first, int rows)
    {
        const int Set = 0;
        Hdf5Id space = new(H5Dget_space(dataset));
        Check(H5Sselect_hyperslab(space, Set, [first, 0], null, [rows, Width], null));
        return space;
    }

    /// <summary>The rows as a union of runs.</summary>
    private Hdf5Id Select(ReadOnlySpan<int> rows)
    {
        const int Or = 1;
        Hdf5Id space = new(H5Dget_space(dataset));
        Check(H5Sselect_none(space));
        for (int first = 0, end = 1; first < rows.Length; first = end++)
        {
            while (end < rows.Length && rows[end] == rows[end - 1] + 1)
            {
                end++;
            }

            Check(H5Sselect_hyperslab(space, Or, [rows[first], 0], null, [end - first, Width], null));
        }

        return space;
    }
}
