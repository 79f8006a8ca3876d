using System.Reflection;

namespace Cluster.WPD.Cli.Tests;

public sealed class ArchitectureTests
{
    private const string Prefix = "Cluster.WPD.";

    /// <summary>From the bottom up, each project and those that it may use besides Core.</summary>
    private static readonly Dictionary<string, string[]> Parts = new()
    {
        ["Core"] = [],
        ["Kinetics"] = [],
        ["Meshes"] = [],
        ["Parallel"] = [],
        ["Partitioning"] = ["Meshes"],
        ["Linear"] = ["Parallel"],
        ["Solver"] = ["Kinetics", "Linear", "Meshes", "Parallel"],
        ["Storage"] = ["Meshes", "Parallel"],
        ["Cases"] = ["Kinetics", "Meshes", "Parallel", "Partitioning", "Solver"],
        ["Reports"] = ["Meshes", "Storage"],
        ["Runs"] = ["Cases", "Kinetics", "Meshes", "Parallel", "Partitioning", "Reports", "Solver", "Storage"],
    };

    /// <summary>The public library and the command, which may use any part, but not each other.</summary>
    private static readonly string[] Fronts = ["Cluster.WPD", "wpd"];

    private static IEnumerable<string> Assemblies => [.. Parts.Keys.Select(part => Prefix + part), .. Fronts];

    [Fact]
    public void A_project_uses_only_those_that_it_may()
    {
        Assert.All(Parts, part => Assert.Empty(
            OwnReferences(Prefix + part.Key).Except(part.Value.Append("Core").Select(used => Prefix + used))));
        Assert.All(Fronts, front => Assert.Empty(OwnReferences(front).Except(Assemblies.Except(Fronts))));
    }

    [Theory]
    [InlineData("MPI", "Cluster.WPD.Parallel")]
    [InlineData("CsvHelper", "Cluster.WPD.Storage")]
    [InlineData("OxyPlot", "Cluster.WPD.Reports")]
    [InlineData("System.Console", "wpd")]
    public void One_project_alone_knows(string library, string project) =>
        Assert.Equal([project], Assemblies.Where(assembly => References(assembly).Contains(library)));

    [Fact]
    public void Only_the_library_has_public_types() =>
        Assert.Equal(["Cluster.WPD"], Assemblies.Where(assembly => Assembly.Load(assembly).ExportedTypes.Any()));

    private static IEnumerable<string> OwnReferences(string assembly) => References(assembly)
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal) || Fronts.Contains(name));

    private static IEnumerable<string> References(string assembly) =>
        Assembly.Load(assembly).GetReferencedAssemblies().Select(name => name.Name!);
}
