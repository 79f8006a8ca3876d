namespace Cluster.WPD.Solver;

/// <summary>The gas at a face, and its Euler flux.</summary>
internal readonly record struct FaceState(GasState State, Conserved EulerFlux)
{
    /// <summary>
    /// In slow flow the state is the <see cref="Acoustic"/> one. In fast flow it is that of the molecules that arrive
    /// from the Maxwellians on the two sides. The Euler flux gives way to the flux of those molecules by the weight
    /// <paramref name="split"/>.
    /// </summary>
    [MethodImpl(Inline)]
    public static FaceState Between(
        in GasState left, in GasState right, Vec3 normal, in FaceRegime regime, double split)
    {
        GasState state = regime.Fast < 1 ? Acoustic(left, right, normal, regime) : default;
        if (regime.Fast == 0 && split == 0)
        {
            return new(state, state.EulerFlux(normal));
        }

        HalfRange fromLeft = HalfRange.Of(left, normal), fromRight = HalfRange.Of(right, -normal);
        GasState arrived = (fromLeft.State + fromRight.State).ToState();
        state = regime.Fast == 1 ? arrived
            : GasState.FromPrimitive(state.Primitive + regime.Fast * (arrived.Primitive - state.Primitive));
        return new(state, (1 - split) * state.EulerFlux(normal) + split * (fromLeft.Flux - fromRight.Flux));
    }

    /// <summary>Near one across a jump in pressure, and of the jump's second order in smooth flow.</summary>
    [MethodImpl(Inline)]
    public static double Split(double leftPressure, double rightPressure)
    {
        double jump = 10 * (leftPressure - rightPressure) / (leftPressure + rightPressure);
        return jump * jump / (1 + jump * jump);
    }

    /// <summary>rho sqrt(2 pi T): the jump of pressure that makes molecules cross a face at unit speed.</summary>
    [MethodImpl(Inline)]
    public static double Impedance(double pressure, double temperature) => pressure * Math.Sqrt(Math.Tau / temperature);

    /// <summary>
    /// The mean of the two sides, where only a jump of pressure makes a speed, and only a jump of speed a pressure. So
    /// gas at one pressure stays at rest whatever its temperatures. What the gas carries is taken from upwind as the
    /// cell's Peclet number passes one.
    /// </summary>
    [MethodImpl(Inline)]
    private static GasState Acoustic(in GasState left, in GasState right, Vec3 normal, in FaceRegime regime)
    {
        Fields jump = left.Primitive - right.Primitive;
        GasState mean = GasState.FromPrimitive(0.5 * (left.Primitive + right.Primitive));
        double speed = mean.SpeedAlong(normal) + jump.Pressure / Impedance(mean.Pressure, mean.Temperature);
        double pressure = mean.Pressure + 0.5 * mean.Density * regime.DampingSpeed(mean) * jump.Velocity.Dot(normal);
        double upwind = 0.5 * speed / Math.Sqrt(speed * speed + regime.DiffusionSpeed * regime.DiffusionSpeed);
        Fields carried = mean.Values + upwind * jump;
        return new(
            pressure / carried.Temperature, carried.Velocity.Across(normal) + speed * normal, carried.Temperature,
            carried.Rotation);
    }
}
