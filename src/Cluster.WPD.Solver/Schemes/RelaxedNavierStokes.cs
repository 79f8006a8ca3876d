namespace Cluster.WPD.Solver;

/// <summary>The paper's NS scheme: the W iteration alone, an update per iteration.</summary>
internal sealed unsafe class RelaxedNavierStokes(Domain domain, ContinuumFlow flow, Registers registers, Convergence convergence) : IIteration
{
    private readonly PointRelaxation relaxation = new(domain, flow.Wave);
    private readonly PublishedControls controls = new(domain, registers, convergence);

    public void StartWarm() => controls.Start.Skip();

    public Progress Step(Func<bool> interrupt)
    {
        using StageClock.Scope timed = domain.Clock.Time(Stage.Macroscopic);
        flow.Wave.Field.Slopes = controls.Start.Slopes;
        Progress progress = controls.Steer(flow.Measure(), flow.Balance);
        if (progress.Status != Status.Running)
        {
            return progress;
        }

        relaxation.Update(null, domain.Problem.Solver.RelaxationPairs, relaxation.PseudoRate(controls.Cfl), controls.RadiusFactor);
        flow.Wave.Field.Slopes = 1;
        domain.CopyStates(flow.Wave.Field.States, flow.States);
        flow.RestoreMass();
        return domain.Unphysical(flow.States) is { } where ? convergence.Diverged(progress, where) : progress;
    }
}
