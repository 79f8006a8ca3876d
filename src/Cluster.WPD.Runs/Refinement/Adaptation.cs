using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>
/// Halves the cells in which a flow is least resolved: at walls, and across shocks and boundary layers. A row of
/// quadrilaterals, or a layer of hexahedra or prisms, is halved as a whole, and only across itself, so it is judged by
/// its root mean square.
/// </summary>
internal sealed class Adaptation
{
    // The share of the flow's whole range by which neighbours may differ.
    private const double LargestJump = 0.12;

    // A wall's cells are halved down to this many free paths, so that the sequence of meshes sees its Knudsen layer.
    // One that holds less than the given share of the range is not worth it.
    private const double WallPaths = 0.5, SlightLayer = 1e-4;

    // A wall's demand, which marks a row if a quarter of its cells make it.
    private const double WallDemand = 2;

    // One solution says too little of cells that are many times thinner than its own.
    private const int MostHalvings = 4;

    // Below this share of the pressure, the temperature and the thermal speed, a flow is uniform but for noise.
    private const double Uniform = 1e-6;

    private readonly Problem problem;
    private readonly GasState[] states;
    private readonly double pressure, temperature, range;

    /// <param name="problem">On the mesh that is to be adapted.</param>
    /// <param name="states">Its solution.</param>
    public Adaptation(Problem problem, GasState[] states)
    {
        this.problem = problem;
        this.states = states;
        GasState[] all = [.. states, .. problem.Mesh.Faces.Select(AtWall).OfType<GasState>()];
        pressure = all.Max(state => state.Pressure);
        temperature = all.Max(state => state.Temperature);
        double Span(Func<GasState, double> value) => all.Max(value) - all.Min(value);
        Vec3 speeds = new(Span(s => s.U), Span(s => s.V), Span(s => s.W));
        range = Math.Max(Uniform, Size(Span(s => s.Pressure), Span(s => s.Temperature), speeds));
    }

    /// <summary>The steps to add to the mesh's splits; empty if it needs none, or has no room for them.</summary>
    /// <param name="solved">The problem's cells, in the user's units.</param>
    /// <param name="mostCells">What the mesh may grow to.</param>
    public string Steps(Subdivision solved, long mostCells)
    {
        double[] wanted = WallThicknesses();
        string steps = "";
        Subdivision cells = solved;
        for (int pass = 0; pass < MostHalvings; pass++)
        {
            double[] walls = WallDemands(cells, wanted, cells.CellsIn(solved));
            double[][] choices = pass == 0 ? [[.. JumpDemands().Zip(walls, Math.Max)], walls] : [walls];
            (bool[]? marks, Subdivision? halved) = choices.Select(demands => Marks(cells, demands))
                .Where(marks => marks.Contains(true))
                .Select(marks => (marks, Halved: cells.Halved(marks)))
                .FirstOrDefault(choice => choice.Halved.Mesh.CellCount <= mostCells);
            if (marks is null || halved is null)
            {
                break;
            }

            (steps, cells) = (Splits.Join(steps, Splits.Halving(marks)), halved);
        }

        return steps;
    }

    private static bool[] Marks(Subdivision cells, double[] demands)
    {
        Chords chords = cells.Chords;
        double[] excess = new double[chords.Count];
        for (int side = 0; side < demands.Length; side++)
        {
            excess[chords[side]] += demands[side] * demands[side] - 1;
        }

        bool[] marks = [.. excess.Select((sum, chord) => sum > 0 && !chords.IsFixed(chord))];
        chords.MarkLongestSides(marks);
        return marks;
    }

    // A demand on one face of a cell falls on the sides that lead away from it.
    private static double[] OnSides(Mesh mesh, Func<int, Face, double> demand)
    {
        double[] demands = new double[mesh.CellFaces.Length];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            int start = mesh.FaceStarts[cell], count = mesh.FacesOf(cell).Length;
            for (int k = 0; k < count; k++)
            {
                double asked = demand(cell, mesh.Faces[mesh.FacesOf(cell)[k]]);
                int[] sides =
                    mesh.Dimensions == 3 ? [start + k] : [start + (k + 1) % count, start + (k + count - 1) % count];
                foreach (int side in sides)
                {
                    demands[side] = Math.Max(demands[side], asked);
                }
            }
        }

        return demands;
    }

    private static double Thickness(Mesh mesh, in Face face) =>
        mesh.Volumes[face.Left] / face.Area * mesh.PointsOf(face.Left).Length switch
        {
            3 => 2,
            4 or 5 when mesh.Dimensions == 3 => 3,
            _ => 1,
        };

    private double[] JumpDemands() =>
        OnSides(problem.Mesh, (_, face) => face.IsBoundary ? 0 : Demand(states[face.Left], states[face.Right]));

    // The thin gas of a wake or a plume carries little of the loads.
    private double Demand(in GasState a, in GasState b) =>
        Math.Sqrt(Math.Max(a.Pressure, b.Pressure) / pressure) * Jump(a, b) / LargestJump;

    private double[] WallDemands(Subdivision cells, double[] wanted, int[] parents) => OnSides(
        cells.Mesh,
        (cell, face) => face.IsBoundary && problem.Boundaries[face.Boundary] is Wall { Accommodation: > 0 }
            && Thickness(cells.Mesh, face) / problem.Units.Length > wanted[parents[cell]]
                ? WallDemand
                : 0);

    // For each solved cell, how thick those in it may be at a wall.
    private double[] WallThicknesses()
    {
        double[] wanted = [.. states.Select(_ => double.PositiveInfinity)];
        foreach (Face face in problem.Mesh.Faces)
        {
            if (AtWall(face) is { } wall)
            {
                double path = problem.Gas.FreePath(wall), thickness = Thickness(problem.Mesh, face);
                double jump = 2 * Jump(wall, states[face.Left]);
                double allowed = jump * path / thickness > SlightLayer
                    ? WallPaths * path
                    : Math.Max(WallPaths * path, thickness * LargestJump / jump);
                wanted[face.Left] = Math.Min(wanted[face.Left], allowed);
            }
        }

        return wanted;
    }

    // The gas that a wall would hold at its cell's pressure; null for any other face.
    private GasState? AtWall(Face face) =>
        face.IsBoundary && problem.Boundaries[face.Boundary] is Wall wall && wall.Given(face) is { } given
            ? given with { Density = Math.Max(states[face.Left].Pressure / given.Temperature, double.Epsilon) }
            : null;

    private double Jump(in GasState a, in GasState b) =>
        Size(a.Pressure - b.Pressure, a.Temperature - b.Temperature, a.Velocity - b.Velocity) / range;

    private double Size(double p, double t, Vec3 u) =>
        Math.Sqrt(Math.Pow(p / pressure, 2) + Math.Pow(t / temperature, 2) + u.Dot(u) / temperature / 2);
}
