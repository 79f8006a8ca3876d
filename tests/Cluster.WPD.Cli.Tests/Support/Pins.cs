using System.Runtime.CompilerServices;
using System.Text.Json;
using static System.Globalization.CultureInfo;

namespace Cluster.WPD.Cli.Tests;

/// <summary>
/// The loads and field norms that a run must repeat. With WPD_UPDATE_PINS set, a run rewrites its own.
/// </summary>
internal static class Pins
{
    /// <summary>The share of itself by which a value may move.</summary>
    private const double Relative = 1e-6;

    /// <summary>
    /// And the share of the gas's own scale for it, since symmetry or a wall makes some values vanish.
    /// </summary>
    private const double Absolute = 1e-8;

    /// <summary>The operator of a stretched grid works in single precision, which widens both this much.</summary>
    private const double InSingles = 100;

    private static readonly string[] StretchedBoltzmann = ["cylinder-mach10", "sphere", "wedge"];

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true };

    public static bool AreUpdated => Environment.GetEnvironmentVariable("WPD_UPDATE_PINS") is not null;

    public static void Hold(string name, FlowResult result)
    {
        Assert.Equal(FlowStatus.Converged, result.Status);
        Assert.True(Read().TryGetValue(name, out Dictionary<string, double>? pins), $"{name} has no pinned values.");

        Measure[] measures = [.. Measures(result)];
        Assert.Equal(pins.Keys.Order(), measures.Select(measure => measure.Name).Order());
        string[] moved = [.. measures
            .Where(measure => !measure.IsNear(pins[measure.Name], StretchedBoltzmann.Contains(name) ? InSingles : 1))
            .Select(measure => $"{measure.Name} is {measure.Value:G10}, and was pinned at {pins[measure.Name]:G10}")];
        Assert.True(moved.Length == 0, $"In {name}:\n{string.Join('\n', moved)}");
    }

    public static void Update(string name, FlowResult result)
    {
        Assert.Equal(FlowStatus.Converged, result.Status);
        SortedDictionary<string, Dictionary<string, double>> all = new(Read(), StringComparer.Ordinal)
        {
            [name] = Measures(result).ToDictionary(measure => measure.Name, measure => measure.Rounded),
        };
        File.WriteAllText(PathOfPins(), JsonSerializer.Serialize(all, Layout) + "\n");
    }

    private static IEnumerable<Measure> Measures(FlowResult result)
    {
        IReadOnlyList<double> volumes = result.Cells["volume"];
        double Norm(string field) =>
            Math.Sqrt(
                result.Cells[field].Zip(volumes, (value, volume) => value * value * volume).Sum() / volumes.Sum());

        double density = Norm("density"), pressure = Norm("pressure"), speed = Math.Sqrt(pressure / density);
        bool isVolume = result.Dimensions == 3;
        (string Field, double Scale)[] fields =
        [
            ("density", density), ("u", speed), ("v", speed), ("temperature", Norm("temperature")),
            ("stressXX", pressure), ("stressXY", pressure),
            ("heatFluxX", pressure * speed), ("heatFluxY", pressure * speed),
            .. isVolume ? [("w", speed), ("stressYZ", pressure)] : ((string, double)[])[],
        ];
        foreach ((string field, double scale) in fields)
        {
            yield return new($"rms {field}", Norm(field), scale);
        }

        foreach ((string boundary, BoundaryTotals load) in result.Boundaries)
        {
            double size = isVolume ? load.Area : load.Length;
            yield return new($"{boundary} forceX", load.ForceX, pressure * size);
            yield return new($"{boundary} forceY", load.ForceY, pressure * size);
            yield return new($"{boundary} heat", load.Heat, pressure * speed * size);
            yield return new($"{boundary} massFlow", load.MassFlow, density * speed * size);
            if (isVolume)
            {
                yield return new($"{boundary} forceZ", load.ForceZ, pressure * size);
            }
        }
    }

    private static Dictionary<string, Dictionary<string, double>> Read() =>
        JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double>>>(File.ReadAllText(PathOfPins()))!;

    private static string PathOfPins([CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source)!, "../Fixtures/shrunk/pins.json");

    private readonly record struct Measure(string Name, double Value, double Scale)
    {
        /// <summary>Without the digits that are noise.</summary>
        public double Rounded =>
            Math.Abs(Value) < 1e-3 * Absolute * Scale ? 0 : double.Parse($"{Value:G10}", InvariantCulture);

        public bool IsNear(double pin, double widening) =>
            Math.Abs(Value - pin) <= widening * (Relative * Math.Abs(pin) + Absolute * Scale);
    }
}
