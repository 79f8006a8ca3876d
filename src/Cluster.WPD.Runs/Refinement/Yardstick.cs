using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>What a load's error is measured against, since the load may be zero, as a cylinder's lift is.</summary>
/// <param name="Least">A smaller load counts as this large.</param>
/// <param name="Noise">What the iteration leaves of the load's own flux.</param>
/// <param name="Floor">What it leaves even where there is no such flux. No grid lowers it.</param>
internal readonly record struct Yardstick(double Least, double Noise, double Floor)
{
    // A load counts as at least these shares of its flux's magnitude summed over its boundary, and over the one that
    // has the most.
    private const double OfOwn = 0.1, OfLargest = 0.01;

    // A load's error over the residual, and a sum's round-off.
    private const double Amplification = 100, RoundOff = 1e-12;

    public double ScaleOf(double load) => Math.Max(Math.Abs(load), Least);

    /// <summary>For each of <see cref="LevelResult.Loads"/>.</summary>
    public static Yardstick[] Of(Case flow, StoredResult stored)
    {
        (Problem problem, Units units) = (flow.Problem, flow.Units);
        GasState[] states = LevelResult.States(flow, stored);
        double[][] gross = Gross(flow, stored, states);

        // The heat's place among the kinds of load, after the forces.
        int heat = problem.Outline.Dimensions;

        // The fluxes that the molecules' own motion carries through a unit of area.
        double pressure = states.Max(state => state.Pressure) * units.Pressure;
        double speed = Math.Sqrt(states.Max(state => state.Temperature)) * units.Speed;
        double[] thermal = [.. Enumerable.Repeat(pressure, heat), pressure * speed, pressure / speed];
        double[] areas = [.. problem.Mesh.BoundaryNames.Select(name => stored.Number("boundaries", name, "area"))];
        double drive = gross.SelectMany((sums, boundary) => sums.Select((sum, kind) =>
            areas[boundary] > 0 ? sum / (thermal[kind] * areas[boundary]) : 0)).Max();

        Yardstick For(int boundary, int kind)
        {
            // What streams past a body says nothing of what goes into it.
            bool isClosed = problem.Boundaries[boundary].IsClosed;
            double own = gross[boundary][kind], tolerance = problem.Solver.Tolerance;
            double largest = gross.Where((_, other) => !isClosed || problem.Boundaries[other].IsClosed)
                .Max(sums => sums[kind]);
            double floor = (tolerance * drive + RoundOff) * thermal[kind] * areas[boundary];

            // A passage's heats are differences of the energy that flows through it. An opening's force counts whole.
            Vec3 force = stored.Vector("boundaries", problem.Mesh.BoundaryNames[boundary], "force");
            bool isPassage = flow.Scales.Area is null && problem.OutsideStates().Any();
            double whole = kind == heat && isPassage ? OfOwn * gross.Max(sums => sums[heat])
                : kind < heat && !isClosed ? force.Length
                : 0;
            return new(
                Math.Max(whole, Math.Max(OfOwn * own, OfLargest * largest)), Amplification * tolerance * own, floor);
        }

        return [.. gross.SelectMany((sums, boundary) => sums.Select((_, kind) => For(boundary, kind)))];
    }

    // Each boundary's sums of the fluxes' magnitudes. The pressure counts from its mean, which does nothing.
    private static double[][] Gross(Case flow, StoredResult stored, GasState[] states)
    {
        (Problem problem, Units units, CsvTable surface) = (flow.Problem, flow.Units, stored.Surface);
        double[][] gross = [.. problem.Boundaries.Select(_ => new double[LevelResult.KindsIn(flow).Length])];
        double[] areas = problem.Geometry.IsSpatial
            ? surface["area"]
            : [.. surface["length"].Zip(surface["y"], (length, y) => length * problem.Geometry.Depth(new(0, y)))];
        double mean = areas.Sum() > 0 ? areas.Zip(surface["pressure"], (area, p) => area * p).Sum() / areas.Sum() : 0;
        foreach ((int boundary, string name) in problem.Mesh.BoundaryNames.Index())
        {
            int[] rows = [.. Enumerable.Range(0, surface.RowCount).Where(row => surface.Labels[row] == name)];
            gross[boundary].AsSpan(..^2).Fill(
                rows.Sum(row => areas[row] * double.Hypot(surface["pressure"][row] - mean, surface["shear"][row])));
            gross[boundary][^2] = rows.Sum(row => areas[row] * Math.Abs(surface["heatFlux"][row]));
        }

        IEnumerable<(int Boundary, Face Face)> open = problem.Mesh.Faces
            .Where(face => face.IsBoundary && !problem.Boundaries[face.Boundary].IsClosed)
            .Select(face => (face.Boundary, face))
            .Concat(flow.PeriodicFaces.Select(side => (side.Boundary, problem.Mesh.Faces[side.Face])));
        foreach ((int boundary, Face face) in open)
        {
            gross[boundary][^1] += states[face.Left].Density * states[face.Left].Velocity.Length * units.MassFlux
                * problem.Geometry.AreaOf(face) * units.Area(problem.Geometry);
        }

        return gross;
    }
}
