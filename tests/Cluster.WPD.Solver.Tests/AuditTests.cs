using System.Globalization;
using System.Text.RegularExpressions;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Each warning is given where the answer is wrong, and goes when its advice is followed.</summary>
public sealed class AuditTests
{
    private static readonly Reservoir Vessel = new(0.5, 0.5);

    [Fact]
    public void Wall_cells_of_the_advised_size_give_the_heat_load_of_much_finer_ones()
    {
        static Problem Cylinder(double growth) =>
            Body(OGrid.Cylinder(24, 24, 1, 7, growth), 1e-3).Using(Scheme.Ns).Within(1e-4);
        static double Thickness(double growth) => 6 * (growth - 1) / (Math.Pow(growth, 24) - 1);

        // On still finer cells the wake separates, and round-off decides whether Newton's method settles.
        Answer coarse = Answer.To(Cylinder(1.1)), fine = Answer.To(Cylinder(1.44));
        string warning = Assert.Single(coarse.Warnings);
        Match size = Regex.Match(warning, @"'body' are too coarse for its heat flux and shear.*about (\S+) would do");
        double advised = double.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture);
        Answer mended = Answer.To(
            Cylinder(Enumerable.Range(110, 40).First(g => Thickness(g / 100.0) < advised) / 100.0));

        Assert.InRange(coarse.Heat("body") / fine.Heat("body"), 0.5, 0.9);
        Assert.Equal(1, mended.Heat("body") / fine.Heat("body"), 0.03);
        Assert.Empty(mended.Warnings);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.01)]
    [InlineData(1)]
    public void Linear_profiles_need_no_fine_cells(double knudsen) => Assert.Empty(
        Answer.To(Channel(Argon(knudsen), Wall(), Wall(0.1, 0.55), 10).Using(CollisionModel.Shakhov)).Warnings);

    [Fact]
    public void An_outflow_must_be_supersonic()
    {
        static Answer Stream(double speed)
        {
            GasState stream = new(1, speed, 0, 0.5);
            Problem duct = Passage(Duct(8, 4, 1, _ => 1, false), 0.05, new FarField(stream), new Outflow());
            return Answer.To(duct with { Initial = stream, Velocity = Nodes(20, 16, 12, 6.5) });
        }

        Assert.Contains(Stream(0.2).Warnings, said => Regex.IsMatch(said, "subsonic.*'right'.*type pressure"));
        Assert.DoesNotContain(Stream(2.5).Warnings, said => said.Contains("'right'"));
    }

    [Theory]
    [InlineData(false, "'left' has a pressure of")]
    [InlineData(true, "'left' at Mach")]
    public void A_fast_inlet_that_stands_for_a_vessel_should_be_a_reservoir(bool isStatic, string expected)
    {
        static IEnumerable<string> OnInlet(BoundaryCondition inlet) =>
            Answer.To(Passage(Duct(10, 4, 2, x => 0.9 - 0.2 * x, false), 0.02, inlet, new Vacuum()))
                .Warnings.Where(said => said.Contains("'left'"));

        string warning = Assert.Single(OnInlet(isStatic ? new PressureOpening(0.5, 0.5) : new FarField(Rest)));

        Assert.Matches($"{expected}.*type reservoir", warning);
        Assert.Empty(OnInlet(Vessel));
    }

    [Fact]
    public void A_back_pressure_that_cannot_reach_a_choked_outlet_is_named() => Assert.Contains(
        Answer.To(Passage(Duct(10, 4, 2, x => 0.9 - 0.2 * x, false), 0.02, Vessel, new PressureOpening(0.01, 0.5)))
            .Warnings,
        said => said.Contains("'right' has a pressure of") && said.Contains("not the 0.01 "));

    [Fact]
    public void A_flow_above_the_choked_one_is_placed_in_the_cases_units()
    {
        Problem duct = Passage(Duct(2, 1, 2, _ => 1, false), 0.02, Vessel, new Vacuum()) with
        {
            Units = new(true, 1e-3, 1, 100, 600),
        };
        static Solution Flowing(double share) =>
            new([.. ((double[])[0.1, share]).Select(s => new CellResult { State = new(1, 0.5135 * s, 0, 0.4) })], []);

        Assert.Matches(@"\(0.0015, 0.0005\) m .* 1.40 times .* 5000 Pa", BoundsAudit.Choking(duct, Flowing(1.4)));
        Assert.Null(BoundsAudit.Choking(duct, Flowing(1)));
    }

    [Fact]
    public void A_tolerance_that_ends_the_run_before_it_is_steady_is_named()
    {
        Problem duct = Passage(Duct(12, 4, 30, _ => 0.5, false), 1, Vessel, Vessel with { Pressure = 0.4 });
        Problem slow = duct.Using(Scheme.Cis).Within(0.1);

        Assert.Contains(Answer.To(slow).Warnings, said => said.Contains("fail to cancel"));
        Assert.Empty(Answer.To(duct).Warnings);
    }

    [Fact]
    public void A_dense_jet_that_is_too_cold_for_its_grid_is_named()
    {
        Problem nozzle = Passage(Duct(24, 8, 12, x => 0.5 + 0.5 * Math.Abs(x - 1), false), 3e-4, Vessel, new Vacuum());
        Assert.Contains(Answer.To(nozzle).Warnings, said => said.Contains("collisions are slowed"));
    }

    [Fact]
    public void A_set_up_that_cannot_give_what_it_asks_is_named()
    {
        Wall lifting = new(_ => 0.5, new(0.1, 0.1));

        Assert.Contains("normal part", Assert.Single(Audit.Of(Channel(Argon(1), Wall(), lifting))));
        Assert.Contains("is empty", Assert.Single(Audit.Of(Channel(Argon(1), Wall(), new Vacuum()))));
        Assert.Contains("Navier-Stokes", Assert.Single(Audit.Of(Couette(Argon(1), 0.1).Using(Scheme.Ns))));
    }
}
