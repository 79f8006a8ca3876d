using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;

namespace Cluster.WPD.Cases;

/// <summary>
/// A mesh while its case is read: rank 0 holds it whole, and the others know only its outline until they are dealt
/// their parts. Every method is collective.
/// </summary>
internal sealed class SharedMesh
{
    private readonly ICommunicator ranks;
    private MeshPart? whole;

    /// <param name="ranks">The ranks.</param>
    /// <param name="read">Runs on rank 0.</param>
    public SharedMesh(ICommunicator ranks, Func<Mesh> read)
    {
        this.ranks = ranks;
        ranks.OnFirstRank(() => whole = MeshPart.Whole(read()));
        Outline = ShareOutline();
    }

    public MeshOutline Outline { get; private set; }

    /// <summary>On rank 0.</summary>
    public MeshPart Whole => whole ?? throw new InvalidOperationException("Only rank 0 holds the whole mesh.");

    public void Change(Func<Mesh, Mesh> change)
    {
        MeshPart? before = whole;
        ranks.OnFirstRank(() => whole = change(Whole.Mesh) is var mesh && ReferenceEquals(mesh, Whole.Mesh)
            ? whole
            : MeshPart.Whole(mesh));
        Outline = ranks.AnyRank(!ReferenceEquals(before, whole)) ? ShareOutline() : Outline;
    }

    /// <summary>Gives each rank its part. Rank 0 cuts and sends one at a time.</summary>
    /// <param name="split">Runs on rank 0.</param>
    public MeshPart Deal(Func<MeshPart, MeshSplitter> split)
    {
        if (ranks.Size == 1)
        {
            return Whole;
        }

        if (ranks.Together(() => ranks.Rank == 0 ? split(Whole) : null) is not { } splitter)
        {
            return Hand(null, ranks.Rank);
        }

        for (int rank = 1; rank < ranks.Size; rank++)
        {
            Hand(splitter.PartOf(rank), rank);
        }

        return splitter.PartOf(0);
    }

    private MeshOutline ShareOutline()
    {
        if (ranks.Size == 1)
        {
            return Whole.Outline;
        }

        T[] Share<T>(Func<MeshOutline, T[]> list)
            where T : unmanaged => ranks.Share(whole is null ? [] : list(whole.Outline));
        MeshOutline bare = ranks.FromFirstRank(() =>
            Whole.Outline with { Faces = [], FaceNumbers = [], Corners = [], Points = [], Regions = [] });
        return bare with
        {
            Faces = Share(outline => outline.Faces),
            FaceNumbers = Share(outline => outline.FaceNumbers),
            Corners = Share(outline => outline.Corners),
            Points = Share(outline => outline.Points),
            Regions = Share(outline => outline.Regions),
        };
    }

    /// <summary>Rank 0 calls it with the part, and the rank that it is for with null.</summary>
    private MeshPart Hand(MeshPart? part, int to)
    {
        Mesh? mesh = part?.Mesh;
        int[] regions = ranks.Hand(part?.Regions, to);
        return new()
        {
            Mesh = new()
            {
                Dimensions = Outline.Dimensions,
                BoundaryNames = Outline.BoundaryNames,
                HasLines = Outline.HasLines,
                Points = ranks.Hand(mesh?.Points, to),
                CellStarts = ranks.Hand(mesh?.CellStarts, to),
                CellPoints = ranks.Hand(mesh?.CellPoints, to),
                FaceStarts = ranks.Hand(mesh?.FaceStarts, to),
                CellFaces = ranks.Hand(mesh?.CellFaces, to),
                Centres = ranks.Hand(mesh?.Centres, to),
                Volumes = ranks.Hand(mesh?.Volumes, to),
                Faces = ranks.Hand(mesh?.Faces, to),
            },
            Outline = Outline,
            Owned = regions.Length,
            Regions = regions,
            Cells = ranks.Hand(part?.Cells, to),
            Faces = ranks.Hand(part?.Faces, to),
            Points = ranks.Hand(part?.Points, to),
            Owners = ranks.Hand(part?.Owners, to),
        };
    }
}
