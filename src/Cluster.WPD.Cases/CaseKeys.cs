using System.Text.Json.Nodes;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Partitioning;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>
/// Every key of a case file, with its range and default. cases/case.schema.json is written from this table.
/// </summary>
internal static class CaseKeys
{
    private const string EachAxis = "[along x, along y] or [along x, along y, along z]";

    private static readonly SolverSettings Defaults = new();
    private static readonly NumberShape Real = new(-1e100, 1e100), Positive = new(0, 1e100) { ExcludesMin = true };
    private static readonly ListShape Vector = new(Real, 2, 3, "[x, y] or [x, y, z]");
    private static readonly NumberShape CellCount = Whole(1, MeshSection.MaxCells);

    private static readonly Key[] State =
    [
        new("density", Positive, "Mass density; kg/m3 in SI."),
        new("numberDensity", Positive, "Molecules per m3, in place of density. SI only."),
        new("pressure", Positive, "Static pressure, in place of density; Pa in SI."),
        new("velocity", Vector, "The gas's velocity; m/s in SI."),
        new("temperature", Positive, "The gas's temperature; K in SI."),
        new("rotationalTemperature", Positive, "If it differs from temperature, which is then the translational one."),
    ];

    private static readonly BlockShape Gas = new(
        new("omega", new NumberShape(0.5, 1), "The viscosity exponent: 0.5 for hard spheres, 1 for Maxwell molecules.",
            0.81),
        new("knudsen", new NumberShape(1e-12, 1e12),
            "The VHS mean free path at density 1 and temperature 0.5, over the unit length."),
        new("viscosity", new NumberShape(1e-12, 1e12), "The viscosity at temperature 0.5, in place of knudsen."),
        new("species", new WordShape([.. Molecule.Species.Keys]), "A real gas. SI only."),
        new("molecularMass", new NumberShape(1e-28, 1e-22),
            "The mass of a molecule in kg, in place of species. SI only."),
        new("diameter", new NumberShape(1e-12, 1e-7), "The VHS diameter in m at referenceTemperature. SI only."),
        new("referenceTemperature", new NumberShape(1e-3, 1e6),
            "The temperature in K at which diameter holds. SI only."),
        new("rotationalDegrees", Whole(0, 3),
            "0 for an atom, 2 for a linear molecule, 3 for any other. The default is the species's, or 0."),
        new("rotationalCollisionNumber", new NumberShape(1, 1e6),
            "Z in dT_rot/dt = (T - T_rot) p/(mu Z). The default is the species's, or nitrogen's."));

    private static readonly Key[] Cuts =
    [
        new("subdivision", Whole(1, 4096), "Cuts every side of every cell into this many parts."),
        new("splits", new TextShape(), "Written by wpd refine: the cuts at walls and shocks, made before subdivision."),
    ];

    private static readonly Key[] OGrid =
    [
        new("cells", new ListShape(CellCount, 2, 2, "[around, outwards]"),
            "Cells around the body, or from its nose to its tail if it is revolved, and outwards from it.",
            new JsonArray(64, 32)),
        new("radius", Positive, "Half of the body's width across the x axis.", 1),
        new("outerRadius", Positive, "The radius of the far field; 10 times radius when left out."),
        new("growth", new NumberShape(0.5, 3),
            "The ratio of successive cell heights. When left out, the last is 20 times the first."),
        .. Cuts,
    ];

