namespace Cluster.WPD.Solver;

/// <summary>
/// Finds the walls whose cells are too thick for their heat flux or shear: the first one holds much of the boundary
/// layer, or the kinetic flux's own dissipation carries far more than conduction or viscosity could across it.
/// </summary>
internal sealed class WallAudit
{
    // With CIS on the Mach-5 cylinder from Kn 0.01 to 1e-4, loads are about 5 % high when this share is unexplained.
    private const double Unexplained = 0.5;

    // On that cylinder they are about 5 % off when the first centre lies this share of the way through the layer, and
    // within 2 % at the second share.
    private const double Deep = 0.1, Shallow = 0.035;

    // Where the temperature is steep the flux stays kinetic. What it carries unexplained bypasses the gas up to the
    // first centre. At this share of the layer's resistance the load is about 5 % high, as on a capsule's triangles.
    private const double Bypassed = 0.025;

    // The gas slips, and its temperature jumps, as if the wall lay so many free paths further off.
    private const double Slip = 1, Jump = 1.9;

    // A layer that is thicker than this share of the gap between the walls is a profile that fills it, which is smooth.
    private const double Filling = 0.2;

    // Gas creeps along a wall, without shear, at less than this times the heat flux along it over the pressure.
    private const double Creep = 0.5;

    // A wall with less than this share of all walls' flux is not judged; nor is heat, with so even a temperature, or
    // where it is this share of the heat that runs along the wall.
    private const double Minor = 0.02;

    // In thinner cells the gas is in the Knudsen layer, where neither law holds nor is needed.
    private const double ThickCell = 3;

    private readonly Problem problem;
    private readonly BoundaryFlow[] all;
    private readonly double coldest, hottest, hottestTotal, gap;

    // Of the fastest gas, as each boundary's first face sees it.
    private readonly double[] speeds;

    /// <summary>Collective, with the boundaries on rank 0.</summary>
    public WallAudit(Problem problem, Solution solution, BoundaryFlow[] all)
    {
        this.problem = problem;
        this.all = all;
        double Largest(Func<GasState, double> of) => solution.Largest(problem.Part, cell => of(cell.State)).Value;
        (coldest, hottest) = (-Largest(gas => -gas.Temperature), Largest(gas => gas.Temperature));
        hottestTotal = Largest(gas => gas.Temperature + problem.Gas.StagnationRise(gas.Velocity.Length));
        gap = 2 * solution.Ranks.Sum(Enumerable.Range(0, problem.Part.Owned)
                .Sum(cell => problem.Geometry.VolumeOf(problem.Mesh, cell)))
            / all.Where(b => b.Condition is Wall).Sum(b => b.Total(_ => 1));
        Vec3[] own = solution.Ranks.Share(
            [.. all.Select(b => (b.Condition as Wall)?.VelocityAt(b.Faces[0].Face.Centre) ?? default)]);
        Dictionary<Vec3, double> fastest =
            own.Distinct().ToDictionary(wall => wall, wall => Largest(gas => (gas.Velocity - wall).Length));
        speeds = Array.ConvertAll(own, wall => fastest[wall]);
    }

    public IEnumerable<string?> Warnings() => all.Zip(speeds, Warning);

