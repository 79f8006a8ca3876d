using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>Reads the states of "initial" and of far fields, each of which supplies defaults for the other.</summary>
internal sealed class StateReader
{
    private readonly Molecule? molecule;

    public StateReader(CaseSection root, CaseSection[] boundaries, double[] areas, Molecule? molecule)
    {
        this.molecule = molecule;
        CaseSection initial = root.Section("initial");
        CaseSection[] farFields = root.Has("shock") ? [] : BoundarySection.OfType(boundaries, "farfield");

        // A far field may take its density from the start, which then is a part of the flow.
        bool isFree = DensityKey(initial) is null && farFields.Length == 0;
        if (molecule is not null)
        {
            StartFromBoundaries(initial, farFields, boundaries);
            int inlet = Array.FindIndex(boundaries, boundary => boundary.Get<string>("type") == "massFlow");
            if (inlet >= 0 && areas[inlet] > 0 && DensityKey(initial) is null && initial.Has("temperature"))
            {
                initial.Set("pressure", GuessedPressure(
                    boundaries[inlet].Number("massFlow") / areas[inlet],
                    molecule.GasConstant * initial.Number("temperature")));
            }
        }

        // A chamber starts no emptier than its pumps will leave it. The paper's units start at a density of 1.
        double temperature = initial.Has("temperature") ? initial.Number("temperature") : Gas.ReferenceTemperature;
        PumpedPressure = Pumping.Pressure(boundaries, areas, molecule?.GasConstant ?? 1, temperature);
        if (isFree && PumpedPressure > (initial.Has("pressure") ? initial.Number("pressure") : temperature))
        {
            initial.Set("pressure", PumpedPressure);
        }

        Initial = Read(initial, molecule is null ? new GasState(1, 0, 0, Gas.ReferenceTemperature) : null);
        Reference = farFields.Select(farField => Read(farField, Initial))
            .DefaultIfEmpty(Initial)
            .MaxBy(state => state.Velocity.Length);
    }

    /// <summary>In the user's units.</summary>
    public GasState Initial { get; }

    /// <summary>The fastest far field, or else the initial state, in the user's units.</summary>
    public GasState Reference { get; }

    /// <inheritdoc cref="Pumping.Pressure"/>
    public double PumpedPressure { get; }

    /// <summary>
    /// A value over its unit. One that is many orders from 1 is a slip, and would overflow in the solver.
    /// </summary>
    public static double Scaled(double value, double unit, string key, double smallest, double largest) =>
        Math.Abs(value / unit) is var size && size >= smallest && size <= largest
            ? value / unit
            : throw new BadInputException(
                $"{key} gives {value:G4}, which is out of range: "
                    + $"its size must be from {smallest * unit:G3} to {largest * unit:G3} in this case.");

    /// <summary>That at which a mass flux is slow, at about Mach 0.15, in gas with this R T.</summary>
    public static double GuessedPressure(double flux, double thermal) => 5 * flux * Math.Sqrt(thermal);

    public static double Temperature(double value, Units units, string key) =>
        Scaled(value, units.Temperature, key, 1e-6, 1e6);

    public static Vec3 Velocity(Vec3 value, Units units, string key)
    {
        double Entry(double speed) => Scaled(speed, units.Speed, key, 0, 1e3);
        return new(Entry(value.X), Entry(value.Y), Entry(value.Z));
    }

    public GasState InSolverUnits(CaseSection section, Gas gas, Units units)
    {
        GasState state = Read(section, Initial);
        Vec3 velocity = Velocity(state.Velocity, units, section.PathOf("velocity"));
        double temperature = Temperature(state.Temperature, units, section.PathOf("temperature"));
        return new(
            Scaled(state.Density, units.Density, section.PathOf(DensityKey(section)!), 1e-12, 1e12), velocity,
            temperature, Rotation(section, gas, units));
    }

    // Zero stands for equilibrium.
    private static double Rotation(CaseSection state, Gas gas, Units units)
    {
        const string Key = "rotationalTemperature";
        return !state.Has(Key) ? 0
            : gas.Rotor is { } rotor ? rotor.Cv * Temperature(state.Number(Key), units, state.PathOf(Key))
            : throw state.Refusal(Key, "needs a gas that rotates, such as gas.species nitrogen.");
    }

    private static string? DensityKey(CaseSection state) => state.OneOf("density", "numberDensity", "pressure");

    // SI has no natural state to start from, so take the far field's, or the mean of the openings and walls.
    private static void StartFromBoundaries(CaseSection initial, CaseSection[] farFields, CaseSection[] boundaries)
    {
        double[] Given(IEnumerable<CaseSection> sections, string key) =>
            [.. sections.Where(s => s.Has(key) && !s.HasSection(key)).Select(s => s.Number(key))];
        CaseSection[] sources =
            farFields.Length > 0
                ? [farFields.MaxBy(field => field.Has("velocity") ? field.Vector("velocity").Length : 0)!]
                : boundaries;
        if (Given(sources, "temperature") is { Length: > 0 } temperatures)
        {
            initial.Get("temperature", temperatures.Average());
        }

        if (DensityKey(initial) is null
            && sources.Select(DensityKey).FirstOrDefault(key => key is not null) is { } densityKey)
        {
            initial.Set(densityKey, Given(sources, densityKey).Average());
        }

        if (farFields.Length > 0 && sources[0].Has("velocity"))
        {
            initial.Vector("velocity", sources[0].Vector("velocity"));
        }
    }

    private GasState Read(CaseSection section, GasState? fallback)
    {
        double Value(string key, double? otherwise) =>
            otherwise is { } value ? section.Get(key, value) : section.Number(key);
        double temperature = Value("temperature", fallback?.Temperature);
        double density = DensityKey(section) switch
        {
            "numberDensity" => section.Number("numberDensity")
                * (molecule?.Mass ?? throw section.Refusal("numberDensity", "needs \"units\": \"si\".")),
            "pressure" => section.Number("pressure") / ((molecule?.GasConstant ?? 1) * temperature),
            null when fallback is null => throw section.Refusal("density",
                $"is missing. In SI units give it, {section.PathOf("numberDensity")} or {section.PathOf("pressure")}."),
            _ => Value("density", fallback?.Density),
        };
        Vec3 velocity = section.Vector("velocity", fallback?.Velocity ?? default);
        return new(density, velocity, temperature);
    }
}
