namespace Cluster.WPD.Solver;

/// <summary>A face of an owned cell, with local cell numbers.</summary>
/// <param name="Index">Its number in the mesh.</param>
/// <param name="Normal">Out of the left cell.</param>
/// <param name="Area">Its area.</param>
/// <param name="Offset">From the left cell's centre to the right one's, or to a boundary face's own.</param>
/// <param name="Left">The left cell's stencil.</param>
/// <param name="Right">The right cell's; on a boundary it has no cell.</param>
internal sealed record LocalFace(int Index, Vec3 Normal, double Area, Vec3 Offset, Stencil Left, Stencil Right)
{
    public required Vec3 Centre { get; init; }

    /// <summary>In the plane.</summary>
    public required double Length { get; init; }

    /// <summary>Its boundary's number, or -1.</summary>
    public required int Boundary { get; init; }

    public required bool IsPeriodic { get; init; }

    public required bool JoinsTriangles { get; init; }

    /// <summary>The left cell's weight in a distance-weighted average.</summary>
    public double LeftWeight { get; } = Right.Cell < 0 ? 1 : Right.Distance / (Left.Distance + Right.Distance);

    public double Distance { get; } = Offset.Length;

    /// <summary>The right cell, or on a boundary the left one again.</summary>
    public int Across { get; } = Right.Cell < 0 ? Left.Cell : Right.Cell;
}

/// <summary>One face as a cell sees it.</summary>
/// <param name="Face">The local face.</param>
/// <param name="Neighbour">The cell across it, or -1.</param>
/// <param name="Area">The face's area, negative if its normal points into the cell.</param>
/// <param name="Outward">The outward normal times the area.</param>
internal readonly record struct Link(int Face, int Neighbour, double Area, Vec3 Outward);

/// <summary>
/// The part of the mesh that one rank works on. A face on a rank border is computed on both sides from the same values,
/// so no residual depends on the partition.
/// </summary>
internal sealed class LocalMesh
{
    private readonly int[] linkStarts;
    private readonly Link[] links;

    /// <param name="mesh">The whole mesh.</param>
    /// <param name="geometry">Gives its areas and volumes.</param>
    /// <param name="reconstruction">Decides the stencils, and so the halo's depth.</param>
    /// <param name="partition">The owner of each cell.</param>
    /// <param name="ranks">The ranks.</param>
    /// <param name="sectors">
    /// The velocity grid's sectors: a halo cell's is fetched only if it flows towards this rank.
    /// </param>
    public LocalMesh(
        Mesh mesh, Geometry geometry, Reconstruction reconstruction, int[] partition, ICommunicator ranks,
        Sector[] sectors)
    {
        Dimensions = mesh.Dimensions;
        HasLines = mesh.HasLines;
        WholeCells = mesh.CellCount;
        WholeVolume = Enumerable.Range(0, mesh.CellCount).Sum(cell => geometry.VolumeOf(mesh, cell));
        Width = WidthOf(mesh);

        // Across a period of one cell nothing varies, and the face's flux would cancel. The axis has no area.
        int[] active = [.. Enumerable.Range(0, mesh.Faces.Length)
            .Where(face => mesh.Faces[face].Left != mesh.Faces[face].Right && geometry.AreaOf(mesh.Faces[face]) > 0)];
        Stencil StencilOf(int face, bool left) => Stencil.Of(mesh, geometry, reconstruction, face, left);
        int[] Readers(Face f) => f.IsBoundary ? [partition[f.Left]] : [partition[f.Left], partition[f.Right]];
        IEnumerable<(int, int, int)> Reads(int face)
        {
            Face f = mesh.Faces[face];
            return (f.IsBoundary ? (bool[])[true] : [true, false]).SelectMany(left =>
            {
                int parts = sectors
                    .Select((sector, i) => f.IsBoundary || sector.Crosses(left ? f.Normal : -f.Normal) ? 1 << i : 0)
                    .Sum();
                return StencilOf(face, left).Cells.SelectMany(cell => Readers(f).Select(rank => (rank, cell, parts)));
            });
        }

        Subdomain = new Subdomain(partition, ranks, ranks.Size == 1 ? [] : active.SelectMany(Reads));
        Volumes = [.. Subdomain.Cells.Select(cell => geometry.VolumeOf(mesh, cell))];
        Centres = [.. Subdomain.Cells.Select(cell => mesh.Centres[cell])];
        Sizes = [.. Subdomain.Cells.Select(cell => SizeOf(mesh, cell))];
        Rings = geometry.IsRevolved ? [.. Subdomain.Cells[..Owned].Select(cell => Ring.Of(mesh, cell))] : [];

        LocalFace Localise(int face)
        {
            Face f = mesh.Faces[face];
            Vec3 end = f.IsBoundary ? geometry.CentreOf(f) : mesh.Centres[f.Right] + f.Shift;
            Stencil left = StencilOf(face, true).Renumbered(Subdomain.LocalOf);
            Stencil right = f.IsBoundary ? new(-1, [], 0) : StencilOf(face, false).Renumbered(Subdomain.LocalOf);
            return new(face, f.Normal, geometry.AreaOf(f), end - mesh.Centres[f.Left], left, right)
            {
                Centre = f.Centre,
                Length = f.Area,
                Boundary = f.Boundary,
                IsPeriodic = f.Shift != default,
                JoinsTriangles = !f.IsBoundary && mesh.PointsOf(f.Left).Length + mesh.PointsOf(f.Right).Length == 6,
            };
        }

        LocalFace[] own = [.. active.Where(face => Readers(mesh.Faces[face]).Contains(ranks.Rank)).Select(Localise)];
        Faces = [.. own.Where(f => f.Right.Cell >= 0).OrderBy(LastOwnedCell), .. own.Where(f => f.Right.Cell < 0)];
        InteriorFaces = own.Count(f => f.Right.Cell >= 0);
        ReadyAfter = [.. Faces.Take(InteriorFaces).Select(LastOwnedCell)];

        static (int Cell, Link Link)[] SidesOf(LocalFace f, int i) =>
        [
            (f.Left.Cell, new(i, f.Right.Cell, f.Area, f.Area * f.Normal)),
            (f.Right.Cell, new(i, f.Left.Cell, -f.Area, -f.Area * f.Normal)),
        ];
        (int Cell, Link Link)[] sides = [.. Faces.SelectMany(SidesOf)
            .Where(side => side.Cell >= 0 && side.Cell < Owned)
            .OrderBy(side => side.Cell)
            .ThenBy(side => Faces[side.Link.Face].Index)];
        links = [.. sides.Select(side => side.Link)];
        linkStarts = new int[Owned + 1];
        Array.ForEach(sides, side => linkStarts[side.Cell + 1]++);
        for (int cell = 0; cell < Owned; cell++)
        {
            linkStarts[cell + 1] += linkStarts[cell];
        }
    }

