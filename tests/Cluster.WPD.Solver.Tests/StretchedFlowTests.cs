using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Flows on the grid that a case gets when it gives none.</summary>
public sealed class StretchedFlowTests
{
    /// <summary>DSMC gives 1.038, to 0.3 %.</summary>
    [Fact]
    public void Two_cold_beams_across_a_hot_gas_have_DSMCs_shear()
    {
        Answer answer = Answer.To(Stretched(Couette(Gas.FromKnudsen(0.5, 1), 2.5, 40, 1.5)));

        Assert.Equal(1, answer.Drag("bottom") / 1.038, 0.007);
    }

    [Fact]
    public void Free_molecular_heat_flux_between_a_cold_and_a_hot_wall_is_exact()
    {
        const double Cold = 0.1, Hot = 3;
        Problem gap = Channel(Argon(1e6), Wall(0, Cold), Wall(0, Hot), cells: 4).Using(CollisionModel.Bgk);

        // Each wall sends the same flux of molecules, and each of them carries 2 T.
        double flux = 2 / Math.Sqrt(Math.Tau) / (1 / Math.Sqrt(Cold) + 1 / Math.Sqrt(Hot));

        Assert.Equal(1, Answer.To(Stretched(gap)).Heat("bottom") / (2 * flux * (Hot - Cold)), 0.002);
    }

    /// <summary>The uniform grid of 64 x 56 x 48 nodes gives 0.1237 on this mesh.</summary>
    [Fact]
    public void A_shock_at_Mach_10_has_the_slope_of_the_uniform_grid()
    {
        Problem shock = Shock(Argon(1), 10, 60, Nodes(4, 4, 4));
        Mesh mesh = PeriodicPairs.Join(BoxMesh.Create(60, 1, new(-40, 0), new(20, 1)), ["bottom", "top"]);

        double[] density = [.. Answer.To(Stretched(shock with { Mesh = mesh })).States.Select(s => s.Density)];

        double slope = density.Zip(density[1..], (a, b) => b - a).Max() / (density[^1] - density[0]);
        Assert.Equal(1, slope / 0.1237, 0.02);
    }

    [Fact]
    public void A_mirror_gives_half_of_a_symmetric_flow()
    {
        Problem Duct(double height, int rows, BoundaryCondition bottom) => Stretched(On(
            BoxMesh.Create(6, rows, new(0, 1 - height), new(2, 1)), Argon(0.3), name => name switch
            {
                "left" => new FarField(new(1, 3, 0, 0.5)),
                "right" => new Vacuum(),
                "top" => Wall(0, 2),
                _ => bottom,
            }).Using(CollisionModel.Shakhov));

        double half = Answer.To(Duct(0.5, 8, new Symmetry())).Heat("top");

        Assert.Equal(1, half / Answer.To(Duct(1, 16, Wall(0, 2))).Heat("top"), 0.001);
    }

    [Fact]
    public void The_model_that_stands_in_for_a_cold_stream_hardly_moves_the_loads()
    {
        Problem body = Stretched(Body(OGrid.Cylinder(12, 6, 1, 6, 1.4), 0.1)).Within(1e-5);
        GridPlan coarse = new(body with
        {
            Initial = FreeStream with { Temperature = 2 },
            Boundaries =
            [
                .. body.Boundaries.Select(b =>
                    b is FarField ? new FarField(FreeStream with { Temperature = 2 }) : b),
            ],
        });
        (AxisCells x, _, _) = coarse.Build().Cells;
        (_, AxisCells y, AxisCells z) = body.Velocity.Cells;
        using Simulation run = Answer.Start(body with { Velocity = VelocityBox.Stretched(x, y, z) });
        run.End();
        Answer modelled = new(body, run.Collect(), 0, 0), full = Answer.To(body);

        Assert.InRange(run.Modelled().Cold, 0.05, 1);
        Assert.Equal(1, modelled.Drag("body") / full.Drag("body"), 0.0015);
        Assert.Equal(1, modelled.Heat("body") / full.Heat("body"), 0.003);
    }

    [Fact]
    public void Ranks_and_threads_give_the_same_answer()
    {
        Problem problem = Stretched(Body(OGrid.Cylinder(8, 4, 1, 5, 1.5), 0.3));

        Answer shared = Answer.To(problem, ranks: 3, threads: 2), alone = Answer.To(problem);

        // A beam's frame depends on the path, which leaves the share of each value that the docs state.
        double distance =
            shared.States.Zip(alone.States, (a, b) => ((a.Values - b.Values) / b.Scale).Abs().Largest).Max();
        Assert.InRange(distance, 0, 1e-6);
    }

    private static Problem Stretched(Problem problem) => problem with
    {
        Velocity = new GridPlan(problem).Build(),
        CollisionDirections = VelocityAdvisor.Directions(problem),
    };
}
