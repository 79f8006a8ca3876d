using Cluster.WPD.Meshes.Tests;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Slow, heated and dense gas, against its exact flows.</summary>
public sealed class DenseGasTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Gas_at_one_pressure_has_it_at_every_face_and_crosses_none_whatever_its_temperatures(int seed)
    {
        Random random = new(seed);
        Mesh mesh = (seed % 4) switch
        {
            0 => BoxMesh.Create(5, 6, default, new(3, 1), 1, 1.5),
            1 => Triangles(5),
            2 => Solids.Cube(2, seed).Moved(Askew).Build(),
            _ => Triangles(5, 4, new(0, 0.3), new(1, 1)),
        };
        Problem problem = On(mesh, Argon(1e-12), name => name == "left"
            ? new PressureOpening(Rest.Pressure, 0.8)
            : Wall(temperature: 0.3 + random.NextDouble())).Using(CollisionModel.Shakhov);
        problem = seed % 4 == 3 ? problem.Revolved() : problem;
        using Simulation run = Answer.Start(seed < 8 ? problem : problem.Using(Scheme.Ns));
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            double temperature = 0.3 + random.NextDouble();
            run.Seed(cell, new(Rest.Pressure / temperature, 0, 0, temperature), null, default);
        }

        run.BeginFromSeed();
        run.Flow.Measure();

        Assert.All(run.Space.Mesh.Faces, (face, index) =>
        {
            Conserved flux = run.Flow.Flux(index);
            Assert.InRange(Math.Abs(flux.Mass) + (flux.Momentum - Rest.Pressure * face.Normal).Length, 0, 1e-12);
        });
    }

    /// <summary>The integral of the conductivity is linear in y or in ln r, and jumps by 1.954 free paths.</summary>
    [Theory]
    [InlineData("quadrilaterals", 1e-6)]
    [InlineData("quadrilaterals", 1e-2)]
    [InlineData("triangles", 1e-6)]
    [InlineData("triangles", 1e-4)]
    [InlineData("triangles", 1e-2)]
    [InlineData("rings", 1e-6)]
    [InlineData("rings", 1e-2)]
    [InlineData("tetrahedra", 1e-6)]
    [InlineData("tetrahedra", 1e-2)]
    public void Heat_crosses_a_gap_at_rest_between_walls_at_1_and_3(string cells, double knudsen)
    {
        bool rings = cells == "rings";
        Mesh mesh = cells switch
        {
            "triangles" => Triangles(4, 20, default, new(0.2, 1)),
            "tetrahedra" => Tetrahedra(BoxMesh.Create(2, 20, 2, default, new(0.1, 1, 0.1))),
            _ => BoxMesh.Create(2, 20, new(0, rings ? 0.5 : 0), new(0.1, rings ? 1.5 : 1)),
        };
        Problem gap = On(mesh, Argon(knudsen), name =>
            name == "bottom" ? Wall() : name == "top" ? Wall(temperature: 1.5) : new Symmetry());
        gap = gap.Using(CollisionModel.Shakhov) with
        {
            Velocity = Whole(12, 5) with { IsFolded = mesh.Dimensions == 2 },
        };

        Answer answer = Answer.To(rings ? gap.Revolved() : gap, limit: 50);

        double pressure = answer.States.First().Pressure, flux = 0;
        double Integral(double wall, double inflow)
        {
            double gas = wall;
            for (int pass = 0; pass < 5; pass++)
            {
                gas = wall + 1.954 * inflow * Math.Sqrt(2 * gas) / (3.75 * pressure);
            }

            return 3.75 * gap.Gas.Viscosity(gas) * gas / 1.81;
        }

        for (int pass = 0; pass < 20; pass++)
        {
            flux = (Integral(1.5, rings ? -flux / 3 : -flux) - Integral(0.5, flux)) / (rings ? Math.Log(3) / 2 : 1);
        }

        Assert.Equal(1, answer.Heat("bottom") / answer.Total("bottom", _ => flux), 0.005);
        Assert.All(answer.States, gas => Assert.InRange(gas.Velocity.Length / gas.FrozenSoundSpeed, 0, 1e-4));
    }

    /// <summary>From Shakhov's linearised integral equations, and above delta 20 their limits with slip.</summary>
    [Theory]
    [InlineData(5, 2.3655, 0.1762)]
    [InlineData(10, 3.5762, 0.1020)]
    [InlineData(20, 6.0498, 0.0548)]
    [InlineData(30, 8.518, 0.03739)]
    [InlineData(100, 26.018, 0.01159)]
    [InlineData(3000, 751.018, 3.915e-4)]
    public void A_long_tube_has_its_Poiseuille_flow_and_its_creep_on_any_mesh(double delta, double pushed, double crept)
    {
        const double Length = 300;
        double Flow(int cells, double stretch, double drop, double rise)
        {
            double Temperature(Vec3 at) => 0.5 * (1 + rise * (at.X / Length - 0.5));
            Mesh mesh = BoxMesh.Create(4, cells, default, new(Length, 1), 0, stretch);
            Problem tube = On(mesh, new(0.81, 0.5 / delta), name => name switch
            {
                "left" => new PressureOpening(0.5 * (1 + drop / 2), Temperature(default)),
                "right" => new PressureOpening(0.5 * (1 - drop / 2), Temperature(new(Length, 0))),
                "top" => new Wall(Temperature),
                _ => new Axis(),
            }).Using(CollisionModel.Shakhov).Revolved();
            return Answer.To(tube, limit: 30).MassFlow("right") * Length / (Math.PI / 2 * (drop + rise));
        }

        Assert.All([(8, 0), (16, 1.2)], ((int Cells, double Stretch) mesh) =>
        {
            Assert.Equal(1, Flow(mesh.Cells, mesh.Stretch, 1e-3 / delta, 0) / pushed, 0.025);
            Assert.Equal(1, Flow(mesh.Cells, mesh.Stretch, 0, 0.02) / crept, 0.025);
        });
    }

    /// <summary>Stokes's eddy is the same at any Mach number, so no part of its damping may go with sound.</summary>
    [Fact]
    public void A_creeping_eddy_does_not_depend_on_the_Knudsen_number()
    {
        static double[] Eddy(double knudsen) =>
        [
            .. Answer.To(Cavity(Argon(knudsen), 0.1 * knudsen, 12).Using(Scheme.Ns).Within(1e-8)).States
                .Select(gas => gas.U / (0.1 * knudsen)),
        ];

        Assert.Equal(Eddy(1e-4), Eddy(1e-6), (a, b) => Math.Abs(a - b) < 5e-3);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-6)]
    public void A_cavity_with_a_hot_lid_converges_on_few_cells(double knudsen)
    {
        Problem cavity = On(BoxMesh.Create(10, 10, default, new(1, 1)), Argon(knudsen), name =>
            name == "top" ? Wall(1e3 * knudsen, 1.5) : Wall()).Using(CollisionModel.Shakhov);

        Assert.All(Answer.To(cavity, limit: 60).States, gas => Assert.InRange(gas.Temperature, 0.499, 1.5));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    public void Gas_between_two_vessels_at_one_pressure_comes_to_rest_on_triangles(double knudsen)
    {
        Reservoir vessel = new(0.5, 0.5);
        Problem passage = Passage(Triangles(12, 6, default, new(2, 1)), knudsen, vessel, vessel);

        Answer answer = Answer.To((passage with { Initial = new(1.02, 0, 0, 0.5) }).Within(1e-11), limit: 60);

        Assert.All(answer.States, gas => Assert.InRange(gas.Velocity.Length, 0, 1e-7));
    }

    // Six to a brick, round its diagonal, with the inner points shaken.
    private static Mesh Tetrahedra(Mesh bricks)
    {
        Random random = new(1);
        Solids solids = Solids.Of(bricks);
        (Vec3 min, Vec3 max) = Space.Bounds(bricks.Points);
        double Shaken(double x, double least, double most) =>
            x - least < 1e-9 || most - x < 1e-9 ? x : x + 0.015 * (random.NextDouble() - 0.5);
        int[] Ordered(int[] corners) => [.. corners.OrderBy(p => bricks.Points[p].Dot(new(1, 2.1, 4.3)))];
        int[][] paths = [[1, 3], [1, 5], [2, 3], [2, 6], [4, 5], [4, 6]];
        return new Solids(
            [.. solids.Points.Select(p =>
                new Vec3(Shaken(p.X, min.X, max.X), Shaken(p.Y, min.Y, max.Y), Shaken(p.Z, min.Z, max.Z)))],
            [.. solids.Cells.Select(Ordered).SelectMany(c => paths.Select(k => (int[])[c[0], c[k[0]], c[k[1]], c[7]]))],
            [.. solids.Faces.Select(face => (face.Name, C: Ordered(face.Corners))).SelectMany(
                _ => (int[])[1, 2], (face, k) => (face.Name, (int[])[face.C[0], face.C[k], face.C[3]]))]).Build();
    }
}
