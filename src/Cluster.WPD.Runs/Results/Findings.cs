using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>What rank 0 needs of all ranks for the summary and the small tables. No field is among it.</summary>
/// <param name="Boundaries">Every boundary that has faces.</param>
/// <param name="Loads">On each of the mesh's boundaries.</param>
/// <param name="Sections">Through each of the case's sections.</param>
/// <param name="Cells">Those that the case's lines and points read, by their numbers.</param>
/// <param name="PeakMach">The greatest of any cell.</param>
/// <param name="PeakReynolds">Likewise, on the reference length.</param>
/// <param name="MeanPressure">Over the volume.</param>
internal sealed record Findings(
    BoundaryFlow[] Boundaries, BoundaryLoad[] Loads, SectionFlow[] Sections, Dictionary<int, PlacedCell> Cells,
    double PeakMach, double PeakReynolds, double MeanPressure)
{
    /// <summary>Collective.</summary>
    public static Findings Of(Case flow, Solution solution)
    {
        (Problem problem, FlowScales scales) = (flow.Problem, flow.Scales);
        double Peak(Func<GasState, double> of) => solution.Largest(problem.Part, cell => of(cell.State)).Value;
        double Integral(Func<GasState, double> of) => solution.Ranks.Sum(
            solution.Cells.Select((cell, i) => problem.Geometry.VolumeOf(problem.Mesh, i) * of(cell.State)).Sum());
        BoundaryFlow[] boundaries = BoundaryFlow.Of(problem, solution);
        return new(
            boundaries,
            BoundaryLoad.Of(flow, solution, boundaries),
            [.. scales.Sections.Select(section => SectionFlow.Of(section, problem, solution))],
            solution.Fetch(problem.Part, LineProfiles.Cells(flow).Concat(flow.SamplePoints.Select(at => at.Cell))),
            Peak(gas => scales.Gas.Mach(gas)),
            Peak(gas => gas.Density * gas.Velocity.Length * scales.Length / scales.Gas.Viscosity(gas.Temperature)),
            Integral(gas => gas.Pressure) / Integral(_ => 1));
    }
}
