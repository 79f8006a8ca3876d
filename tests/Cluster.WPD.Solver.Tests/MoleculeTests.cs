using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

using Widest = Bordered<Bordered<FlowBlock, FlowFields, RotationField>, Extended<FlowFields>, DepthField>;

/// <summary>Gases that rotate, against their definitions and exact solutions.</summary>
public sealed class MoleculeTests
{
    private const string Boltzmann = nameof(CollisionModel.Boltzmann), Shakhov = nameof(CollisionModel.Shakhov);
    private const string Wp = nameof(Scheme.Wp), Ns = nameof(Scheme.Ns), Cis = nameof(Scheme.Cis);

    /// <summary>Cells are from a fraction of a free path to over a thousand.</summary>
    public static TheoryData<string, string, double, int, double> Gases => new()
    {
        { Wp, Boltzmann, 0.01, 2, 3 }, { Wp, Boltzmann, 2e-5, 2, 3 }, { Wp, Shakhov, 0.01, 3, 8 },
        { Wp, Shakhov, 1e-3, 2, 1.5 }, { Ns, Shakhov, 2e-5, 3, 5 },
    };

    /// <summary>A fast stream carries a nearly uniform gas along, so that distance is time.</summary>
    [Theory]
    [InlineData(Wp, Boltzmann, 2)]
    [InlineData(Wp, Shakhov, 3)]
    [InlineData(Cis, Shakhov, 2)]
    [InlineData(Ns, Shakhov, 2)]
    public void The_temperatures_relax_at_the_defined_rate(string scheme, string model, int degrees)
    {
        const double Z = 20, Speed = 4;
        Gas gas = new Gas(0.74, 0.005).Rotating(degrees, Z);
        GasState stream = new(1, Speed, 0, 0.5, 0.49 * degrees / 2);
        Problem tube = On(BoxMesh.Create(40, 1, default, new(1, 1)), gas, name =>
            name == "left" ? new FarField(stream) : name == "right" ? new Outflow() : new Periodic());
        tube = Solved(tube with { Initial = stream, Velocity = new(28, 16, 16, 8.4, 4.8, 4.8) }, scheme, model);

        GasState[] line = [.. Answer.To(tube.Within(1e-6)).States];

        double Rotational(int cell) => line[cell].Rotation * 2 / degrees;
        GasState at = line[20];
        double whole = (3 * at.Temperature + degrees * Rotational(20)) / (3 + degrees);
        double defined = (whole - Rotational(20)) * at.Pressure / (gas.Viscosity(at.Temperature) * Z);
        Assert.Equal(1, at.U * (Rotational(21) - Rotational(19)) * 20 / defined, 0.005);
    }

    [Theory]
    [MemberData(nameof(Gases))]
    public void Couette_flow_has_the_viscosity(string scheme, string model, double knudsen, int degrees, double z)
    {
        Gas gas = Gas.FromKnudsen(0.74, knudsen).Rotating(degrees, z);

        Answer answer = Answer.To(Solved(Couette(gas, 0.01, 40), scheme, model));

        GasState[] line = [.. answer.States];
        Assert.Equal(1, answer.Drag("bottom") / ((line[20].U - line[19].U) * 40) / gas.ReferenceViscosity, 0.01);
    }

    [Theory]
    [MemberData(nameof(Gases))]
    public void Heat_flows_with_Mason_and_Monchicks_conductivity(
        string scheme, string model, double knudsen, int degrees, double z)
    {
        Gas gas = Gas.FromKnudsen(0.74, knudsen).Rotating(degrees, z);
        Problem gap = Channel(gas, Wall(temperature: 0.495), Wall(temperature: 0.505), 40);

        Answer answer = Answer.To(Solved(gap, scheme, model));

        double a = (1 - 2 * 1.33 / 5) / (4 * (degrees + 3) * z);
        double conductivity =
            gas.ReferenceViscosity * (7.5 * (1 - 5 * degrees * a) + degrees * 1.33 * (1 + 15 * a)) / 2;
        double[] line = [.. answer.States.Select(state => gas.WholeTemperature(state))];
        Assert.Equal(1, answer.Heat("bottom") / ((line[20] - line[19]) * 40) / conductivity, 0.01);
    }

