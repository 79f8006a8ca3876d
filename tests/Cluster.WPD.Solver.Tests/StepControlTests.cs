namespace Cluster.WPD.Solver.Tests;

public sealed class StepControlTests
{
    private static readonly StepRule Rule = new(LeastCfl: 0.5, LargestCfl: 1e10, Fall: 0.9, Patience: 20, Growth: 100);

    [Fact]
    public void A_residual_that_falls_with_bounded_noise_is_never_troubled()
    {
        Random random = new(1);
        StepControl control = new(new(), "test", Rule);

        for (int i = 0; i < 300; i++)
        {
            Assert.Equal(Verdict.Sound, control.Observe(Math.Pow(0.9, i) * (1 + 3 * random.NextDouble()), i));
        }

        Assert.Equal(Rule.LargestCfl, control.Cfl);
    }

    [Theory]
    [InlineData(0, 20)]
    [InlineData(500, 120)]
    public void A_level_residual_stalls_after_a_patience_that_grows_with_the_run(int iteration, int patience)
    {
        StepControl control = new(new(), "test", Rule);

        Verdict[] verdicts = [.. Enumerable.Range(0, 200).Select(i => control.Observe(1 - 1e-4 * i, iteration))];

        Assert.Equal(patience, Array.IndexOf(verdicts, Verdict.Stalled));
    }

    [Theory]
    [InlineData(99, false)]
    [InlineData(101, true)]
    public void Growth_past_the_rule_is_unstable(double growth, bool unstable)
    {
        StepControl control = new(new(), "test", Rule);
        control.Observe(1, 0);

        Assert.Equal(unstable ? Verdict.Unstable : Verdict.Sound, control.Observe(growth, 1));
    }

    [Fact]
    public void Steps_that_keep_failing_are_unstable_though_the_residual_falls()
    {
        StepControl control = new(new(), "test", Rule);

        Verdict[] verdicts = [.. Enumerable.Range(0, 4).Select(i => control.Observe(1.0 / (1 + i), i, failed: true))];

        Assert.Equal([Verdict.Sound, Verdict.Sound, Verdict.Sound, Verdict.Unstable], verdicts);
    }

    [Theory]
    [InlineData(0.9, 3)]
    [InlineData(0.3, 9)]
    public void A_residual_that_circles_ends_the_run_once_shorter_steps_have_not_helped(double gain, int retreats)
    {
        StepControl control = new(new(), "test", Rule);
        int taken = 0;
        for (int i = 0; i < 10_000; i++)
        {
            if (control.Observe(Math.Pow(gain, taken) * (2 + Math.Sin(i)), i) == Verdict.Stalled)
            {
                if (control.IsExhausted || control.IsShortest)
                {
                    break;
                }

                control.Retreat(stalled: true);
                taken++;
            }
        }

        Assert.Equal(retreats, taken);
    }

    [Fact]
    public void Retreats_reach_the_shortest_step_and_each_is_judged_afresh()
    {
        StepControl control = new(new(), "test", Rule);
        for (int retreats = 1; !control.IsShortest; retreats++)
        {
            double before = control.Cfl;
            Assert.Equal(Verdict.Sound, control.Observe(Math.Pow(1e3, retreats), 0));

            control.Retreat();

            Assert.InRange(control.Cfl, Rule.LeastCfl, Math.Max(before / 4, Rule.LeastCfl));
            Assert.InRange(retreats, 1, 10);
        }
    }

    [Fact]
    public void A_restored_control_goes_on_as_the_stored_one_does()
    {
        Random random = new(2);
        Registers stored = new();
        StepControl whole = new(stored, "test", Rule);
        for (int i = 0; i < 400; i++)
        {
            Registers restored = new();
            StepControl resumed = new(restored, "test", Rule);
            restored.Restore(stored.Values);
            double residual = Math.Exp(5 * random.NextDouble());
            bool failed = random.Next(20) == 0;

            Verdict verdict = whole.Observe(residual, i, failed);

            Assert.Equal(verdict, resumed.Observe(residual, i, failed));
            Assert.Equal(whole.Cfl, resumed.Cfl);
            if (verdict != Verdict.Sound)
            {
                whole.Retreat();
            }
        }

        Assert.True(whole.Cfl < Rule.LargestCfl);
    }

    [Fact]
    public void A_checkpoint_without_its_registers_resumes_at_the_first_step()
    {
        Registers registers = new();
        StepControl control = new(registers, "test", Rule, firstCfl: 7);
        Dictionary<string, double> older = new() { ["caution"] = 2 };

        Assert.True(registers.CanRestore(older));
        registers.Restore(older);

        Assert.Equal(7, control.Cfl);
    }
}
