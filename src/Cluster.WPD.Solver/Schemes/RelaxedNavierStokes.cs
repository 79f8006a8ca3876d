namespace Cluster.WPD.Solver;

/// <summary>The paper's NS scheme: the W iteration alone, an update per iteration.</summary>
internal sealed unsafe class RelaxedNavierStokes(Domain domain, ContinuumFlow flow, Registers registers, Convergence convergence) : IIteration
{
    private readonly PointRelaxation relaxation = new(domain, flow.Wave);
    private readonly PublishedCfl cfl = new(domain, registers, convergence);

    public Progress Step(Func<bool> interrupt)
    {
        using StageClock.Scope timed = domain.Clock.Time(Stage.Macroscopic);
        Progress progress = convergence.Judge(flow.Measure());
        if (progress.Status != Status.Running)
        {
            return progress.Status == Status.Diverged ? convergence.Diverged(progress, flow.Balance) : progress;
        }

        progress = cfl.Steer(progress, flow.Balance);
        relaxation.Update(null, domain.Problem.Solver.RelaxationPairs, relaxation.PseudoRate(cfl.Value), cfl.RadiusFactor);
        domain.CopyStates(flow.Wave.Field.States, flow.States);
        flow.RestoreMass();
        return domain.Unphysical(flow.States) is { } where ? convergence.Diverged(progress, where) : progress;
    }
}