    /// <summary>In a supersonic flow out from an axis, the pressure lags by the bulk viscosity times div u.</summary>
    [Theory]
    [InlineData(Wp, Boltzmann, 2e-4, 2, 3)]
    [InlineData(Wp, Boltzmann, 1e-5, 2, 3)]
    [InlineData(Wp, Shakhov, 1e-5, 3, 8)]
    [InlineData(Ns, Shakhov, 1e-5, 2, 1.5)]
    public void An_expansion_has_the_bulk_viscosity(string scheme, string model, double knudsen, int degrees, double z)
    {
        Gas gas = Gas.FromKnudsen(0.74, knudsen).Rotating(degrees, z);
        GasState source = Rest with { V = 1.5 };
        Problem jet = On(BoxMesh.Create(1, 40, new(0, 2), new(1, 3)), gas, name =>
            name == "bottom" ? new FarField(source) : name == "top" ? new Outflow() : new Periodic());

        Answer answer = Answer.To(Solved(jet with { Initial = source }, scheme, model).Revolved().Within(1e-9));

        GasState[] line = [.. answer.States];
        GasState at = line[20];
        double divergence = at.V * Math.Log(line[19].Density / line[21].Density) * 20;
        double bulk = at.Density * (gas.WholeTemperature(at) - at.Temperature) / divergence;
        Assert.Equal(1, bulk / gas.Viscosity(at.Temperature) / (2 * degrees * z / (3 * (degrees + 3))), 0.01);
    }

    /// <summary>At Mach 2 and gamma = 1.4 the density rises by 8/3, and the temperature by 27/16.</summary>
    [Theory]
    [InlineData(Wp, Boltzmann)]
    [InlineData(Ns, Shakhov)]
    public void A_shock_ends_in_Rankine_and_Hugoniots_state(string scheme, string model)
    {
        Gas gas = Gas.FromKnudsen(0.74, 0.4).Rotating();

        Answer answer = Answer.To(Solved(Shock(gas, 2, 50, Nodes(22, 20, 20, 6.4)), scheme, model).Within(1e-6));

        GasState end = answer.States.Last(), inside = answer.States.MaxBy(s => s.Temperature - s.Rotation);
        Assert.Equal(8.0 / 3, end.Density, 1e-3);
        Assert.Equal(27.0 / 32, end.Temperature, 3e-4);
        Assert.Equal(27.0 / 32, end.Rotation, 3e-4);
        Assert.True(inside.Temperature > 1.1 * inside.Rotation);
    }

    /// <summary>Each molecule carries 2 T of translation and d T/2 of rotation from its wall.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 0.6)]
    public void Free_molecules_carry_rotation_between_walls(int degrees, double accommodation)
    {
        double Heat(Gas gas) => Answer.To(
            Channel(gas, Wall(0, 0.4, accommodation), Wall(0, 0.7, accommodation), 4).Using(CollisionModel.Bgk)
                with
            { Velocity = Nodes(16, 48, 16) }).Heat("bottom");

        Assert.Equal(1 + degrees / 4.0, Heat(Argon(1e6).Rotating(degrees)) / Heat(Argon(1e6)), 0.001);
    }

    /// <summary>The closed form for a speed ratio of 2, with a wall at twice the stream's temperature.</summary>
    [Fact]
    public void A_sphere_has_the_free_molecular_heat()
    {
        Problem sphere = AxisymmetricTests.Sphere(24, 3, 1.5, 1e5, speed: 2);
        sphere = sphere with
        {
            Gas = sphere.Gas.Rotating(),
            Boundaries = [.. sphere.Boundaries.Select(side => side is Wall ? Wall(temperature: 1) : side)],
        };

        Answer answer = Answer.To(sphere.Revolved().Within(1e-5));

        const double Arriving = 2.249809, Unit = 4 * Math.PI / 8;
        double brought = Unit * (7.5 * Arriving - 0.248831), emitted = Unit * 6 * Arriving;
        Assert.Equal(brought - emitted, answer.Heat("body"), 0.002 * brought);
    }

    [Fact]
    public void A_nozzle_chokes_at_the_flow_of_its_own_gamma()
    {
        Mesh mesh = Duct(40, 4, 8, x => 1 + Math.Pow((x - 5) / 5, 2), triangles: false);
        double Flow(Gas gas) => Answer.To(On(mesh, gas, name =>
            name == "left" ? new Reservoir(0.5, 0.5) : name == "right" ? new Vacuum() : new Symmetry())
            .Using(Scheme.Ns)).MassFlow("right");

        Assert.Equal(0.684731 / 0.726184, Flow(Argon(1e-4).Rotating()) / Flow(Argon(1e-4)), 0.002);
    }

