using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Flows about an axis, against exact solutions.</summary>
public sealed class AxisymmetricTests
{
    public static TheoryData<string, double, double> UniformStates => new()
    {
        { nameof(Scheme.Wp), 0.1, 0 }, { nameof(Scheme.Wp), 0.1, 1.3 }, { nameof(Scheme.Wp), 1e-4, 4.5 },
        { nameof(Scheme.Cis), 1, 0 }, { nameof(Scheme.Cis), 1, 1.3 }, { nameof(Scheme.Ns), 0.01, 0 },
        { nameof(Scheme.Ns), 0.01, 1.3 },
    };

    [Theory]
    [MemberData(nameof(UniformStates))]
    public void A_uniform_gas_is_steady_to_round_off_on_skewed_triangles(string scheme, double knudsen, double speed)
    {
        GasState gas = Rest with { U = speed };
        Problem problem = (On(Triangles(5), Argon(knudsen), name => name == "bottom" ? new Axis() : new FarField(gas))
            with
        { Initial = gas }).Using(Enum.Parse<Scheme>(scheme)).Revolved();
        using Simulation run = Answer.Start(problem);

        (double macroscopic, double particle) = run.Flow.Measure();

        Assert.InRange(macroscopic + knudsen * particle, 0, 1e-11);
    }

    /// <summary>With Maxwell's first-order slip, which at this Kn is far below the mesh's error.</summary>
    [Fact]
    public void Hagen_and_Poiseuilles_profile_is_met_to_second_order()
    {
        double Error(int cells)
        {
            Answer answer = Answer.To(Pipe(BoxMesh.Create(4, cells, default, new(4000, 1)), 1e-3).Using(Scheme.Ns));
            double[] speeds = [.. answer.States.Where((_, cell) => cell % 4 == 2).Select(gas => gas.U)];
            double scale = 0.002 / 4000 / (4 * answer.Problem.Gas.ReferenceViscosity);
            double Fall(int row) => (row * row + (row + 1) * (row + 1)) / (2.0 * cells * cells);
            return Math.Abs((speeds[0] - speeds[cells / 2]) / scale / (Fall(cells / 2) - Fall(0)) - 1);
        }

        Assert.InRange(Error(32), 0, Math.Min(0.003, Error(16) / 3));
    }

