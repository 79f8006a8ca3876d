using static Cluster.WPD.Cli.Tests.Launch;
using static Cluster.WPD.Cli.Tests.Scratch;

namespace Cluster.WPD.Cli.Tests;

/// <summary>Other people's programs read the HDF5 files, by what the documentation says of them.</summary>
public sealed class IndependentReaderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void H5py_finds_the_flow_of_cells_csv_in_the_checkpoint_and_the_fields()
    {
        scratch.Expect(0, [.. On(OpenMpi, 3), .. RunInto("out", Set("partition.method=metis"))]);
        scratch.Expect(0, "/usr/bin/python3", Script("read_with_h5py.py"), "out");
    }

    [FactWhere("/usr/bin/python3 -c 'import paraview'", "The package python3-paraview is not installed.")]
    public void ParaView_opens_the_XDMF()
    {
        scratch.Expect(0, RunInto("out", Set("mesh.stretch=[1,2]", "name=a <b> & \"c\"")));
        scratch.Expect(0, "/usr/bin/python3", Script("read_with_paraview.py"), "out");
    }

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
}
