namespace Cluster.WPD.Solver;

/// <summary>The gas beside a boundary face, as its cell gives it.</summary>
/// <param name="Normal">Out of the gas.</param>
/// <param name="Extrapolated">The state that is carried to the face.</param>
/// <param name="Level">The state at the face for which nothing would vary along the normal.</param>
/// <param name="Reach">A state at the face gives the derivative (state - level) / reach along the normal.</param>
/// <param name="Gradient">The cell's.</param>
/// <param name="SurfaceGradient">That of the temperature along the face.</param>
internal readonly record struct NearBoundary(
    Vec3 Normal, GasState Extrapolated, GasState Level, double Reach, Gradient Gradient, Vec3 SurfaceGradient);

/// <summary>
/// A boundary's condition for the Navier-Stokes equations, which holds where a cell is too thick to show the Knudsen
/// layer. Stress and heat cross the half cell and that layer in series. A kinetic flux would instead answer every error
/// of extrapolation at the speed of sound, with a pressure and a heat flux far above the true ones.
/// </summary>
/// <param name="gas">The gas.</param>
/// <param name="laws">Its laws as a continuum.</param>
/// <param name="gap">See <see cref="Emitters.Gap"/>.</param>
internal sealed class ContinuumBoundary(Gas gas, ContinuumLaws laws, double gap)
{
    // Gas creeps more slowly inside the Knudsen layer than beyond it. With Shakhov's model that takes 1.36 free paths
    // over the gap from the flow through a tube, and more from a channel's.
    private const double CreepDeficit = 1.5;

    // Gas that draws away from a wall leaves it at least this share of its pressure.
    private const double Thinnest = 1e-6;

    /// <summary>One in slow flow, and zero where gas crosses the face too fast for this to hold.</summary>
    public static double Slowness(in Emission emission, in GasState inside)
    {
        if (emission.ReturnsMass)
        {
            double through = MassFlux(emission, inside.Pressure, inside.Temperature) / inside.Density;
            return 1 - FaceRegime.Fastness(through * through / inside.Temperature, 0);
        }

        GasState outside = emission.Maxwellian;
        double square = inside.Velocity.Dot(inside.Velocity) + outside.Velocity.Dot(outside.Velocity);
        double step = (inside.Pressure - outside.Pressure) / (inside.Pressure + outside.Pressure);
        return 1 - FaceRegime.Fastness(square / (inside.Temperature + outside.Temperature), step * step);
    }

    /// <param name="emission">The face's. For a wall that finds its temperature, it has the least one.</param>
    /// <param name="heat">What such a wall takes.</param>
    /// <param name="near">The gas beside it.</param>
    /// <param name="weight">The result's.</param>
    public BoundaryState Solve(in Emission emission, WallHeat? heat, in NearBoundary near, double weight)
    {
        // The viscosity is the face's own, so a first pass finds its temperature.
        BoundaryState first = Solve(emission, heat, near, weight, near.Level.Temperature);
        return Solve(emission, heat, near, weight, first.State.Temperature);
    }

    // Through a wall that keeps a share of the molecules that strike it, or feeds the gas.
    private static double MassFlux(in Emission emission, double pressure, double temperature) =>
        emission.Sticking / (1 - emission.Sticking / 2) * Striking(pressure, temperature) - emission.Injected;

    private static double Striking(double pressure, double temperature) => pressure / Math.Sqrt(Math.Tau * temperature);

    // What a Knudsen layer passes, per unit of the striking mass and of the jump. Maxwell's estimate is exact for
    // little accommodation, and its correction grows in proportion to that.
    private static double Layer(double accommodation, double correction) =>
        2 * accommodation / (2 - accommodation) / double.Lerp(1, correction, accommodation);

    // The same for heat, with the accommodations of the motions across and along the wall. They share a jump evenly,
    // and the heat flux that arrives as 3 to 2. The better accommodated one makes the Knudsen layer.
    private static double HeatLayer(double across, double along, double correction) => 2 * (across + along)
        / (2 - 0.6 * across - 0.4 * along) / double.Lerp(1, correction, Math.Max(across, along));

    // Sound brings one of pressure and normal speed from inside, and the boundary gives the other.
    private static (double Pressure, double MassFlux) Crossing(
        in Emission emission, in NearBoundary near, double temperature, double conductance)
    {
        GasState inside = near.Extrapolated;
        double speed = inside.SpeedAlong(near.Normal);
        if (emission.ReturnsMass)
        {
            // As between the gas and its mirror image in a face that moves with what passes through it.
            double massFlux = MassFlux(emission, inside.Pressure, temperature);
            speed -= massFlux / inside.Density;
            double damping = new FaceRegime(Thick: 1, Fast: 0, conductance / inside.Density).DampingSpeed(inside);
            double pressure = inside.Pressure + inside.Density * damping * speed;
            if (FaceRegime.Fastness(speed * speed / inside.Temperature, 0) is > 0 and double fast)
            {
                double mirrored = 2 * HalfRange.Of(inside.Moving(new(speed, 0)), new(1, 0)).Flux.MomentumX;
                pressure = double.Lerp(pressure, Math.Max(mirrored, Thinnest * inside.Pressure), fast);
            }

            return (pressure, massFlux);
        }

        double held = emission.HeldPressure(inside, near.Normal);
        speed += (inside.Pressure - held) / FaceState.Impedance(inside.Pressure, inside.Temperature);
        return (held, held / temperature * speed);
    }