    private static readonly TypedShape Mesh = new(
        ("box", "A rectangle with the boundaries left, right, bottom and top; or a cuboid, also with back and front.",
        [
            new("cells", new ListShape(CellCount, 2, 3, EachAxis), "Cells along x and y, and in a volume along z."),
            new("min", Vector, "The corner with the least coordinates.", new JsonArray(0, 0)),
            new("max", Vector, "That with the greatest.", new JsonArray(1, 1)),
            new("stretch", new ListShape(new NumberShape(0, 10), 2, 3, EachAxis),
                "Tanh clustering towards both ends; 0 is uniform.", new JsonArray(0, 0)),
            .. Cuts,
        ]),
        ("cylinder", "An O-grid around a circle, with the boundaries body and farfield.", OGrid),
        ("sphere", "The upper half of that, from nose to tail, for axisymmetric flow.", OGrid),
        ("apollo", "An O-grid around the Apollo capsule's section, with the boundaries body and farfield.", OGrid),
        ("file", "A Gmsh, SU2 or Plot3D mesh, with the boundaries that it names.",
        [
            new("path", new TextShape(), "The mesh file, relative to the case file."),
            new("scale", Positive, "Multiplies the file's coordinates.", 1),
            .. Cuts,
        ]));

    private static readonly Key Axis = new(
        "axis", new ListShape(Real, 3, 3, "[x, y, z]"),
        "In three dimensions, the direction that anticlockwise is reckoned about.", new JsonArray(0, 0, 1));

    private static readonly BlockShape TemperatureTable = new(
        new("along", WordShape.Of<WallCoordinate>(),
            "The coordinate of the table. angle is in degrees, anticlockwise from the x axis."),
        new("positions", new ListShape(Real, 2, 2000, "in ascending order"), "Ascending values of the coordinate."),
        new("values", new ListShape(Positive, 2, 2000, "one for each position"),
            "The temperature at each position; linear in between."),
        new("centre", Vector, "The point that angles are taken about.", new JsonArray(0, 0)),
        Axis);

    private static readonly TypedShape Boundary = new(
        ("wall", "A solid wall.",
        [
            new("temperature", new ValueOrBlockShape(Positive, TemperatureTable),
                "A number, or a table along the wall; the initial temperature when left out."),
            new("velocity", Vector, "The velocity at which the wall slides along itself.", new JsonArray(0, 0)),
            new("accommodation", new NumberShape(0, 1),
                "The share of molecules that is re-emitted diffusely; the rest reflect.", 1),
            new("normalAccommodation", new NumberShape(0, 1),
                "Cercignani and Lampis's, of the energy of motion across the wall. It replaces accommodation."),
            new("tangentialAccommodation", new NumberShape(0, 1), "Theirs of the momentum along the wall."),
            new("heatFlux", Real, "Into the wall, in place of temperature; W/m2 in SI, and 0 if it is adiabatic."),
            new("emissivity", new NumberShape(0, 1) { ExcludesMin = true },
                "In place of temperature: the wall radiates the heat that it gets. SI only."),
            new("rotation", new BlockShape(
                new("centre", Vector, "The point that it turns about.", new JsonArray(0, 0)),
                Axis,
                new("rate", Real, "Anticlockwise; rad/s in SI.")), "The wall slides as a turning body's would."),
            new("sticking", new NumberShape(0, 1), "The share of arriving molecules that a pump or cold wall keeps."),
        ]),
        ("farfield", "Molecules enter from this state. What is left out is taken from initial.", State),
        ("periodic", "One of a pair of boundaries that match by translation.", []),
        ("symmetry", "A plane of symmetry.", []),
        ("axis", "The axis of an axisymmetric flow. It needs no entry.", []),
        ("pressure", "An inlet or outlet at a static pressure.",
        [
            new("pressure", Positive, "The static pressure; Pa in SI."),
            new("temperature", Positive, "The temperature of entering gas; the initial temperature when left out."),
        ]),
        ("reservoir", "An opening to a vessel, whose gas is at rest far behind it.",
        [
            new("pressure", Positive, "The vessel's pressure, a stagnation value; Pa in SI."),
            new("temperature", Positive, "The vessel's temperature; the initial temperature when left out."),
        ]),
        ("massFlow", "An inlet with a given flow, which is spread evenly over it.",
        [
            new("massFlow", Positive, "Into the domain: in SI kg/s, or in planar flow kg/(m s)."),
            new("temperature", Positive, "The stagnation temperature; the initial temperature when left out."),
        ]),
        ("outflow", "The gas leaves with no gradient across the boundary.", []),
        ("vacuum", "No molecule enters.", []));

