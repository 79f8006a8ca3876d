using Cluster.WPD.Partitioning;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>A named point at which the distribution is wanted, in the solver's units.</summary>
internal sealed record SamplePoint(string Name, Vec3 Position, int Cell);

/// <summary>A named line along which profiles are wanted, in the solver's units.</summary>
internal sealed record SampleLine(string Name, Vec3 From, Vec3 To, int Points)
{
    /// <summary>Those in the gas. They are found on the whole mesh, and only rank 0 needs them.</summary>
    public IReadOnlyList<LineSample> Samples { get; init; } = [];

    public Vec3 this[int sample] => From + (double)sample / (Points - 1) * (To - From);
}

/// <summary>A checked case file: the problem for the solver, and what the run around it needs.</summary>
internal sealed record Case
{
    public required string Name { get; init; }

    /// <summary>In the paper's units, whatever the file's.</summary>
    public required Problem Problem { get; init; }

    /// <summary>
    /// The full case, with overrides, defaults and the chosen velocity grid. It loads again from any folder.
    /// </summary>
    public required string Json { get; init; }

    public Units Units => Problem.Units;

    public required FlowScales Scales { get; init; }

    /// <summary>The faces of each periodic boundary, which the joined mesh no longer names.</summary>
    public required IReadOnlyList<PeriodicFace> PeriodicFaces { get; init; }

    public required int? CheckpointEveryIterations { get; init; }

    public required double CheckpointEveryMinutes { get; init; }

    public required PartitionMethod PartitionMethod { get; init; }

    public required IReadOnlyList<SamplePoint> SamplePoints { get; init; }

    public required IReadOnlyList<SampleLine> SampleLines { get; init; }

    /// <summary>
    /// Lines for the head of a log: the gas, the grids, and the dimensionless numbers with what they are based on.
    /// </summary>
    public IReadOnlyList<string> Describe() =>
    [
        .. CaseBanner.Lines(this),
        .. Problem.Mesh.Notes.Select(note => $"Note      {note}"),
        .. Mirrors.Of(Problem) is { } mirrors ? [$"Symmetry  {mirrors.Note}"] : Array.Empty<string>(),
    ];

    /// <summary>What is doubtful about the mesh and the set-up, before any run.</summary>
    public IReadOnlyList<string> Warnings() => [.. Problem.Mesh.Warnings, .. Audit.Of(Problem)];

    /// <summary>The case with its whole mesh, which is read again if it has been shared out.</summary>
    public Case Whole() => Problem.Part.IsWhole ? this : CaseFile.Parse(Json, ".", []);

    /// <summary>The rank that a run would give each cell of a whole mesh.</summary>
    public int[] Partition(int ranks) => Partitioner.Split(Problem.Mesh, ranks, PartitionMethod);
}
