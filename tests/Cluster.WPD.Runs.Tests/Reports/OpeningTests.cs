using System.Net;
using System.Text.RegularExpressions;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Reports;
using CsCheck;

namespace Cluster.WPD.Runs.Tests;

public class OpeningTests
{
    private const string Refined = """
        {
          "converging": true, "limitedBy": "velocity", "notes": ["The <b>facets</b> are not improved."],
          "boundaries": {
            "body": { "force": [3, 4], "forceError": [0.1, 0.2], "heat": 7, "heatError": null,
                      "massFlow": 0, "massFlowError": 0 }
          }
        }
        """;

    private static readonly Case Slanted = Samples.Load(Samples.CylinderInSi, "boundaries.farfield.velocity=[360,480]");

    [Fact]
    public void A_plain_run_opens_with_its_answer_an_unknown_error_and_its_warnings()
    {
        using MadeUpRun run = new(Slanted, MadeUpRun.Linear, run: MadeUpRun.Converged with { Warnings = ["Coarse."] });

        Assert.Matches(@"Answer\|Drag \[N/m\]\|.*error is unknown.*wpd refine.*Coarse\.", Top(run));
    }

    [Fact]
    public void Bounds_are_turned_into_the_streams_axes_and_none_is_made_up()
    {
        using MadeUpRun run = new(Slanted, MadeUpRun.Linear);
        File.WriteAllText(run.PathOf("refinement.json"), Refined);
        string top = Top(run);
        double dynamic = 0.5 * 6.63e-6 * 600 * 600 * run.Result.Number("body", "referenceArea");

        Assert.Contains("Drag [N/m]|5|± 0.22|4.4 %|", top);
        Assert.Contains($"Drag coefficient|{5 / dynamic:G5}|", top);
        Assert.Matches(@"Lift \[N/m\]\|[^|]+\|± 0.2\|", top);
        Assert.Contains("Heat load [W/m]|7|no bound|", top);
        Assert.Contains("The velocity grid limits the accuracy.|The <b>facets</b> are", top);
        Assert.DoesNotContain("unknown", top);

        File.WriteAllText(run.PathOf("refinement.json"), Refined.Replace("true", "false"));
        Assert.Contains("not yet converging", Top(run));
    }

    [Fact]
    public void A_ducts_figures_take_their_bounds_from_its_ends()
    {
        using MadeUpRun run = new(
            Samples.Load(DuctTests.HalfChannel), _ => new GasState(1, 3, 0, 0.5), face => 9.5 * face.Normal);
        File.WriteAllText(run.PathOf("refinement.json"), """
            { "converging": true, "boundaries": {
              "left": { "massFlow": -3, "massFlowError": 0.3 },
              "right": { "force": [5, 0], "forceError": [1, null] } } }
            """);
        Dictionary<string, Estimate> answers =
            Answers.Of(run.Result).ToDictionary(answer => answer.Label(run.Result), answer => answer.Value);
        Estimate conductance = answers["Conductance of both halves [c₀L₀]"];
        Estimate thrust = answers["Thrust along x [ρ₀c₀²L₀]"];

        Assert.Equal([1.6, 3.2, 0.32, 4.5, 4.75, 1],
            [conductance.Solved, conductance.Best, conductance.Bound, thrust.Solved, thrust.Best, thrust.Bound],
            (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_quotients_bound_holds_every_quotient_of_values_within_theirs() =>
        Gen.Select(Gen.Double[-9, 9], Gen.Double[1, 9], Gen.Double[-0.9, 0.9], Gen.Double[-0.9, 0.9]).Sample(
            (a, b, da, db) =>
            {
                Estimate quotient = new Estimate(a, a, Math.Abs(da)) / new Estimate(b, b, Math.Abs(db));
                Assert.Equal((a + da) / (b + db), quotient.Best, quotient.Bound + 1e-12);
            }, seed: "0002tXlP8JM1", iter: 200, threads: 1);

    [Theory]
    [InlineData("{")]
    [InlineData("[]")]
    public void A_damaged_refinement_is_named(string text)
    {
        using MadeUpRun run = new(Slanted, MadeUpRun.Linear);
        File.WriteAllText(run.PathOf("refinement.json"), text);

        Assert.Contains("refinement.json is damaged", Assert.Throws<BadInputException>(() => Top(run)).Message);
    }

    /// <summary>The opening's text, with a bar for its tags.</summary>
    internal static string Top(MadeUpRun run)
    {
        HtmlPage page = new("");
        Opening.Write(page, new("", run.Result));
        return WebUtility.HtmlDecode(Regex.Replace(page.ToString(), @"(\s*<[^>]*>\s*)+", "|"));
    }
}