    [Theory]
    [InlineData(0.5, 1.4005)]
    [InlineData(10, 3.5762)]
    public void A_long_tube_has_the_flow_rate_of_Shakhovs_equation(double delta, double expected)
    {
        Problem pipe = Pipe(BoxMesh.Create(6, 12, default, new(1000, 1), 0, 1.2), 0.5 / delta);
        Answer answer = Answer.To(pipe.Using(CollisionModel.Shakhov).Within(1e-5));

        GasState[] axis = [.. answer.States.Take(6)];
        double slope = (axis[1].Pressure - axis[4].Pressure) / 500;
        Assert.Equal(1, answer.MassFlow("right") / (Math.PI * slope) / expected, 0.01);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_tube_has_Clausings_transmission_and_conserves(bool triangles)
    {
        Mesh mesh = triangles ? Triangles(8, 4, default, new(2, 1)) : BoxMesh.Create(10, 5, default, new(2, 1));
        Answer answer = Answer.To(IntoVacuum(mesh, 1e5).Within(1e-10));

        Assert.Equal(1, answer.MassFlow("right") / (0.5 * Math.Sqrt(Math.PI)) / 0.514231, 0.01);
        Assert.Equal(0, answer.MassFlow("left") + answer.MassFlow("right"), 1e-9);
        Assert.Equal(0, answer.Heat("left") + answer.Heat("right") + answer.Heat("top"), 1e-9);
        Assert.Equal(0, answer.Drag("left") + answer.Drag("right") + answer.Drag("top"), 1e-9);
    }

    [Fact]
    public void A_sphere_has_the_free_molecular_drag_and_heat()
    {
        Answer answer = Answer.To(Sphere(24, 3, 1.5, 1e5, speed: 2).Within(1e-5));

        Assert.Equal(1, answer.Drag("body") / (2 * Math.PI) / 3.059645, 0.005);
        Assert.Equal(1, answer.Heat("body") / (4 * Math.PI) / 1.234414, 0.005);
    }

    /// <summary>At a satellite's speed there is no gas at all behind it. The closed form gives 2.1381.</summary>
    [Fact]
    public void A_body_with_a_void_behind_it_converges()
    {
        Answer answer = Answer.To(Sphere(16, 4, 1.5, 1e5, speed: 10).Within(1e-6), limit: 60);

        Assert.Equal(1, answer.Drag("body") / (50 * Math.PI) / 2.1381, 0.015);
        Assert.All(answer.States, gas => Assert.True(gas.IsPhysical));
    }

    /// <summary>Cells of fifty free paths, whose own errors must not drive a draught through the openings.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_vessel_of_triangles_between_equal_reservoirs_comes_to_rest(bool isRevolved)
    {
        Problem vessel = On(Triangles(16), new(0.5, 1e-3), name => name switch
        {
            "bottom" => isRevolved ? new Axis() : new Symmetry(),
            "right" => Wall(),
            _ => new Reservoir(0.5, 0.5),
        }).Using(Scheme.Ns) with
        { Initial = Rest with { Density = 1.001 } };

        Answer answer = Answer.To(isRevolved ? vessel.Revolved() : vessel, limit: 20);

        Assert.All(answer.States, gas => Assert.InRange(gas.Velocity.Length, 0, 1e-6));
    }

    /// <summary>It is even in the angle, so a parabola through the next faces foretells the first.</summary>
    [Theory]
    [InlineData(nameof(Scheme.Wp), 0.1, 16)]
    [InlineData(nameof(Scheme.Ns), 0.02, 24)]
    public void The_heat_flux_has_no_dip_or_spike_at_the_nose(string scheme, double knudsen, int cells)
    {
        Problem sphere = Sphere(2 * cells, cells, 3, knudsen, speed: 2, growth: Math.Pow(1.3, 8.0 / cells));
        Answer answer = Answer.To(sphere.Using(Enum.Parse<Scheme>(scheme)).Within(1e-4));
        Mesh mesh = answer.Problem.Mesh;
        (double Square, double Flux)[] faces = [.. answer.Solution.Surface
            .Where(face => mesh.BoundaryNames[mesh.Faces[face.Face].Boundary] == "body")
            .Select(face => (At: Geometry.Axisymmetric.CentreOf(mesh.Faces[face.Face]), face.HeatFlux))
            .Select(face => (Math.Pow(Math.Atan2(face.At.Y, -face.At.X), 2), face.HeatFlux)).Order()];

        double past = (faces[0].Square - faces[1].Square) / (faces[2].Square - faces[1].Square);
        Assert.Equal(1, faces[0].Flux / double.Lerp(faces[1].Flux, faces[2].Flux, past), 0.01);
    }

    /// <summary>Fourier's law with a conductivity in proportion to T makes T^2 linear in ln r.</summary>
    [Fact]
    public void Heat_crosses_an_annulus_that_does_not_touch_the_axis_by_Fouriers_law()
    {
        Gas gas = new(1, 2e-4);
        Problem annulus = On(BoxMesh.Create(1, 40, new(0, 1), new(1, 2), 0, 1.5), gas, name =>
            name == "bottom" ? Wall(temperature: 0.6) : name == "top" ? Wall() : new Periodic());

        Answer answer = Answer.To(annulus.Using(CollisionModel.Shakhov).Revolved());

        double exact = Math.Tau * 3.75 * gas.ReferenceViscosity * (0.36 - 0.25) / Math.Log(2);
        Assert.Equal(1, answer.Heat("top") / exact, 0.005);
    }

    [Theory]
    [InlineData(nameof(Scheme.Wp), nameof(Iteration.Accelerated), 3, 1, 1e-6)]
    [InlineData(nameof(Scheme.Wp), nameof(Iteration.Accelerated), 1, 3, 1e-6)]
    [InlineData(nameof(Scheme.Wp), nameof(Iteration.Published), 2, 1, 1e-5)]
    [InlineData(nameof(Scheme.Cis), nameof(Iteration.Published), 1, 2, 3e-3)]
    public void Every_path_has_one_answer(string scheme, string iteration, int ranks, int threads, double tolerance)
    {
        Problem tube = IntoVacuum(BoxMesh.Create(6, 4, default, new(1, 1)), 1);
        tube = tube with { Velocity = Nodes(14, 14, 14, 3.6) };

        Answer other =
            Answer.To(tube.Using(Enum.Parse<Scheme>(scheme), Enum.Parse<Iteration>(iteration)), ranks, threads);

        Assert.InRange(other.Distance(Answer.To(tube)), 0, tolerance);
    }

    private static Problem Pipe(Mesh mesh, double viscosity) => On(mesh, new(0.81, viscosity), name => name switch
    {
        "left" => new PressureOpening(0.501, 0.5),
        "right" => new PressureOpening(0.499, 0.5),
        "top" => Wall(),
        _ => new Axis(),
    }).Revolved();

    private static Problem IntoVacuum(Mesh mesh, double knudsen) => On(mesh, Argon(knudsen), name => name switch
    {
        "left" => new Reservoir(0.5, 0.5),
        "right" => new Vacuum(),
        "top" => Wall(),
        _ => new Axis(),
    }).Using(CollisionModel.Bgk).Revolved();

    internal static Problem Sphere(
        int along, int outwards, double reach, double knudsen, double speed, double growth = 1.3)
    {
        GasState stream = Rest with { U = speed };
        Problem problem = On(OGrid.Cylinder(along, outwards, 1, reach, growth, isHalf: true), Argon(knudsen), name =>
            name == "body" ? Wall() : name == "axis" ? new Axis() : new FarField(stream));
        return (problem with { Initial = stream }).Using(CollisionModel.Shakhov).Revolved();
    }
}
