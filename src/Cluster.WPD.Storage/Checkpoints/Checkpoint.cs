namespace Cluster.WPD.Storage;

/// <summary>
/// A checkpoint, open for reading. Each rank reads its own cells by itself, so damage that one rank finds leaves no
/// other waiting inside HDF5. Every fault is a <see cref="BadInputException"/> that names the file.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    private readonly Hdf5File file;

    private Checkpoint(string path, Hdf5File file, CheckpointHeader header)
    {
        Path = path;
        this.file = file;
        Header = header;
    }

    public string Path { get; }

    public CheckpointHeader Header { get; }

    /// <summary>For a reader on another mesh, the stored cell that stands for each that it reads.</summary>
    public IReadOnlyList<int>? StandIns { get; set; }

    public static Checkpoint Open(string path) => Reading(path, () =>
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            throw new BadInputException(
                $"The checkpoint '{path}' {(File.Exists(path) ? "is empty" : "does not exist")}.");
        }

        Hdf5File file = Hdf5File.OpenToRead(path);
        try
        {
            return file.Attribute("formatVersion") switch
            {
                >= 1 and <= CheckpointHeader.FormatVersion => new Checkpoint(path, file, CheckpointHeader.Read(file)),
                > CheckpointHeader.FormatVersion and long version => throw new BadInputException(
                    $"The checkpoint '{path}' has format version {version}, from a newer wpd; "
                        + $"this one reads up to version {CheckpointHeader.FormatVersion}."),
                _ => throw new BadInputException(
                    $"'{path}' is an HDF5 file, but not a checkpoint: it has no format version."),
            };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    });

    /// <summary>Whether a field of this name and width is stored.</summary>
    public bool Holds(string field, int width) => Reading(Path, () =>
    {
        if (!file.Has(Slab.ValuesPath(field)))
        {
            return false;
        }

        using Hdf5Table values = file.OpenTable(Slab.ValuesPath(field));
        return values.Width == width;
    });

    /// <summary>
    /// Hands over the values of the given cells, which ascend, each after its checksum has been verified.
    /// </summary>
    public void Read(string field, int width, IReadOnlyList<int> cells, CellWriter write)
    {
        if (StandIns is not { } standIns)
        {
            ReadRows(field, width, cells, write);
            return;
        }

        ILookup<int, int> readers = Enumerable.Range(0, cells.Count).ToLookup(place => standIns[place]);
        int[] rows = [.. readers.Select(row => row.Key).Order()];
        ReadRows(field, width, rows, (row, values) =>
        {
            foreach (int place in readers[rows[row]])
            {
                write(place, values);
            }
        });
    }

    public void Dispose() => file.Dispose();

    private void ReadRows(string field, int width, IReadOnlyList<int> cells, CellWriter write) => Reading(Path, () =>
    {
        using Hdf5Table values = file.OpenTable(Slab.ValuesPath(field));
        using Hdf5Table checksums = file.OpenTable(Slab.ChecksumsPath(field));
        if ((values.Rows, values.Width, checksums.Rows, checksums.Width) != (Header.Cells, width, Header.Cells, 1))
        {
            throw new IOException($"the field '{field}' has the wrong shape");
        }

        int[] rows = [.. cells];
        Slab slab = new(width, isSingle: values.ValueBytes == sizeof(float), rows.Length);
        for (int first = 0; first < rows.Length; first += slab.Capacity)
        {
            ReadOnlySpan<int> share = slab.Share(rows, first);
            slab.Read(values, checksums, share);
            for (int i = 0; i < share.Length; i++)
            {
                write(first + i, slab.IsIntact(i, share[i])
                    ? slab.Values(i)
                    : throw new IOException($"the field '{field}' does not match its checksum in cell {share[i]}"));
            }
        }

        return true;
    });

    private static T Reading<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (IOException exception)
        {
            throw new BadInputException(
                $"The checkpoint '{path}' is damaged or cannot be read: {exception.Message}.", exception);
        }
    }
}
