namespace Cluster.WPD.Meshes;

/// <summary>
/// The contents of a Plot3D file. Offsets and sizes count words in a text file, and bytes in a binary one.
/// </summary>
internal abstract class Plot3DNumbers
{
    public abstract long Length { get; }

    /// <summary>What <see cref="Length"/> counts.</summary>
    public abstract string Unit { get; }

    public abstract int IntegerSize { get; }

    public abstract IReadOnlyList<int> RealSizes { get; }

    /// <summary>How many numbers the first line or record holds, or zero if the file has neither.</summary>
    public int FirstRecordCount { get; protected set; }

    /// <summary>What is likely wrong with the file, should it fit no layout.</summary>
    public string? Damage { get; protected init; }

    /// <summary>The integer at an offset, or null if there is none.</summary>
    public abstract int? Integer(long offset);

    public abstract double Real(long offset, int size);
}
