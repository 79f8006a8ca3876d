namespace Cluster.WPD.Solver;

/// <summary>The published iteration's CFL number: the case's own, lowered when the residual grows or stalls.</summary>
internal sealed unsafe class PublishedCfl(Domain domain, Registers registers, Convergence convergence)
{
    private const double Least = 0.5;

    private readonly Register share = registers.Add("cflShare", 1), radius = registers.Add("radiusFactor", 1);
    private readonly StallWatch watch = new(registers, "cfl", 1 - 1e-9);

    /// <summary>A supersonic start is impulsive, so its CFL number is ramped up from one.</summary>
    public double Value => Math.Min(
        share.Value * domain.Problem.Solver.ImplicitCfl, domain.Problem.IsSupersonic() ? Math.Pow(1.1, convergence.Iterations.Value) : double.MaxValue);

    /// <summary>On the W iteration's spectral radius. A prediction that overshoots grows at any CFL number, and only this damps it.</summary>
    public double RadiusFactor => radius.Value;

    public Progress Steer(in Progress progress, Conserved* balance)
    {
        double distance = convergence.Distance(progress);
        watch.Observe(distance);
        bool grown = distance > 5 * watch.Best;
        if (!grown && watch.Since < 100 + 0.2 * convergence.Iterations.Value)
        {
            return progress;
        }

        if (Value <= Least)
        {
            return convergence.Stalled(progress, balance);
        }

        watch.Reset();
        radius.Value *= grown ? 2 : 1;
        share.Value = Math.Max(Value / 4, Least) / domain.Problem.Solver.ImplicitCfl;
        return progress with { Notice = $"The residual is not falling; the CFL number is now {Value:G3}." };
    }
}
