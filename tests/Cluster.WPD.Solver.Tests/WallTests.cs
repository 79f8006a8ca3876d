using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>The walls and inlets of real devices, against free-molecular and continuum solutions.</summary>
public sealed class WallTests
{
    private const string Wp = nameof(Scheme.Wp), Ns = nameof(Scheme.Ns);

    // The mass flux of the gas at rest one way.
    private static readonly double Effusing = 0.5 / Math.Sqrt(Math.PI);

    private static readonly Wall Adiabatic = Wall() with { Heat = new(0, 0) };

    /// <summary>With a constant Prandtl number it recovers Pr U^2/(2 c_p), whatever the viscosity's law.</summary>
    [Theory]
    [InlineData(Wp, 0)]
    [InlineData(Wp, 2)]
    [InlineData(Ns, 0)]
    public void An_adiabatic_wall_has_the_recovery_temperature_of_Couette_flow(string scheme, int degrees)
    {
        Gas gas = degrees == 0 ? Argon(1e-4) : Argon(1e-4).Rotating();
        Problem gap = Channel(gas, Adiabatic, Wall(0.6), 30, 1.5).Using(CollisionModel.Shakhov);

        Answer answer = Answer.To(gap.Using(Enum.Parse<Scheme>(scheme)));

        Assert.Equal(1, (Temperature(answer, "bottom") - 0.5) / (gap.Prandtl * 0.36 / (2 * gas.Cp)), 0.005);
        Assert.Equal(0, answer.Heat("bottom"), 1e-13);
    }

    /// <summary>Molecules that slide past at U bring U^2/2 more than the 2 T that they take away.</summary>
    [Theory]
    [InlineData(Wp, nameof(Iteration.Accelerated), 1)]
    [InlineData(Wp, nameof(Iteration.Published), 0.6)]
    [InlineData(nameof(Scheme.Cis), nameof(Iteration.Published), 1)]
    public void An_adiabatic_wall_has_the_free_molecular_temperature(string scheme, string iteration, double share)
    {
        Problem gap = Free(Adiabatic with { Accommodation = share }, new FarField(Rest with { U = 0.8 }));

        Answer answer = Answer.To(gap.Using(Enum.Parse<Scheme>(scheme), Enum.Parse<Iteration>(iteration)));

        Assert.Equal(0.5 + 0.64 / 4, Temperature(answer, "bottom"), 2e-4);
        Assert.Equal(0, answer.Heat("bottom"), 1e-12);
    }

    /// <summary>A conductivity in proportion to T makes T^2 linear.</summary>
    [Theory]
    [InlineData(Wp)]
    [InlineData(Ns)]
    public void A_given_heat_flux_crosses_a_gap_by_Fouriers_law(string scheme)
    {
        const double Viscosity = 1e-4, Flux = 3.75 * Viscosity * (0.49 - 0.25);
        Problem gap = Channel(new(1, Viscosity), Wall() with { Heat = new(-Flux, 0) }, Wall(), 30, 1.5);

        Answer answer = Answer.To(gap.Using(CollisionModel.Shakhov).Using(Enum.Parse<Scheme>(scheme)));

        Assert.Equal(0.7, Temperature(answer, "bottom"), 5e-4);
        Assert.Equal(1, answer.Heat("top") / Flux, 1e-5);
    }

    [Fact]
    public void A_wall_radiates_what_free_molecules_bring()
    {
        double radiation = 2 * Effusing * (0.5 - 0.4) / Math.Pow(0.4, 4);

        Answer answer = Answer.To(Free(Wall() with { Heat = new(0, radiation) }, new FarField(Rest)));

        Assert.Equal(0.4, Temperature(answer, "bottom"), 2e-4);
        Assert.Equal(radiation * Math.Pow(Temperature(answer, "bottom"), 4), answer.Heat("bottom"), 1e-12);
    }

    [Fact]
    public void A_wall_that_is_to_take_more_heat_than_comes_says_so()
    {
        Answer answer = Answer.To(Free(Wall() with { Heat = new(1, 0) }, new FarField(Rest)).Within(1e-5));

        Assert.Contains(answer.Warnings, warning => warning.StartsWith("The wall 'bottom' is held at 0.1"));
    }

