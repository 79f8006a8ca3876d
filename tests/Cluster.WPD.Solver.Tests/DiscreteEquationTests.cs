using Cluster.WPD.Meshes.Tests;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>What the discrete equation holds exactly, and the order at which it meets the rest.</summary>
public sealed class DiscreteEquationTests
{
    private static readonly BoundaryCondition[] EveryKind =
    [
        Wall(0.3, 0.7), Wall(0.1, accommodation: 0.6), new FarField(new(1.2, 0.3, -0.1, 0.6)),
        new PressureOpening(0.6, 0.5), new Outflow(), new Vacuum(), new Symmetry(), new Reservoir(0.7, 0.6),
        Wall(0.2, accommodation: 0.8) with { Heat = new(0.01, 0.1), Spin = new(0, 0, 0.1) },
        new MassFlowInlet(0.1, Rest),
        Wall(0.1, 0.6, 0.7) with { NormalAccommodation = 0.4, Sticking = 0.2 },
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 28)];

    public static TheoryData<int> VolumeSeeds => [.. Enumerable.Range(28, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    [MemberData(nameof(VolumeSeeds))]
    public void The_moments_of_the_particle_residual_are_the_macroscopic_residual(int seed)
    {
        Random random = new(seed);
        Mesh mesh = (seed % 3) switch
        {
            0 when seed >= 28 => BoxMesh.Create(4, 3, 4, default, new(1, 1, 1), new(1, 0, 0.5)),
            _ when seed >= 28 => Solids.Cube(2, seed).Moved(Askew).Build(),
            0 => BoxMesh.Create(7, 6, default, new(1, 1), 1, 0.5),
            1 => Triangles(4),
            _ => OGrid.Apollo(16, 6, 0.2, 1, 1.2),
        };
        Gas gas = Argon(Math.Pow(10, 1 - 4 * random.NextDouble()));
        gas = seed is < 16 or >= 32 ? gas : gas.Rotating(random.Next(2, 4), 1 + 9 * random.NextDouble());
        Problem problem = On(mesh, gas, name =>
            EveryKind[(seed + 2 * Array.IndexOf(mesh.BoundaryNames, name)) % EveryKind.Length]
        ) with
        {
            Collision = seed % 2 == 0 ? CollisionModel.Boltzmann : CollisionModel.Shakhov,
            Solver = new() { Reconstruction = (Reconstruction)random.Next(mesh.HasLines ? 3 : 2) },
        };
        using Simulation run = Answer.Start(problem, threads: 1 + seed % 2);
        KineticFlow flow = (KineticFlow)run.Flow;
        VelocityGrid grid = run.Space.Grid;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            run.Seed(
                cell,
                new(
                    0.7 + 0.6 * random.NextDouble(), random.NextDouble() - 0.5, random.NextDouble() - 0.5,
                    0.4 + 0.3 * random.NextDouble(), W: seed < 28 ? 0 : random.NextDouble() - 0.5),
                null, default);
            foreach (Cargo cargo in run.Space.Cargoes)
            {
                flow.F.Scale(cell, cargo, cargo == Cargo.Mass ? 1 : 0.5 + random.NextDouble());
                foreach (ref double value in Simd.Doubles(flow.F[cell, cargo]))
                {
                    value *= 0.8 + 0.4 * random.NextDouble();
                }
            }
        }

        flow.Accept();
        Assert.True(!flow.Collisions.IsSpectral || flow.Collisions.Evaluate(() => false));
        ByCargo<Table<Lanes>> residual =
            run.Space.ForEach(() => run.Space.Arena.Table<Lanes>(mesh.CellCount, grid.Length));

        Assert.True(flow.Residual.Measure(FluxForm.Full, residual).Macroscopic > 0.1);

        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Conserved left = flow.Residual.Balance[cell];
            foreach (Cargo cargo in run.Space.Cargoes)
            {
                left -= cargo.Counted(grid.ConservedOf(residual[cargo][cell]));
            }

            Assert.InRange(Math.Sqrt(left.NormSquared), 0, 2e-12);
        }
    }

    [Theory]
    [InlineData(nameof(Iteration.Accelerated))]
    [InlineData(nameof(Iteration.Published))]
    public void A_gas_at_rest_on_a_stretched_mesh_stays_at_rest(string iteration)
    {
        Problem problem = Cavity(Argon(0.01), 0, 12, 2).Using(Scheme.Wp, Enum.Parse<Iteration>(iteration)).Within(0);
        using Simulation run = Answer.Start(problem);

        for (int step = 0; step < 8; step++)
        {
            run.Step(() => false);
        }

        Assert.All(run.Collect().Cells, cell => Assert.InRange(cell.State.Velocity.Length, 0, 1e-9));
    }

    [Fact]
    public void A_closed_box_keeps_its_mass_and_no_gas_crosses_its_walls()
    {
        Answer answer = Answer.To(
            On(Triangles(6), Argon(0.05), name => name == "top" ? Wall(0.5, 0.9) : Wall())
                .Using(CollisionModel.Shakhov));

        Assert.Equal(1, answer.States.Zip(answer.Problem.Mesh.Volumes, (s, volume) => s.Density * volume).Sum(), 1e-12);
        Assert.All(answer.Solution.Surface, face => Assert.Equal(0, face.MassFlux, 1e-13));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-3)]
    public void A_uniform_stream_crosses_an_O_grid_unchanged(double knudsen)
    {
        Problem problem = Body(OGrid.Apollo(16, 6, 1, 4, 1.2), knudsen).Using(CollisionModel.Shakhov);

        Answer answer = Answer.To(
            problem with
            {
                Boundaries = [new FarField(FreeStream), new FarField(FreeStream)],
                Velocity = new(32, 32, 8, 10, 10, 4),
            });

        Assert.All(answer.States, s =>
            Assert.InRange(Math.Sqrt((s.Conserved - FreeStream.Conserved).NormSquared), 0, 1e-9));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Heat_conduction_meets_its_exact_solution_at_second_order(bool triangles)
    {
        const double Amplitude = 1e-5;
        static double Exact(Vec3 p) =>
            0.5 + Amplitude * Math.Cos(Math.PI * p.X) * Math.Cosh(Math.PI * (1 - p.Y)) / Math.Cosh(Math.PI);
        double Error(int n)
        {
            Mesh mesh = triangles ? Triangles(n, n, default, new(1, 1)) : BoxMesh.Create(n, n, default, new(1, 1));
            Answer answer = Answer.To(
                On(mesh, Argon(1e-4), name => name == "bottom" ? new Wall(Exact) : new Symmetry())
                    .Using(CollisionModel.Bgk) with
                {
                    Velocity = Nodes(8, 8, 4, 3),
                });
            return Math.Sqrt(
                answer
                    .States.Select(
                        (s, cell) => Math.Pow(s.Temperature - Exact(mesh.Centres[cell]), 2) * mesh.Volumes[cell])
                    .Sum());
        }

        int[] sizes = [4, 8, 16, 32];
        double[] errors = [.. sizes.Select(Error)];

        // Each mesh is shaken differently, so one doubling gives no order. A part of lower order would pass the bound.
        Assert.All(sizes.Zip(errors), mesh => Assert.InRange(mesh.Second * mesh.First * mesh.First, 0, Amplitude));
        Assert.InRange(Math.Log2(errors[0] / errors[^1]) / 3, 1.9, 3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_thickness_of_a_shock_settles_at_second_order(bool triangles)
    {
        double Thickness(int n)
        {
            Problem problem = Shock(Argon(1), 1.5, n, Nodes(16, 12, 8, 5), triangles).Using(CollisionModel.Shakhov);
            double up = problem.Shock!.Upstream.Density, down = problem.Shock.Downstream.Density;
            return Answer
                    .To(problem)
                    .States.Zip(problem.Mesh.Volumes, (s, volume) => (s.Density - up) * (down - s.Density) * volume)
                    .Sum() / problem.Mesh.Volumes.Sum();
        }

        double coarse = Thickness(20), middle = Thickness(40), fine = Thickness(80);

        Assert.InRange(Math.Log2((coarse - middle) / (middle - fine)), 1.7, 3);
    }

    [Theory]
    [InlineData(0.25, 6)]
    [InlineData(0, 4)]
    public void The_central_stencils_are_of_sixth_order_and_of_fourth_at_the_walls(double margin, int order)
    {
        double Error(int n)
        {
            Mesh mesh = BoxMesh.Create(n, 1, default, new(1, 1), 0.7);
            double Average(int cell) =>
                (Math.Exp(3 * mesh.Points[cell + 1].X) - Math.Exp(3 * mesh.Points[cell].X)) / (3 * mesh.Volumes[cell]);
            return Enumerable
                .Range(0, mesh.Faces.Length)
                .Where(face =>
                    Math.Abs(mesh.Faces[face].Normal.X) > 0.5
                    && Math.Abs(mesh.Faces[face].Centre.X - 0.5) < 0.501 - margin)
                .Max(face =>
                {
                    Stencil stencil = Stencil.Of(mesh, Geometry.Planar, Reconstruction.Central6, face, left: true);
                    double own = Average(stencil.Cell);
                    return Math.Abs(
                        own
                            + stencil.Terms.Sum(term => term.Forward * (Average(term.Cell) - own))
                            - Math.Exp(3 * mesh.Faces[face].Centre.X));
                });
        }

        Assert.InRange(Math.Log2(Error(32) / Error(64)), order - 0.3, order + 0.8);
    }
}
