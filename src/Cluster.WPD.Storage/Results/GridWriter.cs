using System.Xml.Linq;
using Cluster.WPD.Parallel;

namespace Cluster.WPD.Storage;

/// <summary>Has all ranks write a grid to one HDF5 file, with the XDMF by which ParaView and VisIt read it.</summary>
internal sealed class GridWriter
{
    private readonly GridShare grid;
    private readonly ICommunicator ranks;
    private readonly GridColumn points;
    private readonly long topologyLength;
    private readonly int longestEntry;

    private GridWriter(GridShare grid, ICommunicator ranks)
    {
        this.grid = grid;
        this.ranks = ranks;
        points = GridColumn.Vector("points", grid.PointAt);
        int[] lengths = [.. Enumerable.Range(0, grid.Cells.OwnRows).Select(cell => EntryOf(cell).Length)];
        topologyLength = (long)ranks.Sum(lengths.Sum(length => (long)length));
        longestEntry = (int)ranks.Max(lengths.DefaultIfEmpty().Max());
    }

    /// <summary>Collective. A failure is thrown on every rank, and leaves no part of a file.</summary>
    public static void Write(string path, GridShare grid, ICommunicator ranks) =>
        new GridWriter(grid, ranks).Write(path);

    /// <summary>For a grid that this rank holds whole.</summary>
    public static void Write(string path, GridShare grid) => Write(path, grid, new SerialCommunicator());

    private void Write(string path)
    {
        using SharedFile shared = new(path, ranks);
        shared.Fill(LayOut, file =>
        {
            WriteColumn(shared, file, grid.Points, points);
            WriteTopology(shared, file);
            Array.ForEach(grid.Columns, column => WriteColumn(shared, file, grid.Cells, column));
        });
        shared.OnFirstRank(() => ResultFiles.Replace(ResultFiles.Xdmf(path), Describe(Path.GetFileName(path)).Save));
    }

    private int[] EntryOf(int cell) => Topology.Entry(grid.Dimensions, grid.CornersOf(cell));

    private void LayOut(Hdf5File file)
    {
        file.CreateTable<double>(points.Name, Shape(grid.Points, points));
        file.CreateTable<int>("topology", topologyLength);
        Array.ForEach(grid.Columns, column => file.CreateTable<double>(column.Name, Shape(grid.Cells, column)));
        grid.Annotate?.Invoke(file);
    }

    private void WriteColumn(SharedFile shared, Hdf5File file, Blocks blocks, GridColumn column)
    {
        for (int round = 0; round < blocks.Rounds; round++)
        {
            WriteBlock(
                shared, file, column.Name, blocks.Start(round, ranks.Rank),
                blocks.Deal(round, column.Width, column.Read));
        }
    }

    /// <summary>Entries travel padded to one length, and each block's place follows from those before it.</summary>
    private void WriteTopology(SharedFile shared, Hdf5File file)
    {
        long written = 0;
        for (int round = 0; round < grid.Cells.Rounds; round++)
        {
            double[] padded = grid.Cells.Deal(round, longestEntry, (cell, values) =>
            {
                values.Fill(-1);
                Array.ConvertAll(EntryOf(cell), number => (double)number).CopyTo(values);
            });
            int[] block = [.. padded.Where(number => number >= 0).Select(number => (int)number)];
            double[] lengths = new double[ranks.Size];
            lengths[ranks.Rank] = block.Length;
            ranks.AllReduce(lengths, Reduction.Sum);
            WriteBlock(shared, file, "topology", written + (long)lengths[..ranks.Rank].Sum(), block);
            written += (long)lengths.Sum();
        }
    }

    private static void WriteBlock<T>(SharedFile shared, Hdf5File file, string name, long first, T[] block)
        where T : unmanaged => shared.OnEveryRank(() =>
        {
            using Hdf5Table table = file.OpenTable(name);
            table.WriteFrom<T>(first, block);
        });

    private static long[] Shape(Blocks blocks, GridColumn column) =>
        column.Width == 1 ? [blocks.Rows] : [blocks.Rows, column.Width];

    private XElement Describe(string file)
    {
        XElement Item(string name, bool isWhole, params long[] shape) => new("DataItem",
            new XAttribute("Format", "HDF"), new XAttribute("NumberType", isWhole ? "Int" : "Float"),
            new XAttribute("Precision", isWhole ? sizeof(int) : sizeof(double)),
            new XAttribute("Dimensions", string.Join(' ', shape)), $"{file}:/{name}");

        XElement content = new("Grid", new XAttribute("Name", grid.Name), new XAttribute("GridType", "Uniform"),
            new XElement("Topology", new XAttribute("TopologyType", "Mixed"),
                new XAttribute("NumberOfElements", grid.Cells.Rows), Item("topology", true, topologyLength)),
            new XElement("Geometry", new XAttribute("GeometryType", "XYZ"),
                Item(points.Name, false, Shape(grid.Points, points))),
            grid.Columns.Where(column => column.IsShown).Select(column => new XElement("Attribute",
                new XAttribute("Name", column.Name),
                new XAttribute("AttributeType", column.Width == 1 ? "Scalar" : "Vector"),
                new XAttribute("Center", "Cell"), Item(column.Name, false, Shape(grid.Cells, column)))));

        // meshio reads a mixed topology only in version 3. VTK's reader of version 2 takes that too.
        return new("Xdmf", new XAttribute("Version", "3.0"), new XElement("Domain", content));
    }
}