    public Subdomain Subdomain { get; }

    public ICommunicator Ranks => Subdomain.Ranks;

    public int Dimensions { get; }

    public bool HasLines { get; }

    public int WholeCells { get; }

    public double WholeVolume { get; }

    /// <summary>See <see cref="WidthOf"/>.</summary>
    public double Width { get; }

    public int Owned => Subdomain.Owned;

    /// <summary>Owned and halo cells.</summary>
    public int Cells => Volumes.Length;

    public double[] Volumes { get; }

    public Vec3[] Centres { get; }

    /// <summary>Delta_i, the cell's least width.</summary>
    public double[] Sizes { get; }

    /// <summary>The owned cells of an axisymmetric flow. A planar one has none.</summary>
    public Ring[] Rings { get; }

    /// <summary>The interior faces, then those on boundaries.</summary>
    public LocalFace[] Faces { get; }

    public int InteriorFaces { get; }

    public int BoundaryFaces => Faces.Length - InteriorFaces;

    /// <summary>
    /// For each interior face, the last owned cell that it reads. It ascends, so one pass can take cells and faces
    /// together.
    /// </summary>
    public int[] ReadyAfter { get; }

    /// <summary>How far the gas typically is from crossing to a boundary: a channel's height.</summary>
    public static double WidthOf(Mesh mesh)
    {
        double area = mesh.Volumes.Sum(), perimeter = mesh.Faces.Where(face => face.IsBoundary).Sum(face => face.Area);
        return perimeter > 0 ? 2 * area / perimeter : Math.Sqrt(area);
    }

    public ReadOnlySpan<Link> LinksOf(int cell) =>
        links.AsSpan(linkStarts[cell], linkStarts[cell + 1] - linkStarts[cell]);

    private int LastOwnedCell(LocalFace face) =>
        face.Left.Cells.Concat(face.Right.Cells).Where(cell => cell < Owned).Max();

    private static double SizeOf(Mesh mesh, int cell)
    {
        double longest = 0;
        foreach (int face in mesh.FacesOf(cell))
        {
            longest = Math.Max(longest, mesh.Faces[face].Area);
        }

        return mesh.Volumes[cell] / longest;
    }
}
