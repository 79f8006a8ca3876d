namespace Cluster.WPD.Solver;

/// <summary>
/// The published iteration's controls: the case's own, with the CFL number lowered when the residual grows or stalls. A supersonic
/// start is impulsive, so it begins with short, first-order steps.
/// </summary>
internal sealed unsafe class PublishedControls(Domain domain, Registers registers, Convergence convergence)
{
    private const double LeastCfl = 0.5, FirstOrderIterations = 30;

    private readonly SolverSettings settings = domain.Problem.Solver;
    private readonly bool supersonic = domain.Problem.IsSupersonic();
    private readonly Register share = registers.Add("cflShare", 1), radius = registers.Add("radiusFactor", 1);
    private readonly StallWatch watch = new(registers, "cfl", 1 - 1e-9);

    public double Cfl => Math.Min(share.Value * settings.ImplicitCfl, Ramp);

    /// <summary>Zero for first order; then it rises to one.</summary>
    public double Slopes => supersonic ? Math.Clamp(convergence.Iterations.Value / FirstOrderIterations - 1, 0, 1) : 1;

    /// <summary>
    /// On the W iteration's spectral radius. A prediction that overshoots grows at any CFL number, and only this damps it.
    /// Van Leer's limiter needs two at a shock.
    /// </summary>
    public double RadiusFactor => (supersonic ? 1 + Slopes : 1) * radius.Value;

    private double Ramp => supersonic ? Math.Pow(1.1, convergence.Iterations.Value) : double.MaxValue;

    /// <summary>Judges the residuals of the accepted state.</summary>
    public Progress Steer((double Macroscopic, double Particle) norms, Conserved* balance)
    {
        Progress progress = convergence.Judge(norms);
        return progress.Status == Status.Diverged ? convergence.Diverged(progress, balance)
            : Slopes < 1 ? progress with { Status = Status.Running }
            : progress.Status == Status.Running ? WatchForStall(progress, balance)
            : progress;
    }

    private Progress WatchForStall(in Progress progress, Conserved* balance)
    {
        double distance = convergence.Distance(progress);
        watch.Observe(distance);
        bool grown = distance > 5 * watch.Best;
        if (!grown && watch.Since < 100 + 0.2 * convergence.Iterations.Value)
        {
            return progress;
        }

        if (Cfl <= LeastCfl)
        {
            return convergence.Stalled(progress, balance);
        }

        watch.Reset();
        radius.Value *= grown ? 2 : 1;
        share.Value = Math.Max(Cfl / 4, LeastCfl) / settings.ImplicitCfl;
        return progress with { Notice = $"The residual is not falling; the CFL number is now {Cfl:G3}." };
    }
}
