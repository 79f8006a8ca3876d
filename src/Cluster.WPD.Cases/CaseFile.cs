using System.Text.Json.Nodes;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Partitioning;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>Reads a case. Every fault in it is a <see cref="BadInputException"/> that names the key.</summary>
internal static class CaseFile
{
    /// <param name="path">The case file.</param>
    /// <param name="overrides">KEY=VALUE texts, applied in order. KEY=null removes a key.</param>
    /// <param name="ranks">
    /// Those that read it together, each of which gets its part of the mesh. Without them the mesh stays whole.
    /// </param>
    public static Case Load(string path, IReadOnlyList<string> overrides, ICommunicator? ranks = null) => Read(
        () => CaseText.Parse(CaseText.Read(path), path), overrides, path, Path.GetFileNameWithoutExtension(path),
        ranks ?? new SerialCommunicator());

    /// <summary>The same from text, with paths relative to <paramref name="folder"/>.</summary>
    public static Case Parse(
        string json, string folder, IReadOnlyList<string> overrides, ICommunicator? ranks = null) => Read(
        () => CaseText.Parse(json, "The case"), overrides, Path.Combine(folder, "case"), "case",
        ranks ?? new SerialCommunicator());

    private static Case Read(
        Func<JsonObject> parse, IReadOnlyList<string> overrides, string path, string fileName, ICommunicator ranks)
    {
        JsonObject tree = ranks.Together(() =>
        {
            JsonObject given = parse();
            overrides.ToList().ForEach(setting => Overrides.Apply(given, setting));
            return given;
        });
        if (ranks.Size > 1 && ranks.AnyRank(ranks.FromFirstRank(() => tree.ToJsonString()) != tree.ToJsonString()))
        {
            throw new BadInputException("The ranks read different cases. Every node must see the same case file.");
        }

        return Build(tree, Path.GetDirectoryName(Path.GetFullPath(path))!, fileName, ranks);
    }

    /// <summary>Every rank reads the keys, and finds the same faults in them. Only rank 0 reads the mesh.</summary>
    private static Case Build(JsonObject tree, string folder, string fileName, ICommunicator ranks)
    {
        GeometrySection.RefuseSwirl(tree);
        JsonObject full = CaseKeys.Root.Read(CaseConfiguration.Of(tree).GetChildren(), "");
        full.Remove("$schema");
        var root = new CaseSection(full, CaseKeys.Root, "");
        string name = root.Get("name",
            string.IsNullOrWhiteSpace(fileName) || fileName.Any(char.IsControl) ? "case" : fileName);

        // What needs no mesh comes first, so that a slip is reported before a large mesh is read.
        SolverSettings settings = SolverSection.Read(root.Section("solver"));
        Molecule? molecule = GasSection.ReadMolecule(root);
        Geometry asked = GeometrySection.Read(root);
        SharedMesh mesh = new(ranks, () => SubdivisionKeys.Apply(root, MeshSection.Read(root, folder, asked)));
        full["mesh"] = ranks.FromFirstRank(() => full["mesh"]!.DeepClone());
        root = root.In(mesh.Outline.Dimensions);
        Geometry geometry = GeometrySection.Settle(root, mesh.Outline.Dimensions);
        ShockSection.CompleteBoundaries(root);
        GeometrySection.CompleteBoundaries(root.Section("boundaries"), mesh.Outline, geometry);
        CaseSection[] boundaries = BoundarySection.Match(root.Section("boundaries"), mesh.Outline);
        ILookup<int, Face> faces = mesh.Outline.Faces.ToLookup(face => face.Boundary);
        double[] areas = [.. boundaries.Select((_, i) => faces[i].Sum(face => geometry.AreaOf(face)))];
        var states = new StateReader(root, boundaries, areas, molecule);

        double length = ReferenceSection.Length(root, mesh.Outline, geometry, boundaries, molecule, states.Reference);
        Units units = molecule is null ? Units.Paper : Units.Si(molecule.GasConstant, states.Reference, length);
        units = units with { Dimensions = mesh.Outline.Dimensions };
        Gas gas = GasSection.Read(root.Section("gas"), molecule, states.Reference, length);
        mesh.Change(drawn => drawn.Scaled(1 / units.Length));
        GasState initial = states.InSolverUnits(root.Section("initial"), gas, units);
        NormalShock? shock = ShockSection.Read(root, mesh.Outline, gas, initial);
        BoundaryCondition[] conditions = shock is null
            ? BoundarySection.Read(boundaries, mesh.Outline, geometry, gas, states, units)
            : ShockSection.Conditions(shock, mesh.Outline);
        PeriodicFace[] periodicFaces = [];
        mesh.Change(open =>
        {
            (Mesh joined, periodicFaces) = PeriodicFace.Join(open, conditions);
            return geometry.Centred(geometry.IsRevolved ? GeometrySection.WithAxialPeriods(joined, units) : joined);
        });
        if (geometry.IsRevolved)
        {
            initial = initial with { V = GeometrySection.Radial(initial, root.Section("initial")) };
        }

        CaseSection collision = root.Section("collision"), checkpoint = root.Section("checkpoint");
        PartitionMethod method = root.Section("partition").Word<PartitionMethod>("method");
        var problem = new Problem
        {
            Gas = gas,
            HeatLimits = GasSection.Limits(gas, molecule, units),
            Collision = collision.Word<CollisionModel>("model"),
            CollisionModes =
                collision.Has("modes") && collision.Get<int[]>("modes") is [int x, int y, int z] ? (x, y, z) : null,
            Part = mesh.Deal(whole =>
                LocalMesh.Splitter(whole, Partitioner.Split(whole.Mesh, ranks.Size, method), settings)),
            Geometry = geometry,
            Velocity = VelocitySection.Unchosen(geometry),
            Boundaries = conditions,
            Initial = shock?.Upstream ?? initial,
            Shock = shock,
            Units = units,
            Solver = settings,
        };
        problem = ranks.Together(() => VelocitySection.Read(root.Section("velocity"), collision, problem, units));
        CaseSection output = root.Section("output");
        Problem Whole() => problem with { Part = mesh.Whole };
        return new Case
        {
            Name = name,
            Scales = ReferenceSection.Scales(root.Section("reference"), problem, units, length) with
            {
                Sections = ranks.FromFirstRank(() => OutputSection.Sections(output, Whole())),
            },
            PeriodicFaces = ranks.FromFirstRank(() => periodicFaces),
            CheckpointEveryIterations = checkpoint.Has("everyIterations")
                ? checkpoint.Get<int>("everyIterations")
                : null,
            CheckpointEveryMinutes = checkpoint.Number("everyMinutes"),
            PartitionMethod = method,
            SamplePoints = ranks.FromFirstRank(() => OutputSection.Points(output, mesh.Whole.Mesh, units)),
            SampleLines = ranks.Together(() =>
                ranks.Rank == 0 ? OutputSection.Lines(output, mesh.Whole.Mesh, geometry, units) : []),
            Problem = problem,

            // Last, when every default has been read.
            Json = ranks.FromFirstRank(() => JsonText.Of(JsonText.Named(
                CaseKeys.Root.Names.Where(full.ContainsKey).Select(key => (key, full[key]?.DeepClone()))))),
        };
    }
}
