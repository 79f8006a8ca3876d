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

    // A share of the flux that is too small to slow the iteration.
    private const double Negligible = 1e-6;

    // Set for good by the first linear solve that fails.
    private readonly Register dampsShocks = registers.AddOptional("dampsShocks");
    private readonly Gas gas = flow.Wave.Flux.Settings.Gas;
    private readonly Gradient[] gradients = new Gradient[mesh.Owned];
    private readonly GasState[] stepped = new GasState[mesh.Owned], moved = new GasState[mesh.Owned];
    private readonly FreePathFilter filter = new(mesh, flow.Wave.Flux.Settings.Gas, system.Pattern);
    private readonly Rarefaction[] rarefied = new Rarefaction[mesh.Faces.Length];
    private readonly Conserved[] before = new Conserved[mesh.Owned];
    private readonly bool[] lost = new bool[mesh.Owned];

    /// <summary>
    /// Applies the response and accepts the distribution. Returns whether the step had left some cell without a valid
    /// state, or the linear solve failed.
    /// </summary>
    /// <param name="step">The step that has just run.</param>
    /// <param name="cfl">The local CFL number of the response.</param>
    /// <param name="largestMean">The largest relative change that is taken on average.</param>
    public bool Apply(TransportStep step, double cfl, double largestMean)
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
            stepped[cell] = empty ?? (lost[cell] ? flow.States[cell] : after);
            states[cell] =
                stepped[cell].After((1 - step.Kept(cell)) * (flow.States[cell].Primitive - stepped[cell].Primitive));
            double exchange = mesh.Volumes[cell] * (gas.Exchange(states[cell]) - gas.Exchange(flow.States[cell]));
            step.Sources[cell] =
                lost[cell] || empty is not null ? default : step.Sources[cell] + Conserved.OfExchange(exchange);
        }

        // 2. The linear response.
        MeasureRarefaction();
        FluxForm form = flow.Wave.Flux.Field.Form with { Rarefied = rarefied };
        MeasureStep(step, form);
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
            Fields change = left < 1 ? share * system.Change[cell] : default;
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
                prolongation.Move(thread, cell, stepped[cell], gradients[cell], moved[cell], field.Gradients[cell]);
            }
        });
        return mesh.Ranks.AnyRank(lost.AsSpan().Contains(true)) || !(left < LinearFailure);
    }

    // Measures the flow after the step. The sweep has left out the continuum's share of each face, whose change over
    // the step is an imbalance too.
    private void MeasureStep(TransportStep step, in FluxForm form)
    {
        WaveWeights[] weights = flow.Wave.Flux.Weights;
        if (!mesh.Ranks.AnyRank(Array.Exists(weights, face => face.Continuum > Negligible)))
        {
            system.Flow.Measure(form);
            return;
        }

        void AddFluxes(double sign)
        {
            for (int cell = 0; cell < mesh.Owned; cell++)
            {
                foreach (ref readonly Link link in mesh.LinksOf(cell))
                {
                    step.Sources[cell] -= sign * link.Area * weights[link.Face].Continuum * system.Flow.Flux(link.Face);
                }
            }
        }

        system.Flow.Evaluate(flow.States, form, before);
        AddFluxes(-1);
        system.Flow.Measure(form);
        AddFluxes(1);

        // Where there is no particle the same sum can be had without the collisions' round-off, which at Kn 1e-6 would
        // keep the residual above its tolerance.
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            bool isContinuum = !lost[cell];
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                isContinuum &= weights[link.Face].Continuum > 1 - Negligible;
            }

            if (isContinuum)
            {
                step.Sources[cell] =
                    step.Relaxation * flow.Residual.Balance[cell] + (system.Flow.Balance[cell] - before[cell]);
            }
        }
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