    private string? Warning(BoundaryFlow boundary, double speed)
    {
        if (boundary.Condition is not Wall { Accommodation: > 0, Evacuates: false } wall)
        {
            return null;
        }

        GasState AtWall(FaceFlow f) => wall.Emitted(f.Face.Centre, f.Face.Normal) with
        {
            Density = f.Gas.Pressure / f.Flux.Temperature,
            Temperature = f.Flux.Temperature,
        };
        BoundaryFlow thick = boundary.Where(f => 2 * f.Distance > ThickCell * problem.Gas.FreePath(AtWall(f)));

        // What drives a flux is the integral of the conductivity or viscosity across the whole layer. That over the
        // flux is the layer's thickness. Where diffusion outruns the flow across it, it is a corner's and no layer.
        double thinnest = double.PositiveInfinity;
        bool IsWrong(
            Func<FaceFlow, double> flux, Func<FaceFlow, double> explained, double paths, Func<FaceFlow, double> drive)
        {
            double Layer(FaceFlow f) => drive(f) / Math.Abs(flux(f));
            double Bypass(FaceFlow f)
            {
                double depth = f.Distance + paths * problem.Gas.FreePath(AtWall(f));
                return Excess(flux(f), explained(f) * f.Distance / depth) * depth / Layer(f);
            }

            BoundaryFlow layered = thick.Where(f => Layer(f) < Filling * gap
                && f.Gas.Density * speed * Layer(f) > problem.Gas.Viscosity(f.Gas.Temperature));
            double own = boundary.Total(f => Math.Abs(flux(f)));
            double walls = all.Where(b => b.Condition is Wall).Sum(b => b.Total(f => Math.Abs(flux(f))));
            bool isWrong = own > Minor * walls
                && (thick.Total(f => Excess(flux(f), explained(f))) > Unexplained * own
                    || layered.Total(Bypass) > Bypassed * own
                    || layered.Total(f => Math.Abs(flux(f)) * f.Distance / Layer(f)) > Deep * own);
            thinnest = isWrong ? layered.Faces.Select(Layer).Append(thinnest).Min() : thinnest;
            return isWrong;
        }

        GasState sample = AtWall(boundary.Faces[0]);
        bool heat = wall is { Sticking: 0, Heat: not { Given: 0, Radiation: 0 } }
            && Math.Max(hottest, sample.Temperature) > (1 + Minor) * Math.Min(coldest, sample.Temperature)
            && boundary.Total(f => Math.Abs(f.Flux.HeatFlux)) > Minor * boundary.Total(f => f.HeatAlong.Length)
            && IsWrong(f => f.Flux.HeatFlux, f => Fourier(problem.Gas, f, AtWall(f)), Jump, f =>
                Math.Max(Conducted(f.Flux.Temperature, hottestTotal), Conducted(f.Flux.Temperature, coldest)));
        bool shear = speed > 1e-3 * Math.Sqrt(coldest)
            && IsWrong(f => Shear(f).Length, f => Newton(problem.Gas, f, AtWall(f)), Slip, f =>
                speed * problem.Gas.Viscosity((f.Flux.Temperature + hottest) / 2));
        if (!heat && !shear)
        {
            return null;
        }

        double length = boundary.Length, width = problem.Width;
        double Needed(FaceFlow f) => Thickness(problem.Gas, AtWall(f), length / speed, width);
        FaceFlow worst = thick.Faces.MaxBy(f => f.Distance / Needed(f));
        double advised = Math.Min(Math.Min(thick.Faces.Min(Needed), 2 * Shallow * thinnest), worst.Distance);
        Units units = problem.Units;
        return $"The cells at the wall '{boundary.Name}' are too coarse for its "
            + $"{(heat && shear ? "heat flux and shear" : heat ? "heat flux" : "shear")}, which may be wrong by "
            + $"5 % or by far more. They are {units.LengthText(2 * worst.Distance)} thick at "
            + $"{units.Place(worst.Face.Centre)}; about {units.LengthText(advised)} would do.";
    }

    private double Conducted(double from, double to) =>
        problem.Gas.Conductivity(problem.Gas.Viscosity((from + to) / 2), problem.Gas.HeatRates) * Math.Abs(to - from);

    private static double Excess(double flux, double explained) =>
        Math.Clamp(Math.Sign(flux) * (flux - explained), 0, Math.Abs(flux));

    // A triangle's centre does not lie straight above the face's, and the temperature may vary along the wall.
    private static double Fourier(Gas gas, FaceFlow f, GasState wall) =>
        (gas.Conductivity(Viscosity(gas, f, wall), gas.HeatRates) * (f.Gas.Temperature - wall.Temperature)
            + f.HeatAlong.Dot(f.Offset)) / f.Distance;

    private static Vec3 Shear(FaceFlow f) => f.Flux.Traction.Across(f.Face.Normal);

    // Along the shear that the scheme found, and with whatever of the gas's speed may be creep.
    private static double Newton(Gas gas, FaceFlow f, GasState wall) => Shear(f) is { Length: > 0 } shear
        ? Viscosity(gas, f, wall) / f.Distance
            * ((f.Gas.Velocity - wall.Velocity).Dot(shear / shear.Length) + Creep * f.HeatAlong.Length / f.Gas.Pressure)
        : 0;

    private static double Viscosity(Gas gas, FaceFlow f, GasState wall) =>
        gas.Viscosity((f.Gas.Temperature + wall.Temperature) / 2);

    // The dissipation over the true flux goes as h^2 / (free path x layer), with Blasius's thickness for the layer.
    private static double Thickness(Gas gas, GasState wall, double passingTime, double width)
    {
        double layer = Math.Sqrt(gas.Viscosity(wall.Temperature) / wall.Density * passingTime);
        return 1.8 * Math.Sqrt(gas.FreePath(wall) * Math.Min(layer, width));
    }
}