    /// <summary>It is 4 pi mu Omega a^2 b^2/(b^2 - a^2), or with no collisions that of a flat wall.</summary>
    [Theory]
    [InlineData(Ns, 1e-3)]
    [InlineData(Wp, 1e4)]
    public void A_turning_cylinder_has_its_exact_torque(string scheme, double viscosity)
    {
        Problem problem = On(OGrid.Cylinder(64, viscosity < 1 ? 24 : 4, 1, 2, 1), new(0.81, viscosity), name =>
            name == "body" ? Wall() with { Spin = new(0, 0, 0.01) } : Wall()).Using(CollisionModel.Bgk);

        Answer answer = Answer.To(
            (problem with { Velocity = Nodes(24, 24, 6, 3.6) }).Using(Enum.Parse<Scheme>(scheme)).Within(1e-5));

        double exact = viscosity < 1 ? 4 * Math.PI * viscosity * 0.01 * 4 / 3 : Math.Tau * Effusing * 0.01;
        double torque = answer.Total("body", face => Plane.Cross(problem.Mesh.Faces[face.Face].Centre, face.Traction));
        Assert.Equal(-1, torque / exact, 0.01);
    }

    /// <summary>Each component's flux falls as a/(2 - a), with its own accommodation.</summary>
    [Theory]
    [InlineData(1, 1, 0, 0)]
    [InlineData(0.3, 0.8, 0, 0)]
    [InlineData(0.9, 0.4, 2, 0)]
    [InlineData(0.5, 0.6, 0, 0.5)]
    public void Free_molecules_have_Cercignani_and_Lampiss_shear_and_heat(
        double normal, double tangential, int degrees, double tilt)
    {
        Vec3 along = new(Math.Cos(tilt), Math.Sin(tilt));
        Answer Solve(double speed, double warmer, bool scatters)
        {
            Wall At(int side) => new(_ => 0.5 + side * warmer, side * speed * along, scatters ? tangential : 1)
            {
                NormalAccommodation = scatters ? normal : null,
            };
            Mesh box = BoxMesh.Create(1, 3, default, new(1, 1));
            MeshBuilder builder = new([.. box.Points.Select(point => point.X * along + point.Y * along.Turned())]);
            Array.ForEach([0, 2, 4], p => builder.AddCell(p, p + 1, p + 3, p + 2));
            builder.AddBoundaryLine("bottom", 1, i => i);
            builder.AddBoundaryLine("top", 1, i => 6 + i);
            builder.AddBoundaryLine("left", 3, i => 2 * i);
            builder.AddBoundaryLine("right", 3, i => 2 * i + 1);
            Problem gap = On(builder.Build(), degrees == 0 ? Argon(1e5) : Argon(1e5).Rotating(), name =>
                name == "top" ? At(1) : name == "bottom" ? At(-1) : new Periodic());
            return Answer.To(gap.Using(CollisionModel.Bgk).Within(1e-5) with { Velocity = Nodes(28, 28, 14, 3.8) });
        }

        static double Falls(double share) => share / (2 - share);
        double heat = (Falls(normal) * (2 + degrees) + 2 * Falls(tangential * (2 - tangential))) / (4 + degrees);
        double Shear(bool scatters) => Solve(0.01, 0, scatters).Total("bottom", face => face.Traction.Dot(along));
        Assert.Equal(1, Shear(true) / Shear(false) / Falls(tangential), 0.005);
        Assert.Equal(1, Solve(0, 0.002, true).Heat("bottom") / Solve(0, 0.002, false).Heat("bottom") / heat, 0.005);
    }

    /// <summary>A Maxwellian at T comes back as one at a T_w + (1 - a) T across the wall.</summary>
    [Fact]
    public void A_cold_scattering_wall_has_the_free_molecular_pressure()
    {
        Wall cold = Wall(0, 0.2, 0.9) with { NormalAccommodation = 0.4 };

        Answer answer = Answer.To(Free(cold, new FarField(Rest)));

        double exact = 0.25 * (1 + Math.Sqrt((0.4 * 0.2 + 0.6 * 0.5) / 0.5));
        Assert.Equal(-1, answer.Total("bottom", face => face.Traction.Y) / exact, 0.002);
    }

