namespace Cluster.WPD.Storage;

/// <summary>What <see cref="GridWriter"/> wrote, open to read. Values come a slab at a time.</summary>
internal sealed class GridFile : IDisposable
{
    private const int SlabRows = 1 << 14;

    private readonly Hdf5File file;

    private GridFile(string path) => file = Hdf5File.OpenToRead(path);

    /// <summary>Reads from a file, and names it if that fails.</summary>
    public static T Read<T>(string path, Func<GridFile, T> read)
    {
        try
        {
            using GridFile grid = Open(path);
            return read(grid);
        }
        catch (IOException error)
        {
            throw new BadInputException($"{path} is damaged: {error.Message.TrimEnd('.')}.", error);
        }
    }

    public static GridFile Open(string path) => new(path);

    public bool Has(string name) => file.Has(name);

    /// <summary>A dataset's values, or one component of its vectors.</summary>
    public IEnumerable<double> Values(string name, int component = 0)
    {
        using Hdf5Table table = file.OpenTable(name);
        for (long first = 0; first < table.Rows; first += SlabRows)
        {
            double[] slab = table.ReadFrom(first, SlabRows);
            for (long at = component; at < slab.Length; at += table.Width)
            {
                yield return slab[at];
            }
        }
    }

    /// <summary>A column of cells.csv or vorticity.csv.</summary>
    public IEnumerable<double> Column(string name) =>
        Array.IndexOf(ResultFiles.Axes, name) is >= 0 and int axis ? Values("centres", axis) : Values(name);

    /// <summary>Some columns side by side.</summary>
    public IEnumerable<CsvRow> Rows(string[] names)
    {
        IEnumerator<double>[] columns = [.. names.Select(name => Column(name).GetEnumerator())];
        try
        {
            while (columns.All(column => column.MoveNext()))
            {
                yield return new(null, Array.ConvertAll(columns, column => column.Current));
            }
        }
        finally
        {
            Array.ForEach(columns, column => column.Dispose());
        }
    }

    public Vec3[] Vectors(string name) =>
        [.. Values(name, 0).Zip(Values(name, 1), Values(name, 2)).Select(v => new Vec3(v.First, v.Second, v.Third))];

    /// <summary>The points of each cell.</summary>
    public IEnumerable<int[]> Cells()
    {
        using Hdf5Table points = file.OpenTable("points");
        return Topology.Cells(Values("topology"), points.Rows);
    }

    public void Dispose() => file.Dispose();
}
