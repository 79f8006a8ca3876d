using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>Says what a case is, in the user's units.</summary>
internal static class CaseBanner
{
    public static IReadOnlyList<string> Lines(Case flow)
    {
        Problem problem = flow.Problem;
        FlowScales scales = flow.Scales;
        Units units = flow.Units;
        string Si(string unit) => units.IsSi ? " " + unit : "";
        GasState state = units.ToUser(scales.State);
        SolverSettings solver = problem.Solver;
        string grid = solver.Scheme == Scheme.Ns ? "no grid is used by the ns scheme" : Grid(problem.Velocity, units);
        return
        [
            $"Case      {flow.Name}, in {(units.IsSi ? "SI" : "the paper's")} units",
            $"Mesh      {problem.Outline.CellCount} cells, {problem.Outline.FaceCount} faces"
                + (problem.Geometry.IsRevolved ? ", revolved about the x axis" : "")
                + (problem.Geometry.IsSpatial ? ", in three dimensions" : ""),
            $"Velocity  {grid}",
            $"Gas       omega {problem.Gas.Omega:G4}, {WordShape.WordFor(problem.Collision)} collisions; "
                + $"reference density {state.Density:G4}{Si("kg/m3")}, "
                + $"temperature {state.Temperature:G4}{Si("K")}"
                + (scales.Speed > 0 ? $", speed {scales.Speed * units.Speed:G4}{Si("m/s")}" : ""),
            .. problem.Gas.Rotor is not { } rotor ? [] : (string[])
            [
                $"Rotation  {rotor.Degrees} degrees, collision number {rotor.CollisionNumber:G4}; "
                    + $"gamma {problem.Gas.Gamma:G4}, Prandtl {problem.Prandtl:G4}, "
                    + $"bulk viscosity {rotor.BulkViscosity:G4} of the shear viscosity",
            ],
            $"Flow      {Numbers(flow)}{Drive(flow)}",
            $"Solver    {WordShape.WordFor(solver.Scheme)}, {(solver.IsAccelerated ? "accelerated" : "published")}"
                + (solver is { Iteration: Iteration.Published, Scheme: Scheme.Wp }
                    ? $" W{solver.WaveUpdates}/PR{solver.RelaxationPairs}/P{solver.ParticleUpdates}"
                    : "")
                + $", {WordShape.WordFor(solver.Reconstruction)}, to a residual of {solver.Tolerance:0.##e0}",
        ];
    }

    /// <summary>What to say of a case's <see cref="FoundScales"/>; null if its scales were known before.</summary>
    public static string? Found(Case flow) => FoundScales.AreAwaited(flow)
        ? $"The pressure upstream is {flow.Units.PressureText(flow.Scales.State.Pressure)}: {Numbers(flow)}."
        : null;

    /// <summary>
    /// What is wrong with the case's velocity grid, and the keys of a better one; null if nothing is.
    /// </summary>
    public static string? GridWarning(Case flow, GridVerdict verdict) =>
        verdict.Better is { } better && Grid(better, flow.Units) != Grid(flow.Problem.Velocity, flow.Units)
            ? $"{verdict.Warning} A better one has {Grid(better, flow.Units)}."
            : verdict.Warning;

    /// <summary>A uniform velocity grid as the keys that would give it, or a stretched one in words.</summary>
    public static string Grid(VelocityBox box, Units units)
    {
        string nodes = $"nodes [{box.NodesX}, {box.NodesY}, {box.NodesZ}]", unit = units.IsSi ? " m/s" : "";
        if (!box.IsStretched)
        {
            return $"{nodes}, extent [{box.ExtentX * units.Speed:G5}, {box.ExtentY * units.Speed:G5}, "
                + $"{box.ExtentZ * units.Speed:G5}]{unit}";
        }

        (AxisCells x, AxisCells y, AxisCells z) = box.Scaled(units.Speed).Cells;
        double[] widths = [.. x.Widths, .. y.Widths, .. z.Widths];
        return $"stretched {nodes}, {box.StoredNodes} stored; x from {x.Low:G5} to {x.High:G5}, y from {y.Low:G5} to "
            + $"{y.High:G5}, z {(box.IsFolded ? "" : $"from {z.Low:G5} ")}to {z.High:G5}, "
            + $"spaced {widths.Min():G4} to {widths.Max():G4}{unit}";
    }

    private static string Numbers(Case flow)
    {
        (FlowScales scales, Units units) = (flow.Scales, flow.Units);
        string metres = units.IsSi ? " m" : "";
        return $"Knudsen {scales.Knudsen:G4}, "
            + (scales.Speed > 0 ? $"Mach {scales.Mach:G4}, Reynolds {scales.Reynolds:G4}, " : "")
            + $"on length {scales.Length * units.Length:G4}{metres} and VHS mean free path "
            + $"{scales.MeanFreePath * units.Length:G4}{metres}";
    }

    private static string Drive(Case flow) => Vessels.Of(flow.Problem) is { } vessels
        ? $"; driven by a pressure of {flow.Units.PressureText(vessels.Upstream.Pressure)} against "
            + (vessels.BackPressure > 0 ? flow.Units.PressureText(vessels.BackPressure) : "vacuum")
        : FoundScales.AreAwaited(flow)
        ? $"; at an expected pressure of {flow.Units.PressureText(flow.Scales.State.Pressure)}"
        : "";
}
