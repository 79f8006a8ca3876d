namespace Cluster.WPD.Solver;

/// <summary>
/// What each ring of an axisymmetric flow gains as its molecules turn. The term joins all sectors of a cell, so it is
/// formed before the first of them, and kept.
/// </summary>
internal sealed class TurningTerm(PhaseSpace space, Workers workers, Distribution f, NodalWave wave)
{
    private readonly Turning[] kernels =
        [.. Enumerable.Range(0, workers.Threads.Size).Select(_ => new Turning(space.Grid, space.Arena))];

    /// <summary>Each ring's volume times the term.</summary>
    public ByCargo<Table<Lanes>> Values { get; } =
        space.ForEach(() => space.Arena.Table<Lanes>(space.Mesh.Owned, space.Grid.Length));

    /// <summary>The particle's part in its radial momentum.</summary>
    public double[] HoopForces { get; } = new double[space.Mesh.Owned];

    public void Evaluate()
    {
        using StageClock.Scope timed = workers.Clock.Time(Stage.Residual);
        workers.Threads.Split(space.Mesh.Owned, (thread, first, end) =>
        {
            for (int cell = first; cell < end; cell++)
            {
                Ring ring = space.Mesh.Rings[cell];
                WaveHoop hoop = wave.Flux.Hoops[cell];
                double Write(Cargo cargo) => kernels[thread].Write(
                    f[cell, cargo], wave.Cells[cargo][cell].Maxwellian, wave.Flux.Settings.Gas.FreezingTemperature,
                    ring.Hoop, ring.OddShare, hoop.Kinetic,
                    hoop.Rest * cargo.PerMass(wave.Cells.Mass[cell].Maxwellian.State), Values[cargo][cell]);
                HoopForces[cell] = Write(Cargo.Mass) - hoop.Force;
                if (space.Rotates)
                {
                    Write(Cargo.Rotation);
                }
            }
        });
    }
}
