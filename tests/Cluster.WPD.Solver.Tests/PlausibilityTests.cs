using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Made-up answers that break a bound are named with their place, and their true neighbours are not.</summary>
public sealed class PlausibilityTests
{
    private const string Place = "(0.375, 0.625)";

    private static readonly Mesh Square = BoxMesh.Create(4, 4, default, new(1, 1));

    private static readonly Wall Adiabatic = Wall() with { Heat = new(0, 0) };

    [Theory]
    [InlineData(0.75, 1, true)]
    [InlineData(0.98, 1, false)]
    [InlineData(0.75, 0.45, false)]
    [InlineData(0.6, 0.45, true)]
    public void Gas_is_colder_than_every_source_only_by_expanding(double temperature, double pressure, bool isWrong)
    {
        // The adiabatic wall is as cold as the gas, and explains nothing.
        Problem chamber = Box(1e-3, new Reservoir(0.5, 0.5), new Vacuum(), Adiabatic);

        string[] said = MadeUp.Warnings(
            chamber, Spot(new(pressure / temperature, 0, 0, 0.5 * temperature), Rest),
            _ => new() { Temperature = 0.5 * temperature });

        AssertNamed(isWrong, said, "nothing cools it below 0.5", Place);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cold_wall_or_a_radiator_explains_cold_gas(bool radiates) => AssertNamed(
        false,
        MadeUp.Warnings(
            Box(1e-3, Wall(), Wall(), radiates ? Wall() with { Heat = new(0, 1) } : Wall(temperature: 0.3)),
            Spot(new(0.5 / 0.3, 0, 0, 0.3), Rest), _ => new() { Temperature = 0.3 }),
        "nothing cools");

    [Theory]
    [InlineData(1e-3, 0.5, 0.31, true)]
    [InlineData(1e-3, 0.1, 0.31, true)]
    [InlineData(1e-3, 0.5, 0.49, false)]
    [InlineData(10, 0.5, 0.31, false)]
    public void A_dense_stream_keeps_its_entropy_up_to_the_shock(
        double knudsen, double wall, double ahead, bool isWrong) => AssertNamed(
        isWrong,
        MadeUp.Warnings(
            Stream(knudsen, Wall(temperature: wall)),
            Spot(FreeStream with { Temperature = ahead }, Argon(1).BehindShock(FreeStream))),
        "less entropy", Place);

    [Fact]
    public void Entropy_may_fall_at_a_cold_wall_and_stay_in_an_expansion()
    {
        Gas gas = Argon(1);
        GasState shocked = gas.BehindShock(FreeStream), cooled = new(gas.StagnationPressure(shocked) / 0.1, 0, 0, 0.1);
        double speed = Math.Sqrt(MachFive * MachFive + 2 * gas.Cp * 0.3);
        GasState expanded = new(gas.IsentropicDensity(0.4), speed, 0, 0.2);

        Assert.True(Supply.EntropyOf(gas, cooled) < Supply.EntropyOf(gas, FreeStream) - 1);
        foreach (GasState state in (GasState[])[cooled, expanded])
        {
            AssertNamed(
                false, MadeUp.Warnings(Stream(1e-3, Wall(temperature: 0.1)), Spot(state, FreeStream)), "less entropy");
        }
    }

    /// <summary>Free molecules recover 2 gamma / (gamma + 1) of the total temperature: 1.25, or 7/6.</summary>
    [Theory]
    [InlineData(1e-5, false, 1.0, false)]
    [InlineData(1e-5, false, 1.12, true)]
    [InlineData(10, false, 1.25, false)]
    [InlineData(10, false, 1.35, true)]
    [InlineData(10, true, 7.0 / 6, false)]
    [InlineData(10, true, 1.25, true)]
    public void An_adiabatic_wall_recovers_no_more_than_the_gas_brings(
        double knudsen, bool rotates, double share, bool isWrong)
    {
        Problem stream = Stream(knudsen, Adiabatic);
        stream = rotates ? stream with { Gas = stream.Gas.Rotating() } : stream;
        double total = 0.5 + stream.Gas.StagnationRise(MachFive);

        string[] said = MadeUp.Warnings(
            stream, _ => FreeStream, face => new() { Temperature = total * (face.Centre.X == 0.375 ? share : 0.9) });

        AssertNamed(isWrong, said, "brought to rest", "'top' reaches", "(0.375, 1)");
    }

    [Fact]
    public void A_hotter_wall_a_heater_or_a_moving_wall_explains_a_hot_adiabatic_one()
    {
        static string[] Beside(Wall other) => MadeUp.Warnings(
            Box(1e-5, Wall(), other, Adiabatic), _ => Rest,
            face => new() { Temperature = face.Centre.X == 0 ? 0.5 : 0.8 });

        AssertNamed(true, Beside(Wall()), "brought to rest", "'top'");
        AssertNamed(false, Beside(Wall(temperature: 0.8)), "brought to rest");
        AssertNamed(false, Beside(Wall() with { Heat = new(-1, 0) }), "brought to rest");
        AssertNamed(false, Beside(Wall() with { Velocity = new(0, 1) }), "brought to rest");
    }

    [Theory]
    [InlineData(1e-5, 1, false)]
    [InlineData(0.02, 1, false)]
    [InlineData(0.02, 10, true)]
    [InlineData(1e-5, 1000, true)]
    public void Gas_in_a_closed_box_only_creeps(double knudsen, double times, bool isWrong) => AssertNamed(
        isWrong, Creeping(Box(knudsen, Wall(), Wall(), Wall()), times), "this wind is false", Place);

    [Fact]
    public void A_moving_wall_an_opening_or_the_start_may_drive_a_wind()
    {
        Problem[] driven =
        [
            Box(1e-5, Wall(), Wall(), Wall(0.1)),
            Box(1e-5, new Reservoir(0.5, 0.5), Wall() with { Sticking = 0.1 }, Wall()),
            Channel(Argon(1e-5), new Symmetry(), new Symmetry(), 4) with { Initial = Rest with { U = 0.1 } },
        ];
        foreach (Problem problem in driven)
        {
            AssertNamed(false, MadeUp.Warnings(problem, _ => Rest with { U = 0.1 }), "this wind is false");
        }
    }

    /// <summary>The hole is a sixteenth as wide as the domain is long, and most molecules leave it at 1.2.</summary>
    [Theory]
    [InlineData(false, 100, 0.25, 0, true)]
    [InlineData(true, 100, 0.25, 0, true)]
    [InlineData(true, 100, 0.04, 0, false)]
    [InlineData(true, 100, 0.25, 0.1, false)]
    [InlineData(true, 1e-3, 0.25, 0, false)]
    public void A_small_source_of_free_molecules_needs_close_nodes(
        bool isRound, double knudsen, double spacing, double background, bool isWrong)
    {
        const int Rows = 16;
        Mesh box = BoxMesh.Create(Rows, Rows, default, new(2 * Rows, Rows));
        Mesh mesh = box with
        {
            BoundaryNames = [.. box.BoundaryNames, "hole"],
            Faces = [.. box.Faces.Select(face =>
                face.Centre is { X: 0, Y: < 1 } ? face with { Boundary = box.BoundaryNames.Length } : face)],
        };
        Problem beam = On(mesh, Argon(knudsen), name => name switch
        {
            "hole" => new Reservoir(0.5, 0.5),
            "bottom" => isRound ? new Axis() : new Symmetry(),
            _ => new Vacuum(),
        });
        int nodes = (int)(8 / spacing);
        beam = (isRound ? beam.Revolved() : beam) with { Velocity = Nodes(nodes, nodes, nodes, 4) };
        double Cosine(Vec3 at) => at.X / at.Length * (isRound ? 0.25 / at.Dot(at) : 1 / (Math.PI * at.Length));

        string[] said = MadeUp.Warnings(
            beam, at => Rest with { Density = background + Cosine(at) },
            face => new() { MassFlux = face.Boundary == box.BoundaryNames.Length ? -Math.Sqrt(0.5 / Math.Tau) : 0 });

        AssertNamed(isWrong, said, "too small for the velocity nodes", "'hole' is 2 wide", "as at (32, 15.5)");
    }

    /// <summary>Gas streams along a cold wall, and takes its temperature across a layer of this thickness.</summary>
    [Theory]
    [InlineData(false, 1, false)]
    [InlineData(true, 1, false)]
    [InlineData(false, 0.15, true)]
    [InlineData(true, 0.15, true)]
    public void A_boundary_layer_within_the_first_cells_is_named(bool triangles, double layer, bool isWrong)
    {
        Mesh mesh = triangles ? Triangles(4) : Square;
        Problem gap = On(mesh, Argon(1e-4), name =>
            name == "bottom" ? Wall() : name == "top" ? Wall(temperature: 0.55) : new Symmetry());
        double flux = 0.05 * gap.Gas.Conductivity(gap.Gas.Viscosity(0.525), gap.Gas.HeatRates) / layer;
        double Temperature(Vec3 point) => 0.5 + 0.05 * Math.Min(point.Y / layer, 1);
        GasState At(Vec3 point) => new(0.5 / Temperature(point), 0.01, 0, Temperature(point));

        string[] said = MadeUp.Warnings(gap, At, face => new()
        {
            HeatFlux = face.Centre.Y == 0 || layer == 1 ? -face.Normal.Y * flux : 0,
            Temperature = Temperature(face.Centre),
        });

        AssertNamed(isWrong, [.. said.Where(text => text.Contains("coarse"))], "'bottom'", "heat flux,", ", 0); about");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Creep_along_a_wall_needs_no_fine_cells(bool triangles)
    {
        static double Temperature(Vec3 at) => 0.5 + 0.5 * at.X;
        Problem pump = On(triangles ? Triangles(4) : Square, Argon(0.01), name => name switch
        {
            "top" => new Wall(Temperature),
            "bottom" => new Symmetry(),
            _ => new Reservoir(0.5, name == "left" ? 0.5 : 1),
        });

        // The gas moves as a plug, and a slight shear and heat flux remain.
        string[] said = MadeUp.Warnings(
            pump, at => Creep(pump.Gas, Temperature(at), 0.5, 1),
            face => new(0, 0, new(-1e-7, 0), 1e-7, Temperature(face.Centre)));

        Assert.Empty(said);
    }

    private static void AssertNamed(bool isExpected, string[] said, string kind, params string[] details)
    {
        string[] found = [.. said.Where(text => text.Contains(kind))];
        Assert.Equal(isExpected ? 1 : 0, found.Length);
        Assert.All(found, text => Assert.All(details, detail => Assert.Contains(detail, text)));
    }

    private static Problem Box(double knudsen, BoundaryCondition left, BoundaryCondition right, Wall top) =>
        On(Square, Argon(knudsen), name => name switch
        {
            "left" => left,
            "right" => right,
            "top" => top,
            _ => new Symmetry(),
        });

    private static Problem Stream(double knudsen, Wall top) =>
        Box(knudsen, new FarField(FreeStream), new Vacuum(), top) with { Initial = FreeStream };

    private static bool IsSpot(Vec3 at) => (at - new Vec3(0.375, 0.625)).Length < 0.01;

    private static Func<Vec3, GasState> Spot(GasState there, GasState elsewhere) =>
        at => IsSpot(at) ? there : elsewhere;

    private static string[] Creeping(Problem box, double times) =>
        MadeUp.Warnings(box, at => Creep(box.Gas, 0.5 + 0.5 * at.X, 0.5, IsSpot(at) ? times : 0.5));

    /// <summary>Some times the creep of Shakhov's model, whose coefficient is 1.175, in a gradient along x.</summary>
    private static CellResult Creep(Gas gas, double temperature, double gradient, double times)
    {
        double viscosity = gas.Viscosity(temperature), density = 0.5 / temperature;
        return new()
        {
            State = new(density, times * 1.175 * viscosity / density * gradient / temperature, 0, temperature),
            HeatFlux = new(-gas.Conductivity(viscosity, gas.HeatRates) * gradient, 0),
        };
    }
}