    private static readonly Key[] Discretization =
    [
        new("reconstruction", WordShape.Of<Reconstruction>(),
            "Limited second-order slopes, or sixth-order central stencils.",
            WordShape.WordFor(Defaults.Reconstruction)),
        new("explicitCfl", new NumberShape(0, 1) { ExcludesMin = true },
            "C_exp, which sets the interval that fluxes are averaged over.", Defaults.ExplicitCfl),
    ];

    /// <summary>The controls that only the published iteration has.</summary>
    public static readonly Key[] PublishedControls =
    [
        new("waveUpdates", Whole(1, 1e6), "N_U: W updates in an iteration. Published iteration only.",
            Defaults.WaveUpdates),
        new("relaxationPairs", Whole(1, 1e4), "m_U: sweep pairs in a W update. Published iteration only.",
            Defaults.RelaxationPairs),
        new("particleUpdates", Whole(1, 1e4), "N_P: P updates in an iteration. Published iteration only.",
            Defaults.ParticleUpdates),
        new("particleSweeps", Whole(1, 1e4), "m_P: sweep pairs in a P update. Published iteration only.",
            Defaults.ParticleSweeps),
        new("implicitCfl", Positive, "C_imp: the ceiling of the CFL number. Published iteration only.",
            Defaults.ImplicitCfl),
    ];

    private static readonly BlockShape Solver = new(
    [
        new("scheme", WordShape.Of<Scheme>(), "Wave-particle, the conventional iterative scheme, or Navier-Stokes.",
            WordShape.WordFor(Defaults.Scheme)),
        new("iteration", WordShape.Of<Iteration>(), "The path to the solution; published is the paper's Algorithm 1.",
            WordShape.WordFor(Defaults.Iteration)),
        .. Discretization,
        new("horizon", new NumberShape(0, 1e6) { ExcludesMin = true }, "C_l, the horizon number.", Defaults.Horizon),
        new("tolerance", new NumberShape(0, 1) { ExcludesMin = true },
            "The macroscopic residual to reach, over that of the initial field.", Defaults.Tolerance),
        new("particleTolerance", new NumberShape(0, 1) { ExcludesMin = true }, "The same for the particle residual.",
            Defaults.ParticleTolerance),
        new("maxIterations", Whole(1, 1e9), "The iteration limit, counted from the start of the first run.",
            Defaults.MaxIterations),
        .. PublishedControls,
        new("published", new BlockShape([.. Discretization, .. PublishedControls]),
            "Defaults that apply only when iteration is published."),
    ]);

    private static readonly BlockShape Output = new(
        new("distributions", new NamedShape(Vector), "Named points at which the reduced distributions are written."),
        new("lines",
            new NamedShape(
                new BlockShape(new("from", Vector, "Where the line starts."), new("to", Vector, "Where it ends."),
                    new("points", Whole(2, 1e5), "Evenly spaced samples, with both ends.", 201))),
            "Named lines along which profiles are written; the two centre lines when left out."),
        new("sections",
            new NamedShape(new BlockShape(
                new("from", Vector, "One end of the line."),
                new("to", Vector, "The other. Flows count as positive to the right of the way there."),
                new("point", Vector, "In three dimensions, in place of from and to: a point of the plane."),
                new("normal", Vector, "The plane's normal, along which flows count as positive."))),
            "Named lines or planes across the flow, through which its mass, momentum and energy are summed."));

