using Cluster.WPD.Storage;

namespace Cluster.WPD;

/// <summary>The results of a run, in the case's units. A later run in the same folder does not change them.</summary>
public sealed class FlowResult
{
    private FlowResult(StoredResult stored)
    {
        Status = Enum.TryParse(stored.Text("status"), ignoreCase: true, out FlowStatus status)
            ? status
            : throw new BadInputException($"The summary in {stored.Folder} does not say how the run ended.");
        Iterations = (int)stored.Number("iterations");
        CollisionEvaluations = (int)stored.Number("collisionEvaluations");
        Residual = stored.Number("residual");
        Warnings = stored.Texts("warnings");
        Boundaries = stored.Boundaries.ToDictionary(name => name, name => Totals(stored, name));
        Sections = stored.Names("sections").ToDictionary(name => name, name => new SectionTotals(stored, name));
        Body = stored.Find("body") is null ? null : new(stored, "body");
        Symmetry = stored.Text("symmetry");

        double? Given(params string[] keys) => stored.Find(keys) is null ? null : stored.Number(keys);
        Conductance = Given("duct", "conductance");
        ChamberPressure = Given("chamber", "pressure");
        PumpedMassFlow = Given("chamber", "massFlow");
        Thrust = Given("thrust");
        SpecificImpulse = Given("nozzle", "specificImpulse");

        Dimensions = stored.Dimensions;
        Cells = stored.Columns.Union(CellColumns.Vorticity(Dimensions))
            .ToDictionary(name => name, IReadOnlyList<double> (name) => stored.Column(name));
    }

    /// <summary>Why the run ended.</summary>
    public FlowStatus Status { get; }

    /// <summary>Of the mesh: 2 in planar and axisymmetric flow, or 3.</summary>
    public int Dimensions { get; }

    /// <summary>Counted from the start of the first run.</summary>
    public int Iterations { get; }

    /// <summary>Passes of the spectral operator over the mesh.</summary>
    public int CollisionEvaluations { get; }

    /// <summary>The last macroscopic residual, over that of the initial field.</summary>
    public double Residual { get; }

    /// <summary>Reasons to doubt the answer, such as a poor velocity grid.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// The columns of cells.csv and vorticity.csv by name, also where a volume is too large for those files. Each has a
    /// value for every cell, in the mesh's order.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Cells { get; }

    /// <summary>The totals on each boundary, by its name.</summary>
    public IReadOnlyDictionary<string, BoundaryTotals> Boundaries { get; }

    /// <summary>The flows through each of <c>output.sections</c>, by its name.</summary>
    public IReadOnlyDictionary<string, SectionTotals> Sections { get; }

    /// <summary>The loads on all walls together; null unless a stream meets them.</summary>
    public BodyLoads? Body { get; }

    /// <summary>
    /// The throughput over the pressure difference, in m3/s, or m2/s per unit depth; null unless two pressures drive
    /// the flow.
    /// </summary>
    public double? Conductance { get; }

    /// <summary>The mean over the volume; null unless a wall pumps or an inlet's mass flow is given.</summary>
    public double? ChamberPressure { get; }

    /// <summary>What all pumps and outlets of that chamber take.</summary>
    public double? PumpedMassFlow { get; }

    /// <summary>Along x; null unless pressure drives a jet into vacuum, or a supersonic one into other gas.</summary>
    public double? Thrust { get; }

    /// <summary>That thrust over the weight of the mass flow, in seconds; null also in the paper's units.</summary>
    public double? SpecificImpulse { get; }

    /// <summary>
    /// Null if the mesh holds the whole flow. Otherwise a sentence that says which part of it all loads and flows are
    /// of, the conductance and the thrust included.
    /// </summary>
    public string? Symmetry { get; }

    /// <summary>Reads a result folder, also one that <c>wpd run</c> wrote on many ranks.</summary>
    /// <exception cref="FlowInputException">The folder holds no whole result.</exception>
    public static FlowResult Read(string folder) =>
        FlowInputException.Guard(() => new FlowResult(StoredResult.Open(folder)));

    private static BoundaryTotals Totals(StoredResult stored, string name) => new()
    {
        ForceX = stored.Vector("boundaries", name, "force").X,
        ForceY = stored.Vector("boundaries", name, "force").Y,
        ForceZ = stored.Vector("boundaries", name, "force").Z,
        MomentX = stored.Moment("boundaries", name, "moment").X,
        MomentY = stored.Moment("boundaries", name, "moment").Y,
        Moment = stored.Moment("boundaries", name, "moment").Z,
        Heat = stored.Number("boundaries", name, "heat"),
        MassFlow = stored.Number("boundaries", name, "massFlow"),
        Length = stored.Number("boundaries", name, "length"),
        Area = stored.Number("boundaries", name, stored.IsPerDepth ? "length" : "area"),
    };
}
