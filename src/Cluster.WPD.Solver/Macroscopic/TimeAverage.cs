namespace Cluster.WPD.Solver;

/// <summary>The change of a face's state by which the wave's flux is a mean over time, as in (46).</summary>
internal static class TimeAverage
{
    // Nothing else damps long sound waves between thick cells, where irregular ones make them grow. This share of a
    // cell's crossing time is twice what the meshes of ModeTests need.
    private const double SoundDamping = 0.2;

    // Viscosity damps them on cells of up to about this many free paths.
    private const double ViscousPaths = 15;

    /// <summary>
    /// The change over half the averaging interval. Beside a captured shock the Euler time derivative means nothing and
    /// would drain a cold cell's heat, so it fades where the pressure changes much within a cell. The continuum takes
    /// only the change of the normal speed, since that of the pressure would be a bulk viscosity far above the gas's.
    /// </summary>
    public static Fields Change(
        LocalMesh mesh, LocalFace face, in FaceRegime regime, WaveSettings settings, in GasState s,
        in Gradient gradient)
    {
        double across = gradient.OfPressure.Dot(face.Offset);
        Vec3 along = face.Length * gradient.OfPressure.Across(face.Normal);
        double calm = 0.04 * s.Pressure * s.Pressure;
        double time =
            0.5 * settings.Interval * (1 - regime.Continuum) * calm / (calm + across * across + along.Dot(along));
        Fields rate = gradient.TimeDerivative(s), change = time * rate;
        if (regime.Continuum > 0)
        {
            double size = Math.Min(mesh.Sizes[face.Left.Cell], mesh.Sizes[face.Right.Cell]);
            double crossing = size / (s.FrozenSoundSpeed + ViscousPaths * regime.DiffusionSpeed * face.Distance / size);
            double speed = SoundDamping * regime.Continuum * crossing * rate.Velocity.Dot(face.Normal);
            change += new Fields(0, speed * face.Normal, 0);
        }

        return settings.Gas.Rotor is null ? change : change + Exchanged(settings.Gas, s, change, time);
    }

    /// <summary>What a change of a state's primitive values makes of its Euler flux.</summary>
    [MethodImpl(Inline)]
    public static Conserved FluxChange(in GasState s, Fields change, Vec3 n)
    {
        double speed = s.SpeedAlong(n), speedChange = change.Velocity.Dot(n);
        double workChange = change.Pressure * speed + s.Pressure * speedChange;
        return speed * s.ConservedChange(change) + speedChange * s.Conserved
            + new Conserved(0, change.Pressure * n, workChange);
    }

    // The exchange with rotation over that time, by backward Euler. Without it the interval would act as a bulk
    // viscosity, and on a large cell a far greater one than the gas's.
    private static Fields Exchanged(Gas gas, in GasState s, Fields change, double time)
    {
        double times = time * gas.ExchangeRate(s);
        double energy = times / (1 + times)
            * gas.Rotor!.Shortfall(s.Temperature + change.Temperature, s.Rotation + change.Rotation);
        double warming = -energy / Gas.TranslationalCv;
        return new(s.Density * warming, 0, 0, warming, energy);
    }
}
