namespace Cluster.WPD.Solver;

/// <summary>The states that a problem sets, and the hottest and coldest that its flow should reach.</summary>
internal static class ExpectedStates
{
    /// <summary>The initial state, and the Maxwellians that the boundaries emit, by name.</summary>
    public static (string Name, GasState State)[] GivenStates(this Problem problem) =>
    [
        .. problem.Mesh.Faces.Where(face => face.IsBoundary && problem.Boundaries[face.Boundary] is Wall or FarField or PressureOpening)
            .Select(face => ($"boundary '{problem.Mesh.BoundaryNames[face.Boundary]}'", Emission.Of(problem.Boundaries[face.Boundary], face, problem.Initial).Maxwellian))
            .Append(("the initial state", problem.Initial))
            .Distinct(),
    ];

    /// <summary>Whether the flow may hold shocks, or expands strongly.</summary>
    public static bool IsSupersonic(this Problem problem)
    {
        double[] pressures = [.. problem.Boundaries.OfType<PressureOpening>().Select(opening => opening.Pressure)];
        return problem.Streams().Any(s => s.Velocity.Length > 0.8 * Gas.SoundSpeed(s.Temperature))
            || problem.Boundaries.Any(boundary => boundary is Vacuum)
            || (pressures.Length > 0 && pressures.Max() > 4 * pressures.Min());
    }

    /// <summary>A stream brought to rest by a wall, or gas heated between sliding walls, if hotter than every given state.</summary>
    public static GasState Hottest(this Problem problem)
    {
        GasState[] given = [.. problem.GivenStates().Select(named => named.State)];
        GasState hottest = given.MaxBy(s => s.Temperature);
        Wall[] walls = [.. problem.Boundaries.OfType<Wall>()];
        if (walls.Length == 0)
        {
            return hottest;
        }

        // Between walls, a free-molecular mixture of their two Maxwellians is hotter than the viscous flow.
        double slip = walls.Max(a => walls.Max(b => (a.Velocity - b.Velocity).Length)) / 2;
        double stagnation = problem.Streams().Max(s => s.Temperature + s.Velocity.Dot(s.Velocity) / 5);
        return new(1, 0, 0, Math.Max(stagnation, hottest.Temperature + slip * slip / 3));
    }

    /// <summary>The coldest given state, and of equally cold ones the fastest.</summary>
    public static GasState Coldest(this Problem problem) =>
        problem.GivenStates().Select(named => named.State).OrderBy(s => s.Temperature).ThenByDescending(s => s.Velocity.Length).First();

    /// <summary>Round a body's shoulder, or into a vacuum, supersonic gas expands to about half its temperature.</summary>
    public static double ExpandedTemperature(this Problem problem) =>
        problem.Coldest().Temperature * (problem.Shock is null && problem.IsSupersonic() ? 0.45 : 1);

    public static SpectralKernel SpectralKernel(this Problem problem, string wisdom) =>
        new(new SpectralModes(problem.Gas, problem.ModeBox, problem.CollisionDirections, problem.Coldest().Temperature), problem.ModeBox, wisdom);

    private static IEnumerable<GasState> Streams(this Problem problem) => problem.Boundaries.OfType<FarField>().Select(far => far.State).Append(problem.Initial);
}
