namespace Cluster.WPD.Solver;

/// <summary>
/// The macroscopic half of the accelerated iteration. The Navier-Stokes equations, linearised, find the slow change
/// that a transport step has begun, and the distribution takes it. The change vanishes with the step, so the solution
/// is untouched.
/// </summary>
internal sealed class MacroscopicResponse(
    LocalMesh mesh, StageClock clock, KineticFlow flow, NavierStokesSystem system, Prolongation prolongation,
    Chambers chambers, Registers registers)
{
    private const double LinearTolerance = 0.05, LinearFailure = 0.5;

    // The largest relative change that is taken in one cell.
    private const double Clip = 0.2;

    // Set for good by the first linear solve that fails.
    private readonly Register dampsShocks = registers.AddOptional("dampsShocks");
    private readonly Gas gas = flow.Wave.Flux.Settings.Gas;
    private readonly Gradient[] gradients = new Gradient[mesh.Owned];
    private readonly GasState[] moved = new GasState[mesh.Owned];
    private readonly FreePathFilter filter = new(mesh, flow.Wave.Flux.Settings.Gas, system.Pattern);
    private readonly Rarefaction[] rarefied = new Rarefaction[mesh.Faces.Length];
    private static readonly double Exact = Tune.Get("exact", 0.25), Resp = Tune.Get("resp", 1);
    private readonly Conserved[] before = new Conserved[mesh.Owned];
    private readonly bool[] lost = new bool[mesh.Owned];

    /// <summary>
    /// Applies the response and accepts the distribution. Returns whether the step had left some cell without a valid
    /// state, or the linear solve failed.
    /// </summary>
    /// <param name="step">The step that has just run.</param>
    /// <param name="relaxation">The share of its increment that it took.</param>
    /// <param name="cfl">The local CFL number of the response.</param>
    /// <param name="largestMean">The largest relative change that is taken on average.</param>
    public bool Apply(TransportStep step, double relaxation, double cfl, double largestMean)
    {
        using StageClock.Scope timed = clock.Time(Stage.Macroscopic);
        MacroField field = system.Flow.Wave.Field;
        GasState[] states = system.Flow.States;

        // 1. The states after the step, whose exchange with rotation lags too. A cell that has lost its state goes back
        // to the one before.
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            GasState after = flow.F.StateOf(flow.States[cell].Conserved + step.Changes[cell]);
            GasState? empty = flow.F.Voids.StandIn(after, flow.States[cell]);
            lost[cell] = empty is null && !after.IsPhysical;
            states[cell] = empty ?? (lost[cell] ? flow.States[cell] : after);
            double exchange = mesh.Volumes[cell] * (gas.Exchange(states[cell]) - gas.Exchange(flow.States[cell]));
            step.Sources[cell] =
                lost[cell] || empty is not null ? default : step.Sources[cell] + Conserved.OfExchange(exchange);
        }

        // 2. The linear response.
        MeasureRarefaction();
        FluxForm form = flow.Wave.Flux.Field.Form with { Rarefied = rarefied };
        if (Exact > 0)
        {
            system.Flow.Evaluate(flow.States, form, before);
        }

        system.Flow.Measure(form);
        for (int cell = 0; cell < mesh.Owned && Exact > 0; cell++)
        {
            double continuum = 1;
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                continuum = Math.Min(continuum, flow.Wave.Flux.Weights[link.Face].Continuum);
            }

            Conserved exact = relaxation * flow.Residual.Balance[cell] + system.Flow.Balance[cell] - before[cell];
            step.Sources[cell] += Math.Pow(continuum, Exact) * (exact - step.Sources[cell]);
        }

        Array.Copy(field.Gradients, gradients, mesh.Owned);
        filter.Apply(field, step.Sources);
        double left = system.Solve(step.Sources, cfl, LinearTolerance, pace: 0, dampsShocks.IsSet);
        dampsShocks.IsSet |= !(left < LinearFailure);

        // 3. A linear answer is trusted only while it is small, both on average and in each cell.
        double squared = 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            double size = Math.Min(system.RelativeSize(cell, system.Change[cell]), Clip);
            squared += size * size;
        }

        double share = 1 / Math.Max(1, Math.Sqrt(mesh.Ranks.Sum(squared) / mesh.WholeCells) / largestMean);
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            Fields change = left < 1 ? Resp * share * system.Change[cell] : default;
            double excess = Math.Max(1, system.RelativeSize(cell, change) / Clip);
            moved[cell] = states[cell].After(change / excess);
        }

        // 4. The distribution follows.
        chambers.RestoreMass(moved);
        system.Flow.Wave.Reconstruct(moved, form);
        flow.Accept((thread, cell) =>
        {
            if (lost[cell])
            {
                prolongation.Write(thread, cell, moved[cell], default);
            }
            else
            {
                prolongation.Move(thread, cell, states[cell], gradients[cell], moved[cell], field.Gradients[cell]);
            }
        });
        return mesh.Ranks.AnyRank(lost.AsSpan().Contains(true)) || !(left < LinearFailure);
    }

    private void MeasureRarefaction()
    {
        WaveFlux kinetic = flow.Wave.Flux;
        for (int face = 0; face < mesh.Faces.Length; face++)
        {
            GasState s = kinetic.Field.Faces[face].State;
            double tau = gas.RelaxationTime(s.Density, s.Temperature);
            double knudsen = (1 - kinetic.Weights[face].Continuum) * tau * Math.Sqrt(2 * s.Temperature) / mesh.Width;
            double floor = kinetic.ParticleStep(face).Floor;
            rarefied[face] = Rarefaction.Of(
                1 - kinetic.Weights[face].Share, kinetic.Field.Regimes[face].Thick, floor, tau * s.Pressure, knudsen);
        }
    }
}