    public static readonly BlockShape Root = new(
        new("$schema", new TextShape(), "Where an editor finds this schema."),
        new("name", new TextShape(), "The case's name in logs and reports; the file's name when left out."),
        new(
            "units", new WordShape("paper", "si"),
            "The units of all input and results. In the paper's, speeds are in sqrt(2 R T0), T0 is 0.5 and p = rho T.",
            "paper"),
        new(
            "geometry",
            new WordShape(GeometrySection.Planar, GeometrySection.Axisymmetric, GeometrySection.Spatial),
            "What the mesh stands for: unit depth, a revolution about x with y as the radius, or itself. "
                + "The default is spatial for a volume mesh, axisymmetric for a sphere, and otherwise planar."),
        new("gas", Gas, "The gas: knudsen or viscosity in the paper's units; species or VHS constants in SI."),
        new(
            "collision",
            new BlockShape(
                new(
                    "model", WordShape.Of<CollisionModel>(), "The full Boltzmann operator, or a relaxation model.",
                    "boltzmann"),
                new(
                    "directions", Whole(2, 32), "The Boltzmann operator integrates over this many directions squared. "
                        + "On a stretched grid the default is what the flow needs.", 4),
                new(
                    "modes", new ListShape(Whole(4, VelocitySection.MaxNodesPerAxis), 3, 3, "[x, y, z]"),
                    "The most Fourier modes that the Boltzmann operator keeps. Default: one for each node.")),
            "The collision operator."),
        new("mesh", Mesh, "The mesh."),
        new(
            "velocity",
            new BlockShape(
                new(
                    "nodes", new ListShape(Whole(4, VelocitySection.MaxNodesPerAxis), 3, 3, "[x, y, z]"),
                    "Nodes across the whole box."),
                new("extent", new ListShape(Positive, 3, 3, "[x, y, z]"), "Half-widths of the box; m/s in SI."),
                new("stretched", new ListShape(Positive, 6, 6, "[nodes x, y, z, extent x, y, z]"),
                    "Written by a run that chose a stretched grid. While nodes and extent repeat it, they count as "
                    + "left out."),
                new("refinement", new NumberShape(1, VelocitySection.MaxRefinement),
                    "Divides every spacing of the grid, uniform or stretched, and widens it a little.")),
            "A uniform velocity grid. What is left out is chosen from the case; with neither key, it may be stretched."
        ),
        new("initial", new BlockShape(State), "The uniform initial state, or the state upstream of a shock."),
        new(
            "shock",
            new BlockShape(
                new Key("mach", new NumberShape(1, 100) { ExcludesMin = true }, "The upstream Mach number.")),
            "A normal shock along x on a box. It sets the boundaries and the initial field."),
        new("boundaries", new NamedShape(Boundary), "A condition for each boundary of the mesh."),
        new(
            "reference",
            new BlockShape(
                new("length", Positive, "The length in the printed Knudsen and Reynolds numbers."),
                new(
                    "area", Positive, "The area in the drag and lift coefficients. When left out: per unit depth, a "
                        + "slender body's chord or a blunt one's width; of a solid body, the frontal area."),
                new("centre", Vector, "The point that moments are taken about; the origin when left out.")),
            "Lengths for dimensionless numbers."),
        new("solver", Solver, "How to solve. A case needs none of these keys."),
        new(
            "checkpoint",
            new BlockShape(
                new("everyIterations", Whole(1, 1e9), "Iterations between checkpoints."),
                new("everyMinutes", new NumberShape(0, 1e6) { ExcludesMin = true }, "Minutes between checkpoints.", 15)
            ),
            "How often a checkpoint is written, besides at every stop."),
        new(
            "partition",
            new BlockShape(
                new Key(
                    "method", WordShape.Of<PartitionMethod>(), "Coordinate bisection, or the METIS library.",
                    "bisection")),
            "How cells are shared among ranks."),
        new("output", Output, "Results besides the fields and surface loads."));

    public static JsonObject Schema()
    {
        JsonObject schema = Root.Schema();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Cluster.WPD case");
        schema["required"] = new JsonArray("gas", "mesh");
        return schema;
    }

    private static NumberShape Whole(double min, double max) => new(min, max) { IsWhole = true };
}