    /// <summary>Near the continuum the wave answers for the wall, and on a fine mesh the particle does.</summary>
    [Fact]
    public void Wave_and_particle_agree_on_a_scattering_wall()
    {
        Wall Scattering(double temperature) => Wall(0, temperature, 0.5) with { NormalAccommodation = 0.2 };
        Problem gap = Channel(Argon(0.05), Scattering(0.49), Scattering(0.51), 30, 1).Using(CollisionModel.Shakhov);
        gap = gap with { Velocity = Nodes(14, 32, 14, 4) };
        double Heat(double horizon) => Answer.To(gap with { Solver = new() { Horizon = horizon } }).Heat("bottom");

        Assert.Equal(1, Heat(4) / Heat(0.05), 0.005);
    }

    [Fact]
    public void Gas_in_equilibrium_with_scattering_walls_stays_so()
    {
        Problem vessel = On(OGrid.Cylinder(10, 3, 1, 2, 1), Argon(0.3).Rotating(), _ =>
            Wall(0, 0.5, 0.3) with { NormalAccommodation = 0.6 });
        Problem diffuse = vessel with { Boundaries = [Wall(), Wall()] };
        using Simulation run = Answer.Start(vessel), plain = Answer.Start(diffuse);

        Assert.Equal(plain.Flow.Measure().Particle, run.Flow.Measure().Particle, 1e-12);
    }

    [Theory]
    [InlineData(0.3, 1, false)]
    [InlineData(1, 1, false)]
    [InlineData(0.6, 0.5, true)]
    public void A_pump_keeps_its_share_of_free_molecules(double sticking, double accommodation, bool scatters)
    {
        Wall pump =
            Wall(0, 0.3, accommodation) with { Sticking = sticking, NormalAccommodation = scatters ? 0.7 : null };

        Answer answer = Answer.To(Free(pump, new FarField(Rest)));

        Assert.Equal(1, answer.MassFlow("bottom") / (sticking * Effusing), 0.002);
        Assert.Equal(0, answer.MassFlow("bottom") + answer.MassFlow("top"), 1e-7);
    }

    /// <summary>Between plates, the pressure falls by 3 mu Q/(rho h^3) for the half gap h.</summary>
    [Theory]
    [InlineData(Wp)]
    [InlineData(Ns)]
    public void A_given_mass_flow_has_Poiseuilles_pressure_gradient(string scheme)
    {
        const double Viscosity = 1e-3, Flux = 1e-3;
        Mesh mesh = BoxMesh.Create(20, 16, default, new(20, 1));
        Problem duct = Passage(mesh, 1, new MassFlowInlet(Flux, Rest), new PressureOpening(0.5, 0.5));

        Answer answer = Answer.To((duct with { Gas = new(0.81, Viscosity) }).Using(Enum.Parse<Scheme>(scheme)));

        GasState[] axis = [.. answer.States.Take(20)];
        Assert.Equal(-Flux, answer.MassFlow("left"), 1e-15);
        Assert.Equal(1, (axis[8].Pressure - axis[12].Pressure) / 4 / (3 * Viscosity * Flux), 0.01);
    }

    [Fact]
    public void A_given_mass_flow_effuses_as_from_a_vessel()
    {
        Answer answer = Answer.To(Free(new MassFlowInlet(0.1, Rest), new Vacuum()));

        Assert.Equal(0.1, answer.MassFlow("top"), 1e-7);
        Assert.Equal(1, answer.Heat("top") / (0.1 * 2 * 0.5), 0.002);
    }

    private static Problem Free(BoundaryCondition bottom, BoundaryCondition top) =>
        Channel(Argon(1e5), bottom, top, 3).Using(CollisionModel.Bgk) with { Velocity = Nodes(20, 96, 16) };

    private static double Temperature(Answer answer, string wall) => answer.Total(wall, face => face.Temperature);
}
