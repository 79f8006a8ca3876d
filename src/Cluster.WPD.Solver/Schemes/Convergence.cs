namespace Cluster.WPD.Solver;

/// <summary>The scales that residuals are measured against, the tolerances, and the counts.</summary>
internal sealed class Convergence(
    LocalMesh mesh, SolverSettings settings, Units units, GasState typical, Registers registers)
{
    private readonly Register scale = registers.AddMeasure("residualScale"),
        particleScale = registers.AddMeasure("particleResidualScale");

    public Register Iterations { get; } = registers.Add("iterations");

    public Register Evaluations { get; } = registers.Add("collisionEvaluations");

    public double Tolerance => settings.Tolerance;

    /// <summary>
    /// Takes the norms of the initial field. One that starts at its solution gets a floor, well above its round-off.
    /// </summary>
    public void SetScales((double Macroscopic, double Particle) norms)
    {
        double flux = (typical.Energy + typical.Density) * typical.SignalSpeed;
        double weight = Enumerable.Range(0, mesh.Owned)
            .Sum(cell => mesh.Volumes[cell] / (mesh.Sizes[cell] * mesh.Sizes[cell]));
        double floor = 1e-5 * flux * Math.Sqrt(mesh.Ranks.Sum(weight));
        scale.Value = Math.Max(norms.Macroscopic, floor);
        particleScale.Value = Math.Max(norms.Particle, floor);
    }

    /// <summary>Takes over the scales and the counts of the same run on another grid.</summary>
    public void Continue(Convergence before)
    {
        scale.Value = before.scale.Value;
        particleScale.Value = before.particleScale.Value;
        Iterations.Value = before.Iterations.Value;
        Evaluations.Value = before.Evaluations.Value;
    }

    public Progress Judge((double Macroscopic, double Particle) norms)
    {
        double residual = norms.Macroscopic / scale.Value;
        double particle = norms.Particle / particleScale.Value;
        Status status = !(residual + particle < 1e12) ? Status.Diverged
            : residual <= Tolerance && particle <= settings.ParticleTolerance ? Status.Converged
            : Status.Running;
        return new(status, residual, particle);
    }

    /// <summary>
    /// Both residuals as one number, on the scale of the macroscopic one. The particle's leaps at every evaluation, so
    /// it never counts for more than a thousandth.
    /// </summary>
    public double Distance(in Progress progress) =>
        Math.Max(progress.Residual, progress.ParticleResidual * Math.Min(Tolerance / settings.ParticleTolerance, 1e-3));

    public Progress Diverged(in Progress progress, Conserved[] balance) => Diverged(progress, WhereLargest(balance));

    public Progress Diverged(in Progress progress, Vec3 where)
    {
        string advice =
            settings.Iteration == Iteration.Published
                ? "Try a lower solver.implicitCfl, or leave out solver.iteration."
                : "Try a finer mesh there, a finer or wider velocity grid (wpd check judges it), "
                    + "or a restart from a milder case.";
        return progress with
        {
            Status = Status.Diverged,
            Notice = $"Diverged in iteration {Iterations.Value + 1}, in the cell at {Text(where)}. {advice}",
        };
    }

    public Progress Stalled(in Progress progress, Conserved[] balance) => progress with
    {
        Status = Status.Stalled,
        Notice =
            $"Stalled at a residual of {progress.Residual:0.0e+0} (particle {progress.ParticleResidual:0.0e+0}), "
            + $"which is largest in the cell at {Text(WhereLargest(balance))}. "
            + (progress.Residual < 1e-9
                ? "That is round-off; raise the tolerance."
                : "The flow may be unsteady, or the mesh or velocity grid too coarse there."),
    };

    private string Text(Vec3 point) => units.Place(point);

    private Vec3 WhereLargest(Conserved[] balance) =>
        mesh.WhereLargest(cell => balance[cell].NormSquared / mesh.Volumes[cell]);
}