    [Theory]
    [InlineData(Wp, 0.1, 1.3)]
    [InlineData(Wp, 1e-4, 0)]
    [InlineData(Cis, 1, 1.3)]
    [InlineData(Ns, 0.01, 1.3)]
    public void A_uniform_gas_is_steady_on_revolved_triangles(string scheme, double knudsen, double speed)
    {
        GasState gas = Rest with { U = speed };
        Problem problem =
            On(Triangles(5), Argon(knudsen).Rotating(), name => name == "bottom" ? new Axis() : new FarField(gas));
        using Simulation run = Answer.Start(Solved(problem with { Initial = gas }, scheme, Boltzmann).Revolved());

        (double macroscopic, double particle) = run.Flow.Measure();

        Assert.InRange(macroscopic + knudsen * particle, 0, 1e-11);
    }

    [Theory]
    [InlineData(Wp, nameof(Iteration.Accelerated), 3, 1, 1e-6)]
    [InlineData(Wp, nameof(Iteration.Accelerated), 1, 3, 1e-6)]
    [InlineData(Wp, nameof(Iteration.Published), 2, 1, 1e-5)]
    [InlineData(Cis, nameof(Iteration.Published), 2, 2, 5e-3)]
    public void Every_path_has_one_answer(string scheme, string iteration, int ranks, int threads, double tolerance)
    {
        Problem box = On(BoxMesh.Create(6, 6, default, new(1, 1)), Argon(0.2).Rotating(), name => name switch
        {
            "top" => Wall(0.3, 0.6, accommodation: 0.8),
            "left" => new Symmetry(),
            "right" => new Reservoir(0.5, 0.5),
            _ => Wall(),
        }).Using(CollisionModel.Shakhov);

        Answer other =
            Answer.To(box.Using(Enum.Parse<Scheme>(scheme), Enum.Parse<Iteration>(iteration)), ranks, threads);

        Assert.InRange(other.Distance(Answer.To(box)), 0, tolerance);
        Assert.Equal(0, other.Heat("right") + other.Heat("bottom") + other.Heat("top") + 0.3 * other.Drag("top"), 1e-7);
    }

    [Theory]
    [InlineData(Wp)]
    [InlineData(Ns)]
    public void The_published_iteration_takes_the_stiff_exchange(string scheme)
    {
        Problem gap = Channel(Argon(2e-3).Rotating(), Wall(temperature: 0.45), Wall(0.2, 0.55), 8)
            .Using(CollisionModel.Bgk).Using(Enum.Parse<Scheme>(scheme));

        Answer published = Answer.To(gap.Using(gap.Solver.Scheme, Iteration.Published), limit: 20000);

        Assert.InRange(published.Distance(Answer.To(gap)), 0, 1e-5);
    }

    [Theory]
    [MemberData(nameof(DiscreteEquationTests.Seeds), MemberType = typeof(DiscreteEquationTests))]
    public void A_bordered_block_times_its_inverse_is_the_identity(int seed)
    {
        Random draw = new(seed);
        double Next() => draw.NextDouble() - 0.5;
        Fields Any() => new(Next(), Next(), Next(), Next(), Next(), Next());
        Block whole = Block.Of(3, (diagonal, unit) => new(Any() + diagonal * unit));
        Widest block = Widest.From(whole);
        Fields vector = Any();
        var narrow = Widest.Narrow(vector);
        Fields product =
            Enumerable.Range(0, Fields.Count).Aggregate(default(Fields), (s, k) => s + vector[k] * whole[k]);

        Assert.InRange((Widest.Widen(block * narrow) - product).Abs().Largest, 0, 1e-14);
        Assert.InRange((Widest.Widen(block.Inverse() * block * narrow) - vector).Abs().Largest, 0, 1e-14);
        Assert.InRange((Widest.Widen(block * (block.Inverse() * narrow)) - vector).Abs().Largest, 0, 1e-14);
    }

    private static Problem Solved(Problem problem, string scheme, string model) =>
        problem.Using(Enum.Parse<CollisionModel>(model)).Using(Enum.Parse<Scheme>(scheme));
}
