namespace Cluster.WPD.Solver;

/// <summary>GMRES on a system of the macroscopic fields, preconditioned by multigrid on a matrix near it.</summary>
internal interface IKrylovSolver
{
    void Clear();

    void AddToDiagonal(int cell, in Block block);

    /// <summary>Entries count in the order of the pattern's columns.</summary>
    void AddToEntry(int entry, in Block block);

    /// <summary>Returns the share of the weighted right side that is left.</summary>
    /// <param name="multiply">The system.</param>
    /// <param name="weights">Those of its rows in the norm.</param>
    /// <param name="right">Its right side.</param>
    /// <param name="solution">Receives the result.</param>
    /// <param name="tolerance">The share that may be left.</param>
    double Solve(
        Action<Fields[], Fields[]> multiply, Fields[] weights, Fields[] right, Fields[] solution, double tolerance);
}

/// <summary>One that holds only the fields that a gas has, so that atoms pay nothing for rotation.</summary>
internal sealed class KrylovSolver<TBlock, TFields> : IKrylovSolver
    where TBlock : unmanaged, IGasBlock<TBlock, TFields>
    where TFields : unmanaged, IFields<TFields>
{
    private readonly BlockMatrix<TBlock, TFields> matrix;
    private readonly Multigrid<TBlock, TFields> multigrid;
    private readonly Gmres<TFields> gmres;
    private readonly TFields[] weighted, unweighted, found;
    private readonly Fields[] wide, product;

    public KrylovSolver(Pattern pattern)
    {
        matrix = new(pattern);
        multigrid = Multigrid<TBlock, TFields>.Of(matrix);
        gmres = new(pattern.Ranks, pattern.Owned, pattern.Length);
        weighted = new TFields[pattern.Owned];
        unweighted = new TFields[pattern.Owned];
        found = new TFields[pattern.Owned];
        wide = new Fields[pattern.Owned];
        product = new Fields[pattern.Owned];
    }

    public void Clear() => matrix.Clear();

    public void AddToDiagonal(int cell, in Block block) => matrix.Diagonal[cell] += TBlock.From(block);

    public void AddToEntry(int entry, in Block block) => matrix.Entries[entry] += TBlock.From(block);

    public double Solve(
        Action<Fields[], Fields[]> multiply, Fields[] weights, Fields[] right, Fields[] solution, double tolerance)
    {
        multigrid.Factorise();
        Weigh(weights, right, weighted);
        double left = gmres.Solve(new Weighted(this, multiply, weights), weighted, found, tolerance, cycles: 2);
        Widen(found, solution);
        return left;
    }

    private static void Weigh(Fields[] weights, Fields[] values, Span<TFields> result)
    {
        for (int cell = 0; cell < weights.Length; cell++)
        {
            result[cell] = TBlock.Narrow(weights[cell] * values[cell]);
        }
    }

    private static void Widen(ReadOnlySpan<TFields> values, Fields[] result)
    {
        for (int cell = 0; cell < result.Length; cell++)
        {
            result[cell] = TBlock.Widen(values[cell]);
        }
    }

    private sealed class Weighted(
        KrylovSolver<TBlock, TFields> solver, Action<Fields[], Fields[]> multiply, Fields[] weights)
        : ILinearSystem<TFields>
    {
        public void Multiply(ReadOnlySpan<TFields> x, Span<TFields> y)
        {
            Widen(x, solver.wide);
            multiply(solver.wide, solver.product);
            Weigh(weights, solver.product, y);
        }

        public void Precondition(ReadOnlySpan<TFields> b, Span<TFields> x)
        {
            for (int cell = 0; cell < weights.Length; cell++)
            {
                solver.unweighted[cell] = TBlock.Narrow(TBlock.Widen(b[cell]) / weights[cell]);
            }

            solver.multigrid.Apply(solver.unweighted, x);
        }
    }
}
