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

/// <summary>The continuum at a boundary face.</summary>
/// <param name="Weight">The share of the face's flux that is this one's.</param>
/// <param name="State">Its state.</param>
/// <param name="Gradient">Its gradient.</param>
/// <param name="Viscosity">Its viscosity.</param>
/// <param name="Temperature">The boundary's own.</param>
internal readonly record struct BoundaryState(
    double Weight, GasState State, Gradient Gradient, double Viscosity, double Temperature)
{
    public Conserved Flux(Vec3 normal, HeatRates rates) =>
        State.EulerFlux(normal) + Gradient.ViscousFlux(State, normal, Viscosity, rates);
}

/// <summary>
/// A boundary's condition for the Navier-Stokes equations, which holds where a cell is too thick to show the Knudsen
/// layer. Stress and heat cross the half cell and that layer in series. A kinetic flux would instead answer every error
/// of extrapolation at the speed of sound, with a pressure and a heat flux far above the true ones.
/// </summary>
/// <param name="gas">The gas.</param>
/// <param name="laws">Its laws as a continuum.</param>
/// <param name="gap">Twice the gas's volume over the area of its walls: a channel's height, or a tube's radius.</param>
internal sealed class ContinuumBoundary(Gas gas, ContinuumLaws laws, double gap)
{
    // Gas creeps more slowly inside the Knudsen layer than beyond it. With Shakhov's model that takes 1.36 free paths
    // over the gap from the flow through a tube, and more from a channel's.
    private static readonly double CreepDeficit = Tune.Get("def", 1.5);

    /// <summary>One in slow flow, and zero where gas crosses or strikes the face too fast for this to hold.</summary>
    public static double Slowness(in Emission emission, in GasState inside, Vec3 normal)
    {
        if (emission.ReturnsMass)
        {
            double speed = inside.SpeedAlong(normal), through = MassFlux(emission, inside) / inside.Density;
            return 1 - FaceRegime.Fastness((speed * speed + through * through) / inside.Temperature, 0);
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

    private static double MassFlux(in Emission emission, in GasState at) =>
        emission.Sticking / (1 - emission.Sticking / 2) * at.Pressure / Math.Sqrt(Math.Tau * at.Temperature)
        - emission.Injected;

    // The share of the way from a boundary's value to the level at which the gas at the face lies.
    private static double Series(double halfCell, double layer) => halfCell / (halfCell + layer);

    // Loyalka, Z. Naturforsch. 26a (1971) 964: Maxwell's estimate is exact for little accommodation, and the Knudsen
    // layer's correction grows in proportion to it.
    private static double Layer(double accommodation, double correction) =>
        2 * accommodation / (2 - accommodation) / double.Lerp(1, correction, accommodation);

    private BoundaryState Solve(
        in Emission emission, WallHeat? heat, in NearBoundary near, double weight, double temperature)
    {
        (Vec3 n, GasState inside, GasState level, double reach, Gradient cell, _) = near;
        GasState outside = emission.Maxwellian;
        bool closed = emission.ReturnsMass;
        double viscosity = laws.Viscosity * gas.Freezing(temperature) * gas.Viscosity(temperature);
        double ofMomentum = viscosity / reach, ofRotation = ofMomentum / laws.HeatRates.Rotation;
        double ofHeat = (Gas.TranslationalCv + 1) * ofMomentum / laws.HeatRates.Translation;

        // 1. Sound brings one of pressure and normal speed from inside, and the boundary gives the other.
        double pressure, speed = inside.SpeedAlong(n), massFlux;
        if (closed)
        {
            massFlux = MassFlux(emission, inside with { Density = inside.Pressure / temperature, Temperature = temperature });
            FaceRegime regime = new(Thick: 1, Fast: 0, ofMomentum / inside.Density);
            pressure = inside.Pressure + regime.DampingSpeed(inside) * (inside.Density * speed - massFlux);
        }
        else
        {
            pressure = emission.HeldPressure(inside, n);
            speed += (inside.Pressure - pressure) / FaceState.Impedance(inside.Pressure, inside.Temperature);
            massFlux = pressure / temperature * speed;
        }

        // 2. What molecules pass across the Knudsen layer, per unit of each jump. An opening has no jumps.
        double striking = closed ? pressure / Math.Sqrt(Math.Tau * temperature) : double.PositiveInfinity;
        Accommodation wall = emission.Accommodation;
        double energy = emission.Scattering is null ? wall.Normal : (wall.Normal + wall.TangentialEnergy) / 2;
        double slipping = striking * Layer(wall.Tangential, laws.Slip);
        double jumping = 2 * striking * Layer(energy, laws.Jump), spinning = striking * Layer(wall.Normal, laws.Slip);

        // Gas that leaves faster than diffusion can act against it does not feel the boundary.
        double peclet = heat is null ? Math.Max(massFlux, 0) / ofMomentum : 0;
        double felt = 1 / (1 + peclet * peclet);
        double Share(double halfCell, double layer) => 1 - felt * (1 - Series(halfCell, layer));

        // 3. Along the face. The shear holds the normal speed's change along it too.
        Vec3 bending = closed ? cell.OfSpeedAlong(n).Across(n) : default;
        double creep = closed ? double.Lerp(ContinuumLaws.MaxwellCreep, laws.Creep, wall.Tangential) : 0;
        creep /= 1 + CreepDeficit * viscosity * Math.Sqrt(2 * temperature) / (pressure * gap);
        Vec3 sliding = outside.Velocity.Across(n);
        Vec3 driven = sliding + creep * ofHeat * reach / pressure * near.SurfaceGradient;
        Vec3 free = level.Velocity.Across(n) - reach * bending;
        Vec3 along = driven + Share(ofMomentum, slipping) * (free - driven);
        double work = closed ? ofMomentum * (free - along).Dot(along - sliding) : 0;

        // 4. Heat. The work of the shear on gas that slips ends in the wall too.
        double warm = level.Temperature + work / ofHeat, own = outside.Temperature, cv = gas.Rotor?.Cv ?? 0;
        double ofWarm = Share(ofHeat, jumping), ofSpin = Share(ofRotation, spinning);
        if (heat is not null)
        {
            double translating = ofHeat * (1 - ofWarm), rotating = ofRotation * (1 - ofSpin);
            double carried = massFlux * ((Gas.TranslationalCv + 1) * temperature + level.Rotation);
            own = heat.Temperature(
                translating * warm + rotating * level.Rotation + carried, translating + rotating * cv, least: own);
        }

        double found = Math.Max(double.Lerp(own, warm, ofWarm), 0.5 * Math.Min(own, level.Temperature));
        double rotation = double.Lerp(heat is null ? outside.Rotation : cv * own, level.Rotation, ofSpin);
        speed = closed ? massFlux * found / pressure : speed;
        GasState state = new(pressure / found, along + speed * n, found, rotation);

        Fields slope = 1 / reach * (state.Primitive - level.Primitive);
        slope = new(cell.Along(n).Pressure, closed ? slope.Velocity : slope.Velocity.Across(n), slope.Temperature, slope.Rotation);
        return new(weight, state, cell + Gradient.Of(slope - cell.Along(n), n), viscosity, own);
    }
}
