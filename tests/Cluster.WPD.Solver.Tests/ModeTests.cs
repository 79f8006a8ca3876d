using Cluster.WPD.Meshes.Tests;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>
/// About a gas at rest every mode of the discrete equations decays, but for the mass of a closed chamber. One that does
/// not would let an opening or a mesh feed a flow of its own.
/// </summary>
public sealed class ModeTests
{
    private static readonly string[] Meshes =
        ["quadrilaterals", "triangles", "rings", "long rings", "triangular rings", "hexahedra", "mixed solids"];

    private static readonly string[] Ends = ["wall", "pressure", "reservoir", "farfield", "massFlow"];

    public static TheoryData<string, string> Passages
    {
        get
        {
            TheoryData<string, string> all = [];
            Array.ForEach(Meshes, mesh => Array.ForEach(Ends, ends => all.Add(mesh, ends)));
            return all;
        }
    }

    // On cells of more than about three free paths these are the wave-particle scheme's equations too.
    [Theory]
    [MemberData(nameof(Passages))]
    public void Every_mode_of_the_continuum_decays(string mesh, string ends) =>
        AssertDecay(Passage(mesh, ends, 4).Using(Scheme.Ns), ends, Scan(1e-6, 0.1, 3));

    // Each node is an unknown, so these have fewer cells.
    [Theory]
    [InlineData("quadrilaterals", "massFlow")]
    [InlineData("triangles", "reservoir")]
    [InlineData("rings", "farfield")]
    [InlineData("long rings", "pressure")]
    [InlineData("triangular rings", "wall")]
    [InlineData("mixed solids", "reservoir")]
    public void Every_mode_of_wave_and_particle_decays(string mesh, string ends)
    {
        Problem problem = Passage(mesh, ends, 2);
        problem = problem with { Velocity = Nodes(4, 4, 4, 2) with { IsFolded = !problem.Geometry.IsSpatial } };
        AssertDecay(problem, ends, Scan(0.02, 2, 6));
    }

    private static IEnumerable<double> Scan(double least, double most, int perDecade) =>
        Enumerable.Range(0, 1 + (int)Math.Round(perDecade * Math.Log10(most / least)))
            .Select(step => least * Math.Pow(10, (double)step / perDecade));

    // Nothing should decay more slowly than diffusion along the passage, at about nu pi^2 / length^2.
    private static void AssertDecay(Problem problem, string ends, IEnumerable<double> knudsens) =>
        Assert.All(knudsens, knudsen =>
        {
            double[] rates = Linearised.GrowthRates(problem with { Gas = Argon(knudsen) });
            double diffusion = Math.Min(knudsen, 0.1) / Math.Pow(problem.Outline.Max.X, 2);
            int neutral = ends == "wall" ? 1 : 0;
            Assert.All(rates[..neutral], rate => Assert.InRange(rate / diffusion, -0.1, 0.1));
            Assert.InRange(rates[neutral] / diffusion, double.MinValue, -3);
        });

    private static Problem Passage(string kind, string ends, int size)
    {
        Mesh mesh = kind switch
        {
            "quadrilaterals" or "rings" => BoxMesh.Create(size + 1, size, default, new(2, 1), 0, 1),
            "long rings" => BoxMesh.Create(size + 1, size, default, new(10, 1), 0, 1),
            "triangles" or "triangular rings" => Triangles(size, Math.Max(size - 1, 2), default, new(2, 1)),
            "hexahedra" => Solids.Cube(size / 2 + 1, 1, mixed: false).Build(),
            _ => Solids.Cube(size / 2, 3).Build(),
        };
        bool revolved = kind.EndsWith("rings", StringComparison.Ordinal);
        BoundaryCondition End(string name) => ends switch
        {
            "wall" => Wall(),
            "reservoir" => new Reservoir(Rest.Pressure, Rest.Temperature),
            "farfield" => new FarField(Rest),
            "massFlow" when name == "left" => new MassFlowInlet(0, Rest),
            _ => new PressureOpening(Rest.Pressure, Rest.Temperature),
        };
        Problem problem = On(mesh, Argon(1), name => name switch
        {
            "left" or "right" => End(name),
            "bottom" => revolved ? new Axis() : new Symmetry(),
            _ => Wall(),
        }).Using(CollisionModel.Bgk);
        return revolved ? problem.Revolved() : problem;
    }
}
