namespace Cluster.WPD.Solver;

/// <summary>
/// The paper's W iteration (59): backward Euler in pseudo-time, solved by LU-SGS pairs on an Euler flux splitting.
/// </summary>
internal sealed class PointRelaxation(LocalMesh mesh, StageClock clock, WaveFlux wave)
{
    private readonly GasState[] states = wave.Field.States, advanced = new GasState[mesh.Owned];
    private readonly Conserved[] balance = new Conserved[mesh.Owned], increments = new Conserved[mesh.Cells];
    private readonly double[] radii = new double[mesh.Faces.Length];
    private readonly HaloExchange halo = mesh.Subdomain.Exchange(Tags.Macroscopic, Fields.Count);

    /// <summary>1/Delta t_num for an implicit CFL number, the paper's (60).</summary>
    public double PseudoRate(double cfl)
    {
        double fastest = 0;
        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            fastest = Math.Max(fastest, SignalFlow(mesh, cell, states[cell]) / mesh.Volumes[cell]);
        }

        return mesh.Ranks.Max(fastest) / cfl;
    }

    /// <summary>The cell's volume times the sum over its directions of (|u_d| + a)/Delta_d.</summary>
    public static double SignalFlow(LocalMesh mesh, int cell, in GasState state)
    {
        double sum = 0, sound = state.FrozenSoundSpeed;
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            sum += Math.Abs(state.SpeedAlong(link.Outward)) + sound * Math.Abs(link.Area);
        }

        return 0.5 * sum;
    }

    /// <summary>
    /// One update of the wave's field, whose fluxes are current before and after, with the other terms held.
    /// </summary>
    public void Update(HeldTerms held, int pairs, double pseudoRate, double radiusFactor)
    {
        using StageClock.Scope timed = clock.Time(Stage.Macroscopic);
        wave.Balance(held, balance);
        MeasureRadii(radiusFactor);
        Array.Clear(increments);
        for (int sweep = 0; sweep < 2 * pairs; sweep++)
        {
            // Gauss-Seidel within the rank, block-Jacobi across ranks.
            for (int i = 0; i < mesh.Owned; i++)
            {
                Relax(sweep % 2 == 0 ? i : mesh.Owned - 1 - i, pseudoRate);
            }

            halo.Run<Conserved>(increments);
        }

        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            advanced[cell] = Advanced(states[cell], increments[cell]);
        }

        wave.Evaluate(advanced, wave.Field.Form);
    }

    // r of (65): the acoustic speed, and the viscous one weighted by the wave's share A_1.
    private void MeasureRadii(double factor)
    {
        for (int face = 0; face < radii.Length; face++)
        {
            LocalFace f = mesh.Faces[face];
            double Acoustic(in GasState s) => Math.Abs(s.SpeedAlong(f.Normal)) + s.FrozenSoundSpeed;
            double viscosity = wave.Weights[face].Lag * wave.Field.Faces[face].State.Temperature;
            double acoustic = Math.Max(Acoustic(states[f.Left.Cell]), Acoustic(states[f.Across]));
            radii[face] = factor * (acoustic + 2 * viscosity / f.Offset.Dot(f.Normal));
        }
    }

    // The row (62) to (64), within the sweeps (66) and (67).
    private void Relax(int cell, double pseudoRate)
    {
        double diagonal = mesh.Volumes[cell] * pseudoRate;
        Conserved sum = balance[cell];
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            double dissipation = 0.5 * Math.Abs(link.Area) * radii[link.Face];
            diagonal += dissipation;
            if (link.Neighbour >= 0)
            {
                ref readonly GasState other = ref states[link.Neighbour];
                Conserved change =
                    (other.Conserved + increments[link.Neighbour]).ToState().EulerFlux(link.Outward)
                    - other.EulerFlux(link.Outward);
                sum += dissipation * increments[link.Neighbour] - 0.5 * change;
            }
        }

        increments[cell] = 1 / diagonal * sum;
        if (wave.Settings.Gas.Rotor is { } rotor)
        {
            // The exchange with rotation is stiff, and so implicit.
            double rate = mesh.Volumes[cell] * wave.Settings.Gas.ExchangeRate(states[cell]);
            Fields change = states[cell].Density * states[cell].PrimitiveChange(increments[cell]);
            double shortfall = rotor.Shortfall(change.Temperature, change.Rotation);
            increments[cell] += Conserved.OfExchange(rate / (diagonal + rate) * shortfall);
        }
    }

    // theta_U of (68) is the largest of 1, 1/2, 1/4, ... that leaves the cell half of its density and temperature. One
    // factor for all cells that only keeps them positive, as in the paper, lets an emptying wake freeze and then halts
    // every cell.
    private static GasState Advanced(in GasState state, Conserved increment)
    {
        for (double theta = 1; theta > 1e-9; theta /= 2)
        {
            GasState next = (state.Conserved + theta * increment).ToState();
            if (next.Density > 0.5 * state.Density && next.Temperature > 0.5 * state.Temperature
                && next.Rotation >= 0.5 * state.Rotation)
            {
                return next;
            }
        }

        // The run reports this cell as diverged.
        return (state.Conserved + increment).ToState();
    }
}
