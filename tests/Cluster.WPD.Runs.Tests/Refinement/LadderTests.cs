namespace Cluster.WPD.Runs.Tests;

/// <summary>The choice of levels, on loads whose errors are known functions of the grids.</summary>
public class LadderTests
{
    [Fact]
    public void The_accuracy_is_reached_and_holds_whichever_grid_limits_it()
    {
        Random random = new(21);
        for (int trial = 0; trial < 100; trial++)
        {
            double mesh = 0.1 * random.NextDouble(), grid = 0.1 * (random.NextDouble() - 0.5);
            Ladder ladder = Climb(0.005, 1e30, (h, k) => 1 + mesh * h * h + grid * k * k * (1 - 0.2 * h));

            Assert.True(ladder.IsAccurate);
            Assert.InRange(ladder.Worst!.Error!.Value, Math.Abs(ladder.Worst.Value - 1), 0.005 * ladder.Worst.Value);
        }
    }

    [Theory]
    [InlineData(0.05, 0.001, true)]
    [InlineData(0.001, 0.05, false)]
    public void Without_an_accuracy_five_levels_name_the_limiting_grid(double mesh, double grid, bool isMesh)
    {
        Ladder ladder = Climb(null, 1e30, (h, k) => 1 + mesh * h * h + grid * k * k);

        Assert.Equal((5, true, isMesh), (ladder.Levels.Count, ladder.IsConverging, ladder.Worst!.IsLimitedByMesh));
        Assert.Null(ladder.Needed);
    }

    [Fact]
    public void An_accuracy_beyond_the_memory_is_priced_and_not_begun()
    {
        Ladder ladder = Climb(1e-4, 1e8, (h, _) => 1 + 0.1 * h * h);

        // The bound, 0.15 h^2, needs sides in 39 parts, and the sequence has 48.
        Assert.Equal((5, false), (ladder.Levels.Count, ladder.IsAccurate));
        Assert.Equal(48 * 48 * 100, ladder.Needed!.Cells);
        Assert.Equal(48 * 48 * 1e6, ladder.Needed.Bytes, 1);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.01)]
    public void A_load_that_grows_without_limit_is_given_up(double? accuracy)
    {
        Ladder ladder = Climb(accuracy, 1e30, (h, _) => 1 - 0.1 * Math.Log(h));

        Assert.Equal((false, true), (ladder.IsConverging, ladder.Worst!.IsLimitedByMesh));
        Assert.Contains(
            "The meshes are not yet converging in the force along x of 'left', for which there is no bound.",
            RefinementNotes.Of(Samples.Load(Samples.Cavity), ladder, null));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void The_next_level_has_the_cells_that_it_was_given(int round, int division)
    {
        Cases.Case flow = Samples.Load(Samples.Cavity, "solver.scheme=ns");
        Ladder ladder = new(flow.Problem, null, 1e30);
        ladder.Add(new(new(0, ""), [1], [new(0, 1e-9, 1e-12)]) { Cells = 24, Bytes = 24e6, Seconds = 1 });
        ladder.Expect(new(round, "", division), Samples.Load(Samples.Cavity, "mesh.cells=[14,8]").Problem);

        Assert.Equal(112e6, ladder.Needed!.Bytes, 1);
        Assert.Contains("The next level has 112 cells, which", string.Concat(RefinementNotes.Progress(flow, ladder)));
    }

    private static Ladder Climb(double? accuracy, double memory, Func<double, double, double> load)
    {
        Ladder ladder = new(Samples.Load(Samples.Cavity).Problem, accuracy, memory);
        for (Level? level = new(0, ""); level is not null; level = ladder.Next())
        {
            Assert.DoesNotContain(level, ladder.Levels.Select(each => each.Level));
            ladder.Add(new(level, [load(1.0 / level.Parts, 1 / level.Refinement)], [new(0, 1e-9, 1e-12)])
            {
                Cells = 100 * level.Parts * level.Parts,
                Bytes = 1e6 * level.Parts * level.Parts * Math.Pow(level.Refinement, 3.6),
            });
        }

        return ladder;
    }
}
