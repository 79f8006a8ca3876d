using System.Runtime.CompilerServices;

namespace Cluster.WPD.Linear;

/// <summary>
/// An aggregation multigrid, from one level down. LU-SGS smooths, ever fewer ranks hold the coarse levels, and one
/// solves the last directly. A cycle takes no reduction.
/// </summary>
internal abstract class Multigrid<TBlock, TFields>
    where TBlock : unmanaged, IBlock<TBlock, TFields>
    where TFields : unmanaged, IFields<TFields>
{
    /// <summary>Whether <see cref="Apply"/> leaves nothing.</summary>
    protected abstract bool IsExact { get; }

    /// <summary>Collective.</summary>
    public static Multigrid<TBlock, TFields> Of(BlockMatrix<TBlock, TFields> matrix) => matrix.Pattern.Coarsening switch
    {
        Aggregation aggregation => new Smoothed(matrix, aggregation),
        Gathering gathering => new Gathered(matrix, gathering),
        _ => new DirectSolver<TBlock, TFields>(matrix),
    };

    /// <summary>Takes up the matrix's current values.</summary>
    public abstract void Factorise();

    /// <summary>Approximates the solution of A x = b. <paramref name="x"/> has room for the halo.</summary>
    public abstract void Apply(ReadOnlySpan<TFields> b, Span<TFields> x);

    /// <summary>A level that has another below it.</summary>
    private abstract class Upper : Multigrid<TBlock, TFields>
    {
        protected Upper(Pattern coarse)
        {
            CoarseMatrix = new(coarse);
            Coarse = Of(CoarseMatrix);
            CoarseRight = new TFields[coarse.Owned];
            CoarseSolution = new TFields[coarse.Length];
        }

        protected BlockMatrix<TBlock, TFields> CoarseMatrix { get; }

        protected Multigrid<TBlock, TFields> Coarse { get; }

        protected TFields[] CoarseRight { get; }

        protected TFields[] CoarseSolution { get; }
    }

    private sealed class Smoothed(BlockMatrix<TBlock, TFields> matrix, Aggregation aggregation)
        : Upper(aggregation.Coarse)
    {
        private readonly TFields[] residual = new TFields[matrix.Pattern.Length];

        protected override bool IsExact => false;

        public override void Factorise()
        {
            matrix.Factorise();
            aggregation.Sum(matrix, CoarseMatrix);
            Coarse.Factorise();
        }

        public override void Apply(ReadOnlySpan<TFields> b, Span<TFields> x)
        {
            int owned = matrix.Pattern.Owned;
            b[..owned].CopyTo(x);
            matrix.Sweep(x);

            // Constant interpolation corrects too little, so the coarse levels get two visits: a W-cycle.
            for (int visit = 0; visit < (Coarse.IsExact ? 1 : 2); visit++)
            {
                CorrectFromCoarse(b, x);
                matrix.Residual(b, x, residual);
                matrix.Sweep(residual);
                for (int node = 0; node < owned; node++)
                {
                    x[node] += residual[node];
                }
            }
        }

        private void CorrectFromCoarse(ReadOnlySpan<TFields> b, Span<TFields> x)
        {
            int[] groups = aggregation.Groups;
            TFields[] right = CoarseRight, solution = CoarseSolution;
            matrix.Residual(b, x, residual);
            Array.Clear(right);
            for (int node = 0; node < groups.Length; node++)
            {
                right[groups[node]] += residual[node];
            }

            Coarse.Apply(right, solution);
            for (int node = 0; node < groups.Length; node++)
            {
                x[node] += solution[groups[node]];
            }
        }
    }

    private sealed class Gathered(BlockMatrix<TBlock, TFields> matrix, Gathering gathering) : Upper(gathering.Coarse)
    {
        private readonly Gathering.Transfer vector = gathering.Nodes(TFields.Count);
        private readonly Gathering.Transfer diagonal = gathering.Nodes(Unsafe.SizeOf<TBlock>() / sizeof(double));
        private readonly Gathering.Transfer entries = gathering.Entries(Unsafe.SizeOf<TBlock>() / sizeof(double));

        protected override bool IsExact => Coarse.IsExact;

        public override void Factorise()
        {
            diagonal.Gather<TBlock>(matrix.Diagonal, CoarseMatrix.Diagonal);
            entries.Gather<TBlock>(matrix.Entries, CoarseMatrix.Entries);
            Coarse.Factorise();
        }

        public override void Apply(ReadOnlySpan<TFields> b, Span<TFields> x)
        {
            vector.Gather(b, CoarseRight);
            Coarse.Apply(CoarseRight, CoarseSolution);
            vector.Scatter(CoarseSolution, x);
        }
    }
}
