namespace Cluster.WPD.Solver;

/// <summary>The extremes of what the boundaries give the gas, which bound what it can become.</summary>
/// <param name="Coldest">The least temperature; zero if nothing sets one.</param>
/// <param name="Hottest">The greatest total temperature.</param>
/// <param name="Pressure">The greatest pressure.</param>
/// <param name="TotalPressure">The greatest total pressure.</param>
/// <param name="Entropy">The least of any gas that is let in; minus infinity if none is.</param>
internal readonly record struct Supply(
    double Coldest, double Hottest, double Pressure, double TotalPressure, double Entropy)
{
    /// <summary>Collective, with the boundaries on rank 0.</summary>
    public static Supply Of(Problem problem, Solution solution, BoundaryFlow[] boundaries)
    {
        Gas gas = problem.Gas;
        (BoundaryCondition Condition, GasState State)[] all =
        [
            .. from boundary in boundaries
               from face in boundary.Faces
               let state = Behind(boundary.Condition, face)
               where state is { IsPhysical: true }
               select (boundary.Condition, state.Value),
        ];
        IEnumerable<GasState> Of(Func<BoundaryCondition, bool> counts) =>
            all.Where(side => counts(side.Condition)).Select(side => side.State);
        double Most(Func<BoundaryCondition, bool> counts, Func<GasState, double> value) =>
            Of(counts).Select(value).DefaultIfEmpty().Max();

        // Creep and moving walls pump, so the pressure at any wall counts.
        Supply supply = new(
            Of(side => side is not Wall wall || Cools(wall))
                .Select(state => Math.Min(state.Temperature, gas.WholeTemperature(state))).DefaultIfEmpty().Min(),
            Most(
                side => side is not Wall wall || Heats(wall),
                state => Math.Max(state.Temperature, gas.WholeTemperature(state))
                    + gas.StagnationRise(state.Velocity.Length)),
            Most(_ => true, state => state.Pressure),
            Most(_ => true, state => gas.StagnationPressure(state)),
            Of(side => side is not Wall).Select(state => EntropyOf(gas, state))
                .DefaultIfEmpty(double.NegativeInfinity).Min());
        return solution.Ranks.Share([supply])[0];
    }

    /// <summary>Per unit of mass and over the gas constant, at equilibrium with the same energy.</summary>
    public static double EntropyOf(Gas gas, in GasState state) =>
        gas.Cv * Math.Log(gas.WholeTemperature(state)) - Math.Log(state.Density);

    /// <summary>A wall that keeps some molecules and takes no heat gives their energy to the rest.</summary>
    public static bool Heats(Wall wall) =>
        wall is { Accommodation: > 0, Heat: null or { Given: < 0 } } or { Sticking: > 0 }
            or { NormalAccommodation: > 0 };

    private static bool Cools(Wall wall) =>
        wall is { Accommodation: > 0, Heat: not { Given: <= 0, Radiation: 0 } } or { NormalAccommodation: > 0 };

    // What the case leaves open is taken from the answer.
    private static GasState? Behind(BoundaryCondition condition, in FaceFlow face) => condition switch
    {
        Wall wall => At(
            face.Gas.Pressure, wall.SlidingAt(face.Face.Centre, face.Face.Normal),
            wall.FindsTemperature ? face.Flux.Temperature : wall.Temperature(face.Face.Centre)),
        MassFlowInlet inlet => At(face.Gas.Pressure, face.Gas.Velocity, inlet.Vessel.Temperature),
        PressureOpening inlet when face.Flux.MassFlux < 0 => inlet.AtRest.Moving(face.Gas.Velocity),
        Outflow when face.Flux.MassFlux < 0 => face.Gas,
        _ => condition.Outside,
    };

    private static GasState At(double pressure, Vec3 velocity, double temperature) =>
        new(pressure / temperature, velocity, temperature);
}