    // That of the gas which strikes a wall. A pump cools what it draws in a layer that may be far thinner than a cell.
    private double SurfaceTemperature(in Emission emission, in NearBoundary near, double conductance)
    {
        (double pressure, double wall) = (near.Extrapolated.Pressure, emission.Maxwellian.Temperature);
        double brought = conductance + gas.Cp * Math.Max(MassFlux(emission, pressure, wall), 0);
        double layer = Striking(pressure, wall) * HeatLayer(1 - emission.Specular, 1 - emission.Specular, laws.Jump);
        return double.Lerp(wall, near.Level.Temperature, brought / (brought + layer));
    }

    private BoundaryState Solve(
        in Emission emission, WallHeat? heat, in NearBoundary near, double weight, double temperature)
    {
        (Vec3 n, GasState inside, GasState level, double reach, Gradient cell, Vec3 surfaceGradient) = near;
        GasState outside = emission.Maxwellian;
        bool closed = emission.ReturnsMass;

        // 1. The conductances of the half cell.
        double viscosity = laws.Viscosity * gas.Freezing(temperature) * gas.Viscosity(temperature);
        double ofMomentum = viscosity / reach, ofRotation = ofMomentum / laws.HeatRates.Rotation;
        double ofHeat = (Gas.TranslationalCv + 1) * ofMomentum / laws.HeatRates.Translation;
        double surface = closed && heat is null ? SurfaceTemperature(emission, near, ofHeat) : temperature;
        (double pressure, double massFlux) = Crossing(emission, near, surface, ofMomentum);

        // 2. How far each value at the face lies from the boundary's towards the level. An opening has no jumps, and
        // gas that leaves faster than diffusion acts against it does not feel the boundary.
        double striking = closed ? Striking(pressure, temperature) : double.PositiveInfinity;
        double peclet = heat is null ? Math.Max(massFlux, 0) / ofMomentum : 0;
        double Jump(double halfCell, double layer) =>
            1 - (1 - halfCell / (halfCell + striking * layer)) / (1 + peclet * peclet);
        Accommodation wall = emission.Accommodation;
        double alongWall = emission.Scattering is null ? wall.Normal : wall.TangentialEnergy;
        double slipping = Jump(ofMomentum, Layer(wall.Tangential, laws.Slip));
        double heating = Jump(ofHeat, HeatLayer(wall.Normal, alongWall, laws.Jump));
        double spinning = Jump(ofRotation, Layer(wall.Normal, laws.Slip));

        // 3. Slip and creep. The shear holds the normal speed's change along the face too.
        double creep = double.Lerp(ContinuumLaws.MaxwellCreep, laws.Creep, wall.Tangential)
            / (1 + CreepDeficit * viscosity * Math.Sqrt(2 * temperature) / (pressure * gap));
        Vec3 sliding = outside.Velocity.Across(n);
        Vec3 driven = closed ? sliding + creep * ofHeat * reach / pressure * surfaceGradient : sliding;
        Vec3 free = (closed ? level.Velocity - reach * cell.OfSpeedAlong(n) : level.Velocity).Across(n);
        Vec3 along = driven + slipping * (free - driven);

        // 4. The work of the shear on gas that slips ends in the wall. So does the motion that a cell too thick for its
        // boundary layer carries up to the wall, as in Couette flow.
        double cv = gas.Rotor?.Cv ?? 0, work = closed ? ofMomentum * (free - along).Dot(along - sliding) : 0;
        Vec3 unresolved = closed ? (1 - slipping) * (inside.Velocity.Across(n) - along) : default;
        double recovered = 0.5 * ofMomentum * unresolved.Dot(unresolved) / (ofHeat + cv * ofRotation);
        level = level with { Temperature = level.Temperature + recovered, Rotation = level.Rotation + cv * recovered };

        // 5. The temperatures.
        double warm = level.Temperature + work / ofHeat, own = outside.Temperature;
        if (heat is not null)
        {
            double translating = ofHeat * (1 - heating), rotating = ofRotation * (1 - spinning);
            double carried = massFlux * ((Gas.TranslationalCv + 1) * temperature + level.Rotation);
            own = heat.Temperature(
                translating * warm + rotating * level.Rotation + carried, translating + rotating * cv, least: own);
        }

        double found = Math.Max(double.Lerp(own, warm, heating), 0.5 * Math.Min(own, level.Temperature));
        double rotation = double.Lerp(heat is null ? outside.Rotation : cv * own, level.Rotation, spinning);
        double speed = massFlux * (closed ? found : temperature) / pressure;
        GasState state = new(pressure / found, along + speed * n, found, rotation);

        // An opening holds the whole normal stress, so the normal speed has no slope there.
        Fields inCell = cell.Along(n), slope = 1 / reach * (state.Primitive - level.Primitive);
        Vec3 strain = closed ? slope.Velocity : slope.Velocity.Across(n);
        slope = new(inCell.Pressure, strain, slope.Temperature, slope.Rotation);
        return new(weight, state, cell + Gradient.Of(slope - inCell, n), viscosity, own);
    }
}
