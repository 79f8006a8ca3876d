using System.Reflection;

namespace Cluster.WPD.Cli.Tests;

public sealed class ArchitectureTests
{
    /// <summary>From the bottom up. An assembly may use those on lower levels only.</summary>
    private static readonly string[][] Levels =
    [
        ["Cluster.WPD.Core"],
        ["Cluster.WPD.Kinetics", "Cluster.WPD.Meshes", "Cluster.WPD.Parallel"],
        ["Cluster.WPD.Solver", "Cluster.WPD.Partitioning"],
        ["Cluster.WPD.IO"],
        ["Cluster.WPD", "wpd"],
    ];

    private static IEnumerable<string> Assemblies => Levels.SelectMany(level => level);

    [Fact]
    public void References_point_one_way()
    {
        static int LevelOf(string assembly) => Array.FindIndex(Levels, level => level.Contains(assembly));

        Assert.All(Assemblies, assembly => Assert.All(
            References(assembly).Where(name => name.StartsWith("Cluster.WPD", StringComparison.Ordinal) || name == "wpd"),
            used => Assert.InRange(LevelOf(used), 0, LevelOf(assembly) - 1)));
    }

    [Theory]
    [InlineData("MPI", "Cluster.WPD.Parallel")]
    [InlineData("System.Console", "wpd")]
    public void One_project_alone_knows(string library, string project) =>
        Assert.Equal([project], Assemblies.Where(assembly => References(assembly).Contains(library)));

    [Fact]
    public void Only_the_library_has_public_types() =>
        Assert.Equal(["Cluster.WPD"], Assemblies.Where(assembly => Assembly.Load(assembly).ExportedTypes.Any()));

    private static IEnumerable<string> References(string assembly) => Assembly.Load(assembly).GetReferencedAssemblies().Select(name => name.Name!);
}
