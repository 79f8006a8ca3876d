using System.Diagnostics;
using Cluster.WPD.Cases;
using Cluster.WPD.Parallel;
using Cluster.WPD.Reports;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Judges a run's answer, and writes the result files and the report.</summary>
internal static class RunResults
{
    /// <summary>Collective.</summary>
    /// <returns>The summary as written, with what only the end of a run can tell.</returns>
    public static RunSummary Write(
        string folder, Case flow, RunRecord record, RunSummary summary, ICommunicator ranks, RunVoice voice)
    {
        Simulation simulation = record.Simulation;
        (string, double, double)[] counts = ranks.Tally.Over(ranks);
        Solution solution = simulation.Collect();
        flow = FoundScales.Of(flow, solution);
        voice.Notice(CaseBanner.Found(flow));
        Dictionary<string, double[]> distributions = [];
        foreach (SamplePoint point in flow.SamplePoints)
        {
            if (simulation.ReducedDistribution(point.Cell) is { } distribution)
            {
                distributions[point.Name] = distribution;
            }
        }

        double? edgeMass =
            flow.Problem.Solver.Scheme == Scheme.Ns || summary.Status == RunStatus.Diverged
                ? null
                : simulation.EdgeMass();
        ranks.OnFirstRank(() =>
            voice.Warning(edgeMass is double share ? VelocityAdvisor.JudgeEdgeMass(flow.Problem, share) : null));
        if (summary.Status is RunStatus.Converged or RunStatus.Stalled)
        {
            Audit.Of(flow.Problem, solution).ToList().ForEach(voice.Warning);
        }

        using Process process = Process.GetCurrentProcess();
        long peakMemory = (long)ranks.Sum(process.PeakWorkingSet64);
        long haloBytes = (long)ranks.Sum(simulation.HaloBytes);
        summary = summary with
        {
            EdgeMass = edgeMass,
            Modelled = simulation.Modelled(),
            Warnings = voice.Warnings,
            PeakMemoryBytes = peakMemory,
            PeakRankMemoryBytes = (long)ranks.Max(process.PeakWorkingSet64),
            HaloBytes = haloBytes,
            Counts = counts,
            WallSeconds = record.Seconds,
        };

        ResultWriter.Write(folder, flow, solution, summary, record.History, distributions);
        ranks.OnFirstRank(() => Disk.Writing(folder, () => Report.Write(folder)));
        return summary;
    }
}
