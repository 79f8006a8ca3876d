using System.Globalization;
using CsvHelper;

namespace Cluster.WPD.Storage;

/// <summary>A row of a result table: perhaps a name of the user's, then numbers.</summary>
internal readonly record struct CsvRow(string? Label, double[] Numbers);

/// <summary>A result table, read back by column.</summary>
internal sealed class CsvTable
{
    // The escape, an apostrophe, keeps a spreadsheet from taking a name for a formula.
    private static readonly CsvWriterOptions Format = new()
    {
        NewLine = "\n",
        Injection = CsvInjection.Escape,
        FormatProvider = CultureInfo.InvariantCulture,
    };

    private readonly string path;
    private readonly Dictionary<string, double[]> columns;

    public CsvTable(string path, string[] labels, Dictionary<string, double[]> columns)
    {
        this.path = path;
        Labels = labels;
        this.columns = columns;
    }

    /// <summary>The first column, in a table that starts with names.</summary>
    public string[] Labels { get; }

    public int RowCount => columns.Values.First().Length;

    /// <summary>The names of the columns of numbers.</summary>
    public IReadOnlyCollection<string> Columns => columns.Keys;

    public double[] this[string column] =>
        columns.GetValueOrDefault(column) ?? throw new BadInputException($"{path} has no column {column}.");

    public static void Write(string path, string[] header, IEnumerable<CsvRow> rows) =>
        ResultFiles.Replace(path, file =>
        {
            using var csv = CsvWriter.Create(file, Format, leaveOpen: true);
            csv.WriteHeader(header);
            foreach (CsvRow row in rows)
            {
                if (row.Label is not null)
                {
                    csv.WriteField(row.Label);
                }

                foreach (double number in row.Numbers)
                {
                    csv.WriteField(number);
                }

                csv.EndRecord();
            }
        });

    public static CsvTable Read(string path, bool hasLabels = false)
    {
        try
        {
            using var csv = CsvReader.FromFile(path, new CsvReaderOptions { Separator = ',' });
            return Read(csv, path, first: hasLabels ? 1 : 0);
        }
        catch (CsvFormatException error)
        {
            throw new BadInputException($"{path} is damaged: it is not CSV.", error);
        }
    }

    public bool Has(string column) => columns.ContainsKey(column);

    /// <summary>The rows of each label, in the file's order.</summary>
    public IEnumerable<(string Label, int[] Rows)> Groups() =>
        Labels.Index().GroupBy(row => row.Item, row => row.Index).Select(group => (group.Key, group.ToArray()));

    private static CsvTable Read(CsvReader csv, string path, int first)
    {
        string[] header =
            csv.Headers.Count > first ? [.. csv.Headers] : throw new BadInputException($"{path} has no header.");
        List<string> labels = [];
        List<double>[] numbers = [.. header.Select(_ => new List<double>())];
        while (csv.Read())
        {
            for (int column = first; column < header.Length; column++)
            {
                numbers[column]
                    .Add(
                        csv.FieldCount == header.Length
                        && double.TryParse(
                            csv.GetSpan(column), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                            ? number
                            : throw new BadInputException(
                                $"{path} is damaged: row {numbers[column].Count + 1} does not fill its {header.Length} "
                                    + "columns with numbers."));
            }

            if (first > 0)
            {
                labels.Add(
                    csv.GetString(0) is ['\'', '=' or '+' or '-' or '@', ..] escaped ? escaped[1..] : csv.GetString(0));
            }
        }

        return new(path, [.. labels],
            header.Index()
                .Skip(first)
                .DistinctBy(column => column.Item)
                .ToDictionary(column => column.Item, column => numbers[column.Index].ToArray()));
    }
}
