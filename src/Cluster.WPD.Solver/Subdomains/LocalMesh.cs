namespace Cluster.WPD.Solver;

/// <summary>A face of an owned cell, with local cell numbers.</summary>
/// <param name="Index">Its number in the whole mesh.</param>
/// <param name="Normal">Out of the left cell.</param>
/// <param name="Area">Its area.</param>
/// <param name="Offset">From the left cell's centre to the right one's, or to a boundary face's own.</param>
/// <param name="Left">The left cell's stencil.</param>
/// <param name="Right">The right cell's; on a boundary it has no cell.</param>
internal sealed record LocalFace(int Index, Vec3 Normal, double Area, Vec3 Offset, Stencil Left, Stencil Right)
{
    public required Vec3 Centre { get; init; }

    /// <summary>Its number in the rank's part of the mesh.</summary>
    public required int InPart { get; init; }

    /// <inheritdoc cref="Breadths.OfArea"/>
    public required double Length { get; init; }

    /// <summary>The left cell's extent along the normal.</summary>
    public required double Depth { get; init; }

    /// <summary>Its boundary's number, or -1.</summary>
    public required int Boundary { get; init; }

    public required bool IsPeriodic { get; init; }

    /// <summary>Whether both cells are triangles or tetrahedra, or prisms that meet side to side.</summary>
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

    /// <summary>Collective.</summary>
    /// <param name="problem">Holds this rank's part of the mesh.</param>
    /// <param name="sectors">
    /// The velocity grid's sectors: a halo cell's is fetched only if it flows towards this rank.
    /// </param>
    /// <param name="ranks">The ranks.</param>
    /// <param name="threads">They find the stencils.</param>
    public LocalMesh(Problem problem, Sector[] sectors, ICommunicator ranks, ThreadTeam threads)
    {
        (MeshPart part, Mesh mesh, Geometry geometry) = (problem.Part, problem.Mesh, problem.Geometry);
        Breadths = problem.Breadths;
        Dimensions = mesh.Dimensions;
        HasLines = mesh.HasLines;
        WholeCells = part.Outline.CellCount;

        // Across a period of one cell nothing varies, and the face's flux would cancel. The axis has no area.
        bool IsActive(Face face) => (face.Left < part.Owned || (!face.IsBoundary && face.Right < part.Owned))
            && face.Left != face.Right && geometry.AreaOf(face) > 0;
        int[] active = [.. Enumerable.Range(0, mesh.Faces.Length).Where(face => IsActive(mesh.Faces[face]))];
        LocalFace[] faces = new LocalFace[active.Length];
        threads.Split(active.Length, (_, first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                faces[i] = FaceOf(problem, active[i], number: null);
            }
        });

        Subdomain = new(ranks, part.Cells, part.Owners, HaloReads(faces, part.Owned, sectors));
        int[] places = Subdomain.Places;
        Dictionary<int, int> halo = Enumerable.Range(Owned, places.Length - Owned).ToDictionary(cell => places[cell]);
        for (int i = 0; i < faces.Length; i++)
        {
            if (ReadsHalo(faces[i], Owned))
            {
                faces[i] = FaceOf(problem, active[i], cell => cell < Owned ? cell : halo[cell]);
            }
        }

        Volumes = Array.ConvertAll(places, cell => geometry.VolumeOf(mesh, cell));
        Centres = Array.ConvertAll(places, cell => mesh.Centres[cell]);
        Sizes = Array.ConvertAll(places, cell => Breadths.OfCell(mesh, cell));
        Rings = geometry.IsRevolved ? [.. Enumerable.Range(0, Owned).Select(cell => Ring.Of(mesh, cell))] : [];
        WholeVolume = geometry.IsRevolved ? ranks.Sum(Volumes.Take(Owned).Sum()) : part.Outline.Volume;

