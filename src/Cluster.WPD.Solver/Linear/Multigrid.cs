namespace Cluster.WPD.Solver;

/// <summary>One level of an aggregation multigrid cycle, with LU-SGS as its smoother and a direct solve at the bottom.</summary>
internal sealed unsafe class Multigrid
{
    /// <summary>The most nodes that are solved directly.</summary>
    public const int DirectNodes = 450;

    private readonly BlockMatrix matrix;
    private readonly DirectSolver? direct;
    private readonly Aggregation? aggregation;
    private readonly Multigrid? coarse;
    private readonly Vec4* residual, coarseRight, coarseSolution;

    public Multigrid(BlockMatrix matrix, Arena arena)
    {
        this.matrix = matrix;
        double nodes = matrix.Ranks.Sum(matrix.Owned);
        aggregation = nodes > DirectNodes ? new Aggregation(matrix, arena) : null;
        if (aggregation is null || matrix.Ranks.Sum(aggregation.Coarse.Owned) > 0.75 * nodes)
        {
            direct = new DirectSolver(matrix, arena);
            return;
        }

        coarse = new Multigrid(aggregation.Coarse, arena);
        residual = arena.Array<Vec4>(matrix.Owned);
        coarseRight = arena.Array<Vec4>(aggregation.Coarse.Owned);
        coarseSolution = arena.Array<Vec4>(aggregation.Coarse.Length);
    }

    /// <summary>Takes up the matrix's current values.</summary>
    public void Factorise()
    {
        if (direct is not null)
        {
            direct.Factorise();
            return;
        }

        matrix.Factorise();
        aggregation!.SumMatrix();
        coarse!.Factorise();
    }

    /// <summary>Approximates the solution of A x = b. <paramref name="x"/> has room for the halo.</summary>
    public void Apply(Vec4* b, Vec4* x)
    {
        if (direct is not null)
        {
            direct.Solve(b, x);
            return;
        }

        new Span<Vec4>(b, matrix.Owned).CopyTo(new Span<Vec4>(x, matrix.Owned));
        matrix.Sweep(x);

        // Constant interpolation corrects too little, so the coarse levels get two visits: a W-cycle.
        for (int visit = 0; visit < (coarse!.direct is null ? 2 : 1); visit++)
        {
            CorrectFromCoarse(b, x);
            matrix.Residual(b, x, residual);
            matrix.Sweep(residual);
            for (int node = 0; node < matrix.Owned; node++)
            {
                x[node] += residual[node];
            }
        }
    }

    private void CorrectFromCoarse(Vec4* b, Vec4* x)
    {
        int[] groups = aggregation!.Groups;
        matrix.Residual(b, x, residual);
        new Span<Vec4>(coarseRight, aggregation.Coarse.Owned).Clear();
        for (int node = 0; node < matrix.Owned; node++)
        {
            coarseRight[groups[node]] += residual[node];
        }

        coarse!.Apply(coarseRight, coarseSolution);
        for (int node = 0; node < matrix.Owned; node++)
        {
            x[node] += coarseSolution[groups[node]];
        }
    }
}
