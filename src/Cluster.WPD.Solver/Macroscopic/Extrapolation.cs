using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>A cell's state, carried to one of its faces.</summary>
/// <param name="State">There.</param>
/// <param name="Derivative">Of the primitive values at the face, along the way to the next centre.</param>
/// <param name="Fast">The cell's <see cref="FaceRegime.Fast"/>.</param>
/// <param name="Unflattened">The share of the limited step that is left beside a shock.</param>
internal readonly record struct Extrapolation(GasState State, Fields Derivative, double Fast, double Unflattened)
{
    // Slopes flatten where pressure or temperature has a kink as large as itself: in a captured shock, or an unresolved
    // boundary layer.
    private const double Flat = 2;

    /// <summary>
    /// In slow flow the density follows from the steps of pressure and temperature. With a step of its own, gas at one
    /// pressure would have another at its faces.
    /// </summary>
    /// <param name="states">The cells'.</param>
    /// <param name="stencil">The cell's, for that face.</param>
    /// <param name="hasLines">Whether the stencil lies along a mesh line.</param>
    /// <param name="floor">That of van Albada's limiter, or null for van Leer's.</param>
    /// <param name="slopes">The share of the step that is taken.</param>
    [MethodImpl(Inline)]
    public static Extrapolation Of(GasState[] states, in Stencil stencil, bool hasLines, double? floor, double slopes)
    {
        ReadOnlySpan<Fields> values = MemoryMarshal.Cast<GasState, Fields>(states.AsSpan());
        ref readonly GasState state = ref states[stencil.Cell];
        Fields own = values[stencil.Cell], backward = default, forward = default, along = default;
        double pressure = state.Pressure, behind = 0, ahead = 0, rising = 0, highest = 0, lowest = 0;
        foreach (ref readonly Term term in stencil.Terms.AsSpan())
        {
            double rise = states[term.Cell].Pressure - pressure;
            behind += term.Backward * rise;
            ahead += term.Forward * rise;
            rising += term.Derivative * rise;
            (highest, lowest) = (double.MaxNative(highest, rise), double.MinNative(lowest, rise));
            Fields difference = values[term.Cell] - own;
            backward += term.Backward * difference;
            forward += term.Forward * difference;
            along += term.Derivative * difference;
        }

        double perPressure = 1 / pressure;
        (behind, ahead) = (behind * perPressure, ahead * perPressure);

        // A first-order start is all fast: across its large jumps, a weight that follows the flow makes Newton's method
        // circle.
        double fast = 1 - slopes * (1 - FaceRegime.Fastness(
            state.Velocity.Dot(state.Velocity) / state.Temperature, 0.5 * (behind * behind + ahead * ahead)));

        // A least-squares stencil reaches a shock before the face's own neighbour does, and then sees no kink. The
        // cell's pressure is far below the geometric mean of the stencil's extremes.
        double foot = hasLines ? 0 : Math.Max((1 + highest * perPressure) * (1 + lowest * perPressure) - 1, 0);
        double inPressure = ahead - behind, inTemperature = (forward - backward).Temperature / state.Temperature;
        double unflattened = 1 / (1 + Flat * (inPressure * inPressure + inTemperature * inTemperature) + foot * foot);

        (Fields step, double compression) = floor is { } k
            ? (Limiters.VanAlbada(backward, forward, k * k * state.ScaleSquared),
                Limiters.VanAlbada(behind, ahead, k * k))
            : (Limiters.VanLeer(backward, forward), Limiters.VanLeer(behind, ahead));
        step = slopes * unflattened * step;
        double temperature = Limiters.Stepped(state.Temperature, step.Temperature);
        double density = double.Lerp(
            pressure * Limiters.Stepped(1, slopes * unflattened * compression) / temperature,
            Limiters.Stepped(state.Density, step.Density), fast);
        return new(
            new(density, state.Velocity + step.Velocity, temperature, Limiters.Stepped(state.Rotation, step.Rotation)),
            new(rising, along.Velocity, along.Temperature, along.Rotation), fast, unflattened);
    }
}
