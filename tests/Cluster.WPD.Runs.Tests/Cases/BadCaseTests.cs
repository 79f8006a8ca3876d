using System.Text;
using System.Text.Json.Nodes;
using Cluster.WPD.Cases;

namespace Cluster.WPD.Runs.Tests;

public class BadCaseTests
{
    [Theory]
    [InlineData("gas.knudson=1", "\"gas.knudson\". Did you mean gas.knudsen?")]
    [InlineData("solvr.tolerance=1e-6", "Did you mean solver?")]
    [InlineData("solver.tol=1e-6", "Did you mean solver.tolerance?")]
    [InlineData("gas.colour=1", "The keys here are omega, knudsen")]
    [InlineData("solver.reconstruction=vanLear", "Did you mean vanLeer?")]
    [InlineData("""boundaries.top={"tpye":"wall"}""", "Did you mean boundaries.top.type?")]
    [InlineData("boundaries.top={}", "boundaries.top.type is missing")]
    [InlineData("boundaries.top=wall", "boundaries.top must be an object")]
    [InlineData("boundaries.top=null", "boundaries.top is missing")]
    [InlineData("boundaries.botom.type=wall", "Did you mean boundaries.bottom?")]
    [InlineData("boundaries.top.density=1", "boundaries.top.density does not go with boundaries.top.type wall")]
    [InlineData("boundaries.top.velocity=[0,0.1]", "boundaries.top.velocity is normal to the wall")]
    [InlineData("""boundaries.top={"type":"periodic"}""", "top")]
    [InlineData("""boundaries.top={"type":"pressure"}""", "boundaries.top.pressure is missing")]
    [InlineData("boundaries.top.accommodation=1.1", "boundaries.top.accommodation must be a number from 0 to 1")]
    [InlineData("boundaries.top.temperature=0", "boundaries.top.temperature must be a number above 0")]
    [InlineData("boundaries.top.temperature=1e30", "boundaries.top.temperature gives 1E+30")]
    [InlineData("boundaries.top.temperature=[1,2]", "boundaries.top.temperature must be")]
    [InlineData(
        """boundaries.top.temperature={"along":"x","positions":[1,0],"values":[1,2]}""",
        "temperature.positions must ascend")]
    [InlineData(
        """boundaries.top.temperature={"along":"x","positions":[5,6],"values":[1,2]}""",
        "temperature.positions miss the wall")]
    [InlineData(
        """boundaries.top.temperature={"along":"x","positions":[0,1],"values":[1,2,3]}""",
        "temperature.values has 3 values for 2")]
    [InlineData("gas.viscosity=1", "gas.knudsen and gas.viscosity contradict")]
    [InlineData("gas.knudsen=null", "gas.knudsen is missing")]
    [InlineData("gas.species=argon", "gas.species needs")]
    [InlineData("units=si", "gas.knudsen contradicts")]
    [InlineData("initial.numberDensity=1e20", "initial.numberDensity needs")]
    [InlineData("solver.waveUpdates=4", "solver.waveUpdates contradicts")]
    [InlineData("shock.mach=2", "boundaries.left contradicts shock.mach")]
    [InlineData("shock.mach=1", "shock.mach must be a number above 1")]
    [InlineData("gas.omega=0.4", "gas.omega must be a number from 0.5 to 1, not \"0.4\"")]
    [InlineData("gas.knudsen=NaN", "gas.knudsen must be")]
    [InlineData("gas.knudsen=1e999", "gas.knudsen must be")]
    [InlineData("gas.knudsen=0,1", "Write decimals with a point")]
    [InlineData("gas=3", "gas must be an object")]
    [InlineData("mesh=null", "mesh is missing")]
    [InlineData("mesh.radius=2", "mesh.radius does not go with mesh.type box")]
    [InlineData("mesh.cells=[8.5,8]", "mesh.cells[0] must be a whole number")]
    [InlineData("mesh.cells=[8,8,8,8]", "mesh.cells must be a list of 2")]
    [InlineData("mesh.cells=8", "mesh.cells must be a list of 2")]
    [InlineData("mesh.cells=[1000000,1000000]", "mesh.cells gives 1000000000000 cells")]
    [InlineData("mesh.max=[0,1]", "mesh.max")]
    [InlineData("""mesh={"type":"file","path":"nowhere.msh"}""", "mesh.path names")]
    [InlineData("velocity.nodes=[1024,1024,1024]", "velocity.nodes gives")]
    [InlineData("""velocity={"extent":[500,500,500]}""", "velocity.nodes would have to be")]
    [InlineData("velocity.extent=[5,-5,5]", "velocity.extent[1] must be")]
    [InlineData("output.distributions.a=[2,2]", "output.distributions.a lies outside")]
    [InlineData("""output.lines.a={"from":[2,2],"to":[3,3]}""", "output.lines.a lies outside")]
    [InlineData("mesh.cells=[8,8", "--set mesh.cells")]
    [InlineData("mesh.cells.2=8", "--set mesh.cells.2")]
    [InlineData("gas.knudsen", "KEY=VALUE")]
    public void A_bad_key_is_named(string setting, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Samples.Load(Samples.Cavity, setting)).Message);

    [Theory]
    [InlineData("gas.omega=0.7", "gas.omega contradicts gas.species")]
    [InlineData("""gas={"diameter":4e-10}""", "gas.molecularMass is missing")]
    [InlineData("boundaries.farfield.density=1e-5", "contradict each other")]
    [InlineData("boundaries.farfield.numberDensity=1e-5", "Knudsen number")]
    [InlineData("""boundaries.farfield={"type":"wall"}""", "initial.density is missing")]
    [InlineData("shock.mach=2", "shock.mach needs mesh.type box")]
    public void A_bad_key_in_si_is_named(string setting, string message) =>
        Assert.Contains(
            message, Assert.Throws<BadInputException>(() => Samples.Load(Samples.CylinderInSi, setting)).Message);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("[1]", "one JSON object")]
    [InlineData("{\n\"gas\": {\"knudsen\": 1}\n\"mesh\": {}}", "line 3, column 1")]
    [InlineData("""{"gas": {"knudsen": 0,075}}""", "Write decimals with a point")]
    [InlineData("""{"gas": {"knudsen": NaN}}""", "knudsen")]
    [InlineData("""{"gas": {"knudsen": 1, "Knudsen": 2}}""", "Duplicate key \"gas.Knudsen\"")]
    [InlineData("""{"gas": {"knudsen": 1}, "gas": {"omega": 1}}""", "Duplicate key \"gas\"")]
    [InlineData("""{"name": "\ud800"}""", "Unicode")]
    public void A_malformed_file_is_explained(string json, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Samples.Load(json)).Message);

    [Fact]
    public void A_mutated_case_gives_a_case_or_a_one_line_refusal()
    {
        string[] samples =
        [
            .. new[] { Samples.Cavity, Samples.Shock, Samples.CylinderInSi }.SelectMany(json =>
                new[] { json, Samples.Load(json).Json }),
        ];
        string[] pieces =
        [
            "", "-", "0", "e9", "e-300", ".", ",", ":", "\"", "[", "]", "{", "}", "null", "true", "[]", "{}", "\\u0000",
            "/*", "é", "\0",
        ];
        var random = new Random(7);
        for (int trial = 0; trial < 3000; trial++)
        {
            var text = new StringBuilder(samples[trial % samples.Length]);
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int cut = random.Next(6), at = random.Next(text.Length - cut);
                text.Remove(at, cut).Insert(at, pieces[random.Next(pieces.Length)]);
            }

            LoadsOrRefuses(text.ToString());
        }
    }

    [Theory]
    [InlineData(Samples.Cavity)]
    [InlineData(Samples.Shock)]
    [InlineData(Samples.CylinderInSi)]
    public void Any_value_at_any_key_gives_a_case_or_a_one_line_refusal(string json)
    {
        string[] values =
        [
            "null", "0", "-1", "1e-300", "1e99", "true", "\"\"", "x", "[]", "{}", "[1,null]", "[1e99,1e99]",
            "[-1e-300,1e-300]", "[[1],[2]]", "{\"a\":{}}",
        ];
        static IEnumerable<string> Keys(JsonNode? node, string path) =>
            node is JsonObject block
                ? block.SelectMany(pair =>
                    Keys(pair.Value, CaseSection.Join(path, pair.Key)).Prepend(CaseSection.Join(path, pair.Key)))
                : [];

        foreach (string key in Keys(JsonNode.Parse(Samples.Load(json).Json), ""))
        {
            Assert.All(values, value => LoadsOrRefuses(json, $"{key}={value}"));
        }
    }

    private static void LoadsOrRefuses(string json, params string[] overrides)
    {
        try
        {
            Case flow = Samples.Load(json, overrides);
            Assert.True(
                flow.Problem.Initial.IsPhysical
                    && flow.Problem.Mesh.Volumes.All(volume => volume > 0 && double.IsFinite(volume)));
            Assert.True(double.IsFinite(flow.Scales.Knudsen + flow.Scales.Reynolds));
        }
        catch (BadInputException refusal)
        {
            Assert.DoesNotContain(refusal.Message, char.IsControl);
        }
    }
}