        int[] order = [.. Enumerable.Range(0, faces.Length).OrderBy(face => faces[face].Right.Cell < 0)];
        Faces = Array.ConvertAll(order, face => faces[face]);
        InteriorFaces = faces.Count(face => face.Right.Cell >= 0);
        (linkStarts, links) = Connect(faces, order);
        Coarseness = CoarsenessLengths.Of(problem, this);
    }

    public Subdomain Subdomain { get; }

    public ICommunicator Ranks => Subdomain.Ranks;

    public int Dimensions { get; }

    public bool HasLines { get; }

    public int WholeCells { get; }

    public double WholeVolume { get; }

    public Breadths Breadths { get; }

    /// <inheritdoc cref="Breadths.Domain"/>
    public double Width => Breadths.Domain;

    public int Owned => Subdomain.Owned;

    /// <summary>Owned and halo cells.</summary>
    public int Cells => Volumes.Length;

    public double[] Volumes { get; }

    public Vec3[] Centres { get; }

    /// <inheritdoc cref="Breadths.OfCell"/>
    public double[] Sizes { get; }

    /// <inheritdoc cref="CoarsenessLengths"/>
    public double[] Coarseness { get; }

    /// <summary>The owned cells of an axisymmetric flow. A planar one has none.</summary>
    public Ring[] Rings { get; }

    /// <summary>The interior faces, then those on boundaries.</summary>
    public LocalFace[] Faces { get; }

    public int InteriorFaces { get; }

    public int BoundaryFaces => Faces.Length - InteriorFaces;

    /// <summary>How far the gas typically is from crossing to a boundary: a channel's height.</summary>
    public static double WidthOf(Mesh mesh)
    {
        double area = mesh.Volumes.Sum(), perimeter = mesh.Faces.Where(face => face.IsBoundary).Sum(face => face.Area);
        return perimeter > 0 ? 2 * area / perimeter : Math.Sqrt(area);
    }

    /// <summary>Layers of face neighbours that a rank reads. A few stencils in a volume read one more.</summary>
    public static int HaloDepth(MeshOutline mesh, SolverSettings settings) =>
        settings.Reconstruction == Reconstruction.Central6 || !mesh.HasLines ? 3 : 2;

    /// <summary>Cuts a whole mesh. A part has one layer more than is read, which shows a stencil its walls.</summary>
    public static MeshSplitter Splitter(MeshPart whole, int[] partition, SolverSettings settings) =>
        new(whole, partition, HaloDepth(whole.Outline, settings)
            + (whole.Outline is { Dimensions: 3, HasLines: false } ? 2 : 1));

    public ReadOnlySpan<Link> LinksOf(int cell) =>
        links.AsSpan(linkStarts[cell], linkStarts[cell + 1] - linkStarts[cell]);

    private static int LastCell(in Stencil stencil)
    {
        int last = stencil.Cell;
        foreach (Term term in stencil.Terms)
        {
            last = Math.Max(last, term.Cell);
        }

        return last;
    }

    /// <summary>For each of the others' cells that a stencil reads, a bit for each sector that it reads.</summary>
    private static Dictionary<int, int> HaloReads(LocalFace[] faces, int owned, Sector[] sectors)
    {
        Dictionary<int, int> reads = [];
        void Add(Stencil stencil, Vec3? outward)
        {
            int parts = sectors.Select((sector, i) => outward is not { } way || sector.Crosses(way) ? 1 << i : 0).Sum();
            foreach (int cell in stencil.Cells.Where(cell => cell >= owned))
            {
                reads[cell] = reads.GetValueOrDefault(cell) | parts;
            }
        }

        foreach (LocalFace face in faces.Where(face => ReadsHalo(face, owned)))
        {
            Add(face.Left, face.Right.Cell < 0 ? null : face.Normal);
            Add(face.Right, -face.Normal);
        }

        return reads;
    }

    private static bool ReadsHalo(LocalFace face, int owned) =>
        Math.Max(LastCell(face.Left), LastCell(face.Right)) >= owned;

    private static bool IsOfTriangles(Mesh mesh, int cell, int face) => mesh.PointsOf(cell).Length switch
    {
        3 => true,
        4 => mesh.Dimensions == 3,
        6 => mesh.CornersOf(face).Length == 4,
        _ => false,
    };

    /// <summary>A face of the part, with the part's cell numbers unless others are given.</summary>
    private LocalFace FaceOf(Problem problem, int face, Func<int, int>? number)
    {
        (Mesh mesh, Geometry geometry) = (problem.Mesh, problem.Geometry);
        Stencil StencilOf(bool left) =>
            Stencil.Of(mesh, geometry, problem.Solver.Reconstruction, face, left) is var stencil && number is null
                ? stencil
                : stencil.Renumbered(number!);

        Face f = mesh.Faces[face];
        Vec3 end = f.IsBoundary ? geometry.CentreOf(f) : mesh.Centres[f.Right] + f.Shift;
        Stencil left = StencilOf(true), right = f.IsBoundary ? new(-1, [], 0) : StencilOf(false);
        return new(problem.Part.Faces[face], f.Normal, geometry.AreaOf(f), end - mesh.Centres[f.Left], left, right)
        {
            Centre = f.Centre,
            InPart = face,
            Length = Breadths.OfArea(f.Area),
            Depth = Breadths.Extent(mesh, f.Left, f.Normal),
            Boundary = f.Boundary,
            IsPeriodic = f.Shift != default,
            JoinsTriangles = !f.IsBoundary && IsOfTriangles(mesh, f.Left, face) && IsOfTriangles(mesh, f.Right, face),
        };
    }

    /// <summary>A cell's links keep the mesh's order of faces, so its sums do not depend on the partition.</summary>
    /// <param name="faces">In the mesh's order.</param>
    /// <param name="order">Where each of <see cref="Faces"/> is among them.</param>
    private (int[] Starts, Link[] Links) Connect(LocalFace[] faces, int[] order)
    {
        int[] local = new int[faces.Length], starts = new int[Owned + 1];
        void EachLink(Action<int, Link> take)
        {
            foreach ((int i, LocalFace f) in faces.Index())
            {
                if (f.Left.Cell < Owned)
                {
                    take(f.Left.Cell, new(local[i], f.Right.Cell, f.Area, f.Area * f.Normal));
                }

                if (f.Right.Cell >= 0 && f.Right.Cell < Owned)
                {
                    take(f.Right.Cell, new(local[i], f.Left.Cell, -f.Area, -f.Area * f.Normal));
                }
            }
        }

        for (int face = 0; face < order.Length; face++)
        {
            local[order[face]] = face;
        }

        EachLink((cell, _) => starts[cell + 1]++);
        for (int cell = 0; cell < Owned; cell++)
        {
            starts[cell + 1] += starts[cell];
        }

        int[] next = [.. starts];
        Link[] all = new Link[starts[^1]];
        EachLink((cell, link) => all[next[cell]++] = link);
        return (starts, all);
    }
}
