using Cluster.WPD.Storage;
using OxyPlot;

namespace Cluster.WPD.Reports;

/// <summary>A result with the label that tells it from others in a report. A lone result's is empty.</summary>
internal sealed record Overlaid(string Label, StoredResult Result);

/// <summary>The charts in which several results are overlaid: profiles, surface loads and residuals.</summary>
internal static class CurveFigures
{
    private static readonly (string Name, Dimension Dimension, string[] Columns)[] ProfileCharts =
    [
        ("Velocity", Dimension.Speed, CellColumns.Velocity(3)),
        ("Temperature", Dimension.Temperature, ["temperature", .. CellColumns.ModeTemperatures]),
        ("Density", Dimension.Density, ["density"]),
        ("Pressure", Dimension.Pressure, ["pressure"]),
        ("Stress", Dimension.Pressure, [.. CellColumns.Stress(3).Distinct()]),
        ("Heat flux", Dimension.HeatFlux, CellColumns.HeatFlux(3)),
    ];

    public static readonly (string Name, Dimension Dimension, string Column)[] SurfaceCharts =
    [
        ("pressure", Dimension.Pressure, "pressure"), ("shear", Dimension.Pressure, "shear"),
        ("heat flux", Dimension.HeatFlux, "heatFlux"), ("temperature", Dimension.Temperature, "temperature"),
    ];

    public static IEnumerable<Figure> Profiles(Overlaid[] results)
    {
        var samples = results.SelectMany(each => each.Result.Lines?.Groups() ?? [],
            (each, line) => (each.Label, Table: each.Result.Lines!, Line: line.Label, line.Rows));
        return samples.GroupBy(sample => sample.Line).SelectMany(line =>
        {
            bool IsConstant(string column) =>
                line.All(sample => sample.Table[column][sample.Rows[0]] == sample.Table[column][sample.Rows[^1]]);
            string[] varying = [.. ResultFiles.Axes[..results[0].Result.Dimensions].Where(axis => !IsConstant(axis))];
            string along = varying switch
            {
                [] => "x",
                [string only] => only,
                _ => "distance",
            };
            return ProfileCharts.SelectMany(chart =>
                LineChart.Draw($"profile-{line.Key}-{chart.Name}", $"{chart.Name} along {line.Key}",
                    Dimension.Length.Label(along, results[0].Result),
                    chart.Dimension.Label(chart.Name.ToLowerInvariant(), results[0].Result),
                    line.SelectMany(sample => chart.Columns.Where(sample.Table.Has),
                        (sample, column) =>
                            new Curve(sample.Label,
                                line.Any(any => chart.Columns.Count(any.Table.Has) > 1) ? column : "",
                                [.. Profile(sample.Table, sample.Rows, along, column)]))));
        });
    }

    public static IEnumerable<Figure> SurfaceLoads(Overlaid[] results) =>
        from chart in SurfaceCharts
        let having = results.Where(each => each.Result.Surface.Has(chart.Column)).ToArray()
        where having.Length > 0
        from figure in AlongWalls(having, $"Wall {chart.Name}", chart.Dimension.Label(chart.Name, having[0].Result),
            result => result.Surface[chart.Column])
        select figure;

    /// <summary>Over the dynamic pressure of the stream, where one meets a body.</summary>
    public static IEnumerable<Figure> SurfaceCoefficients(Overlaid[] results)
    {
        Overlaid[] bodies = [.. results.Where(each => each.Result.Find("body") is not null)];
        return bodies.Length == 0 ? [] :
        [
            .. AlongWalls(bodies, "Pressure coefficient", "(p − p∞) / ½ρU²", DerivedFields.PressureCoefficient),
            .. AlongWalls(bodies, "Friction coefficient", "shear / ½ρU²", DerivedFields.FrictionCoefficient),
            .. AlongWalls(bodies, "Heat coefficient", "heat flux / ½ρU³", DerivedFields.HeatCoefficient),
        ];
    }

    public static IEnumerable<Figure> Residuals(Overlaid[] results)
    {
        IEnumerable<Figure> Against(string column, string name, string title)
        {
            Curve Of(Overlaid each, string curve, string residual) => new(each.Label, curve,
                [.. each.Result.History[column].Zip(each.Result.History[residual], (x, y) => new DataPoint(x, y))]);

            IEnumerable<Curve> curves = results.SelectMany(each =>
                (Curve[])[Of(each, "macroscopic", "residual"), Of(each, "particle", "particleResidual")]);
            return LineChart.Draw($"residual-{name}", $"Residual by {name}", title,
                "residual over that of the initial field", curves, isLogarithmic: true);
        }

        return [.. Against("iteration", "iteration", "iteration"), .. Against("seconds", "time", "wall time [s]")];
    }

    private static IEnumerable<Figure> AlongWalls(
        Overlaid[] results, string title, string quantity, Func<StoredResult, double[]> values) =>
        LineChart.Draw(title, title,
            Dimension.Length.Label("distance along the wall, with the gas on the left", results[0].Result), quantity,
            results.SelectMany(
                each => each.Result.Surface.Groups().Where(boundary => each.Result.IsWall(boundary.Label)),
                (each, wall) =>
                    new Curve(each.Label, wall.Label, [.. AlongWall(each.Result, wall.Rows, values(each.Result))])));

    /// <summary>Broken where the line leaves the gas.</summary>
    private static IEnumerable<DataPoint> Profile(CsvTable lines, int[] rows, string along, string column)
    {
        double[] gaps = [.. rows.Zip(rows.Skip(1), (from, to) => lines["distance"][to] - lines["distance"][from])];
        double spacing = gaps.DefaultIfEmpty().Min();
        foreach ((int sample, int row) in rows.Index())
        {
            if (sample > 0 && gaps[sample - 1] > 1.5 * spacing)
            {
                yield return DataPoint.Undefined;
            }

            yield return new(lines[along][row], lines[column][row]);
        }
    }

    /// <summary>Broken between the separate stretches of one boundary.</summary>
    private static IEnumerable<DataPoint> AlongWall(StoredResult result, int[] rows, double[] values)
    {
        CsvTable surface = result.Surface;
        int[][] ends = result.SurfaceShape.Faces;
        double distance = 0;
        foreach (int row in rows)
        {
            if (row != rows[0] && ends[row][0] != ends[row - 1][1])
            {
                yield return DataPoint.Undefined;
            }

            yield return new(distance + surface["length"][row] / 2, values[row]);
            distance += surface["length"][row];
        }
    }
}
