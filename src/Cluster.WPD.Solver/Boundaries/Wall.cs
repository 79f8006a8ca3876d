namespace Cluster.WPD.Solver;

/// <summary>Maxwell's wall: a share is re-emitted diffusely, and the rest reflects.</summary>
/// <param name="Temperature">At a point of the wall. With <see cref="Heat"/>, it is only what is expected.</param>
/// <param name="Velocity">The wall slides; on each face only the tangential part counts.</param>
/// <param name="Accommodation">That share.</param>
internal sealed record Wall(Func<Vec3, double> Temperature, Vec3 Velocity = default, double Accommodation = 1)
    : BoundaryCondition
{
    // A wall that finds its temperature stays above this share of the expected one, where the grid still holds it.
    private const double Coldest = 0.2;

    // From about this share on, a continuum flows to a sticking wall at a good part of the speed of sound.
    private const double FastPump = 0.3;

    // Below these accommodations a cold beam is scattered into another, which the velocity grid must resolve.
    private const double Glancing = 0.3;

    /// <summary>Its angular velocity about the origin, whose own velocity is <see cref="Velocity"/>.</summary>
    public Vec3 Spin { get; init; }

    /// <summary>The share of the arriving molecules that it keeps.</summary>
    public double Sticking { get; init; }

    public WallHeat? Heat { get; init; }

    /// <summary>If given it is Cercignani and Lampis's wall, and <see cref="Accommodation"/> the tangential.</summary>
    public double? NormalAccommodation { get; init; }

    public bool Moves => Spin != default || Velocity != default;

    public override string Word => "wall";

    public override bool IsClosed => Sticking == 0;

    public override bool Reflects =>
        NormalAccommodation is { } normal ? Math.Max(normal, Accommodation) < Glancing : Accommodation < 1;

    public override bool FindsTemperature => Heat is not null;

    public override bool Evacuates => Sticking >= FastPump;

    public override GasState? Given(in Face face) => Emitted(face.Centre, face.Normal);

    public Vec3 VelocityAt(Vec3 point) => Velocity + Spin.Cross(point);

    public override Vec3 SlidingAt(Vec3 centre, Vec3 normal) => VelocityAt(centre).Across(normal);

    public override Emission Emit(in BoundarySite site, in GasState inside)
    {
        Emission emission = new(Emitted(site.Centre, site.Normal), (1 - Sticking) * (1 - Accommodation), true)
        {
            Sticking = Sticking,
            Scattering = NormalAccommodation is { } normal ? new(normal, Accommodation) : null,
        };
        return Heat is null ? emission : InBalance(emission, Heat, site);
    }

    /// <summary>The Maxwellian that a face re-emits, at unit density.</summary>
    public GasState Emitted(Vec3 centre, Vec3 normal) => new(1, SlidingAt(centre, normal), Temperature(centre));

    public override string? Warning(BoundaryFlow flow)
    {
        BoundaryFlow held = flow.Where(face => face.Flux.Temperature <= Coldest * Temperature(face.Face.Centre));
        double Missed(FaceFlow face) => Math.Abs(face.Flux.HeatFlux - Heat!.At(face.Flux.Temperature));
        return Heat is null || !(held.Total(Missed) > 1e-3 * flow.Total(face => Math.Abs(face.Flux.HeatFlux))) ? null
            : $"The wall '{flow.Name}' is held at {flow.Units.TemperatureText(held.Faces[0].Flux.Temperature)} on "
                + $"{held.Faces.Length} faces, from {flow.Units.Place(held.Faces[0].Face.Centre)} on. The gas brings "
                + "them less heat than they are to take. Lower heatFlux or emissivity, or give a temperature.";
    }

    // A diffuse molecule leaves with 2 T of translation, and its rotation at equilibrium.
    private static Emission InBalance(in Emission emission, WallHeat heat, in BoundarySite site)
    {
        GasState wall = emission.Maxwellian;
        Conserved arriving = site.Arrival.Flux.Boosted(-wall.Velocity);
        double conductance = (1 - emission.Specular - emission.Sticking) * arriving.Mass * (site.Gas.Cv + 0.5);
        double least = Coldest * wall.Temperature;
        double temperature =
            heat.Temperature((1 - emission.Specular) * arriving.Energy - site.Arrival.Surplus, conductance, least);
        return emission with
        {
            Maxwellian = wall with { Temperature = temperature },
            HeatReturned = temperature > least ? conductance / (conductance + heat.Slope(temperature)) : 0,
        };
    }
}
