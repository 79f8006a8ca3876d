namespace Cluster.WPD.Solver;

/// <summary>Decides when the spectral operator is evaluated again: once the cheap iterations have removed most of what it last changed.</summary>
internal sealed class EvaluationSchedule(Registers registers, Convergence convergence, bool spectral)
{
    private const double FirstDrop = 3e-3, Drop = 0.25;
    private const int LongestWait = 40;

    private readonly Register due = registers.Add("evaluationDue"), confirm = registers.Add("awaitsConfirmation");
    private readonly Register since = registers.Add("sinceEvaluation"), peak = registers.Add("peakSinceEvaluation");

    public bool IsDue => due.IsSet;

    public bool AwaitsConfirmation => confirm.IsSet;

    /// <summary>Whether the coming residual shows the jump that an evaluation causes.</summary>
    public bool IsDisturbed => spectral && convergence.Evaluations.Value > 0 && (due.IsSet || since.Value < 2);

    /// <summary>Takes the residuals from the start of an iteration.</summary>
    public void Observe(in Progress progress, bool fullOrder)
    {
        bool fresh = due.IsSet, met = fullOrder && progress.Status == Status.Converged;
        confirm.IsSet = met && (fresh || !spectral);
        (since.Value, peak.Value) = fresh ? (1, 0) : (since.Value + 1, peak.Value);
        peak.Value = Math.Max(peak.Value, progress.Residual);

        // An evaluation first shows in the macroscopic residual one iteration later.
        double target = convergence.Evaluations.Value == 0 ? FirstDrop : Drop * peak.Value;
        due.IsSet = spectral && fullOrder && since.Value >= 2 && (met || progress.Residual <= target || since.Value >= LongestWait);
    }
}
