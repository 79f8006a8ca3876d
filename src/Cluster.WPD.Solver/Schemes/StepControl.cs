namespace Cluster.WPD.Solver;

/// <summary>What a residual says of the steps that led to it.</summary>
internal enum Verdict
{
    Sound,

    /// <summary>The residual has not fallen for too long.</summary>
    Stalled,

    /// <summary>The residual is far above its best, or too many steps have failed.</summary>
    Unstable,
}

/// <summary>What one kind of iteration may do, and what is expected of it.</summary>
/// <param name="LeastCfl">No step is shorter.</param>
/// <param name="LargestCfl">No step is longer.</param>
/// <param name="Fall">A residual is a new best once it is below this share of the last one.</param>
/// <param name="Patience">The iterations without a new best that make a stall, at the start of a run.</param>
/// <param name="Growth">A residual this many times the best is unstable.</param>
internal sealed record StepRule(
    double LeastCfl, double LargestCfl, double Fall, int Patience, double Growth = double.PositiveInfinity);

/// <summary>
/// Holds an iteration's CFL number, notices when its residual stalls or grows, and shortens the step. It does not
/// lengthen it again by itself: a step that was unstable near the answer is so again on the way back.
/// </summary>
/// <param name="registers">Take its state. A checkpoint without it resumes at the first CFL number.</param>
/// <param name="name">Begins the registers' names.</param>
/// <param name="rule">The iteration's.</param>
/// <param name="firstCfl">By default the largest.</param>
internal sealed class StepControl(Registers registers, string name, StepRule rule, double firstCfl = double.MaxValue)
{
    // A retreat divides the CFL number by four.
    private const double Cut = 4;

    // Above this CFL number a cut changes little, so a retreat goes half of the way to it in the logarithm if it can.
    private const double LongStep = 100;

    // A run that has needed many iterations is a slow one, and may wait this share of them longer for a new best.
    private const double PatiencePerIteration = 0.2;

    // A violent start fails now and then, and recovers. A linear solve that is too stiff fails every time.
    private const int FailuresAllowed = 3;

    // Shorter steps end a cycle that long ones cause, but not one that the equations have. After so many retreats in a
    // row that have not halved the residual, it is the second kind.
    private const int FruitlessRetreats = 3;

    private readonly Register cfl = registers.AddOptional(name + "Cfl", firstCfl);
    private readonly Register best = registers.AddMeasure(name + "Best", double.MaxValue);
    private readonly Register idle = registers.AddMeasure(name + "SinceBest");
    private readonly Register failures = registers.AddMeasure(name + "Failures");
    private readonly Register record = registers.AddMeasure(name + "Record", double.MaxValue);
    private readonly Register fruitless = registers.AddMeasure(name + "FruitlessRetreats");

    public double Cfl => Math.Min(cfl.Value, rule.LargestCfl);

    /// <summary>The least residual since the last retreat, to within the rule's fall.</summary>
    public double Best => best.Value;

    /// <summary>The iterations since the last new best.</summary>
    public int Idle => (int)idle.Value;

    /// <summary>Whether the last residual was a new best.</summary>
    public bool IsAtBest => idle.Value == 0 && Best < double.MaxValue;

    public bool IsShortest => Cfl <= rule.LeastCfl;

    /// <summary>Whether a stall now is one that shorter steps have already failed to end.</summary>
    public bool IsExhausted => fruitless.Value >= FruitlessRetreats - 1 && !HasHalvedRecord;

    private bool HasHalvedRecord => Best < record.Value / 2;

    /// <param name="residual">That of the latest iteration.</param>
    /// <param name="iteration">Its number.</param>
    /// <param name="failed">Whether some of its step had to be dropped.</param>
    public Verdict Observe(double residual, int iteration, bool failed = false)
    {
        failures.Value += failed ? 1 : 0;
        idle.Value++;
        if (residual < rule.Fall * Best)
        {
            best.Value = residual;
            idle.Reset();
        }

        if (failures.Value > FailuresAllowed || residual > rule.Growth * Best)
        {
            return Verdict.Unstable;
        }

        return HasStalled(iteration) ? Verdict.Stalled : Verdict.Sound;
    }

    public bool HasStalled(int iteration) => idle.Value >= rule.Patience + PatiencePerIteration * iteration;

    /// <summary>Shortens the step, and judges the new one by its own residuals.</summary>
    /// <param name="stalled">Whether the residual has stopped falling, and not grown.</param>
    public void Retreat(bool stalled = false)
    {
        if (stalled)
        {
            fruitless.Value = HasHalvedRecord ? 0 : fruitless.Value + 1;
            record.Value = HasHalvedRecord ? Best : record.Value;
        }

        Shorten();
        Forget();
    }

    public void Shorten() => MoveTo(Math.Min(Cfl / Cut, Math.Sqrt(LongStep * Cfl)));

    /// <summary>Takes the CFL number that the iteration asks for, as far as the rule allows.</summary>
    public void MoveTo(double wanted) => cfl.Value = Math.Min(Math.Max(wanted, rule.LeastCfl), rule.LargestCfl);

    /// <summary>The residuals so far are no measure for those to come.</summary>
    public void Forget()
    {
        best.Reset();
        idle.Reset();
        failures.Reset();
    }
}
