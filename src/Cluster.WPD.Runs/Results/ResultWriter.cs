using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>Writes a run's fields, tables and summary, in the user's units.</summary>
internal static class ResultWriter
{
    /// <summary>
    /// Collective. Rank 0's <paramref name="distributions"/> hold f(xi_x, xi_y) as [y, x] by the name of the sample
    /// point.
    /// </summary>
    public static void Write(
        string folder, Case flow, Solution solution, RunSummary run, IReadOnlyList<HistoryRow> history,
        IReadOnlyDictionary<string, double[]> distributions)
    {
        string In(string file) => Path.Combine(folder, file);
        void OnFirstRank(Action work) => solution.Ranks.OnFirstRank(() => Disk.Writing(folder, work));

        // The summary goes first and comes last: a folder that has one holds the files of one run, and all of them.
        OnFirstRank(() => ResultFiles.Clear(folder));
        FieldFiles.Write(folder, flow, solution);
        List<SlicePlane> slices = [];
        foreach (SlicePlane plane in SlicePlane.Of(flow))
        {
            GridShare? slice = Slice.Cut(plane, flow, solution);
            slices.AddRange(slice is null ? [] : [plane]);
            OnFirstRank(slice is null ? () => { } : () => GridWriter.Write(In(ResultFiles.Slice(plane.Axis)), slice));
        }

        Findings found = Findings.Of(flow, solution);
        Dictionary<int, Corners> ends = FieldFiles.BoundaryEnds(flow.Problem.Part, solution);
        OnFirstRank(() =>
        {
            CsvTable.Write(In(ResultFiles.History), ["iteration", "seconds", "residual", "particleResidual"],
                history.Select(at => new CsvRow(null, [at.Iteration, at.Seconds, at.Residual, at.ParticleResidual])));
            FaceFlow[] surface = SurfaceOrder.AlongBoundaries(flow.Problem.Outline, found.Boundaries);
            FieldFiles.WriteText(folder, flow.Problem, surface.Select(face => ends[face.Flux.Face].ToArray()));
            SurfaceFiles.Write(folder, flow, surface);
            if (flow.SampleLines.Count > 0)
            {
                LineProfiles.Write(In(ResultFiles.Lines), flow, found.Cells);
            }

            if (distributions.Count > 0)
            {
                DistributionFiles.Write(folder, flow, distributions);
            }

            ResultFiles.Replace(In(ResultFiles.Summary), JsonText.Of(SummaryFile.Of(flow, found, slices, run)));
        });
    }
}
