using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Cluster.WPD.Solver.Tests;

/// <summary>GMRES and the multigrid, on two fields where the solver has four, and against a dense library.</summary>
public sealed class LinearTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Gmres_reports_the_residual_that_it_leaves_and_ends_within_the_dimension(int seed)
    {
        Random random = new(seed);
        int nodes = 3 + 4 * seed;
        Dense a = Dense.Build.Dense(2 * nodes, 2 * nodes, (i, j) => random.NextDouble() - 0.5 + (i == j ? 2 : 0));
        Pair[] b = [.. Enumerable.Range(0, nodes).Select(_ => new Pair(random.NextDouble(), random.NextDouble()))];
        Pair[] x = new Pair[nodes];
        Gmres<Pair> gmres = new(new SerialCommunicator(), nodes, nodes);
        DenseSystem system = new(a);

        double left = gmres.Solve(system, b, x, tolerance: 0.1, cycles: 1);
        Assert.Equal((Flat(b) - a * Flat(x)).L2Norm() / Flat(b).L2Norm(), left, 1e-12);
        Assert.InRange(left, 0, 0.1);

        system.Products = 0;
        gmres.Solve(system, b, x, tolerance: 1e-11, cycles: 1);
        Assert.InRange((Flat(x) - a.Solve(Flat(b))).InfinityNorm(), 0, 1e-8);
        Assert.InRange(system.Products, 1, 2 * nodes);
    }

    [Fact]
    public void Gmres_goes_on_from_its_restart_and_leaves_nothing_of_nothing()
    {
        const int Nodes = 100;
        Dense a = Dense.Build.DenseDiagonal(2 * Nodes, 2 * Nodes, i => 1 + i);
        Pair[] b = [.. Enumerable.Repeat(new Pair(1, 1), Nodes)], x = new Pair[Nodes];
        Gmres<Pair> gmres = new(new SerialCommunicator(), Nodes, Nodes);

        Assert.InRange(gmres.Solve(new DenseSystem(a), b, x, 1e-10, cycles: 1), 1e-9, 1e-2);
        Assert.InRange(gmres.Solve(new DenseSystem(a), b, x, 1e-10, cycles: 4), 0, 1e-10);
        Assert.InRange((Flat(b) - a * Flat(x)).InfinityNorm(), 0, 2e-9);
        Assert.Equal(0, gmres.Solve(new DenseSystem(a), new Pair[Nodes], x, 1e-10, cycles: 1));
        Assert.Equal(0, Flat(x).L1Norm());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_small_matrix_is_solved_in_one_cycle(int ranks) =>
        Assert.InRange(Left(18, ranks, cycles: 1), 0, 1e-12);

    /// <summary>LU-SGS alone takes a share of order 1/side^2 off a smooth error.</summary>
    [Theory]
    [InlineData(36, 1)]
    [InlineData(72, 1)]
    [InlineData(144, 1)]
    [InlineData(144, 4)]
    [InlineData(72, 24)]
    public void The_multigrids_rate_holds_on_fine_grids_and_several_ranks(int side, int ranks) =>
        Assert.InRange(Math.Pow(Left(side, ranks, cycles: 12) / Left(side, ranks, cycles: 8), 0.25), 0, 0.7);

    private static MathNet.Numerics.LinearAlgebra.Vector<double> Flat(ReadOnlySpan<Pair> pairs) =>
        CreateVector.Dense(System.Runtime.InteropServices.MemoryMarshal.Cast<Pair, double>(pairs).ToArray());

    // The share of the residual left of two coupled Poisson equations on a square, whose rows the ranks share.
    private static double Left(int side, int ranks, int cycles)
    {
        double left = 0;
        int owned = side * side / ranks;
        Square weight = new(2, 0.7, -0.3, 1);
        InProcessRanks.Run(ranks, communicator =>
        {
            Coupling[] Row(int node) => [.. ((int[])[node - side, node - 1, node + 1, node + side])
                .Where(n => n >= 0 && n < side * side && (n / side == node / side || n % side == node % side))
                .Select(n => new Coupling(n / owned, n % owned, 1))];
            Pattern pattern = new(communicator, 2, Enumerable.Range(communicator.Rank * owned, owned).Select(Row));
            BlockMatrix<Square, Pair> matrix = new(pattern);
            Array.Fill(matrix.Diagonal, weight + weight + weight + weight);
            Array.Fill(matrix.Entries, default(Square) - weight);
            Multigrid<Square, Pair> multigrid = Multigrid<Square, Pair>.Of(matrix);
            double reductions = communicator.Tally[Counter.Reductions];
            multigrid.Factorise();

            Pair[] b = [.. Enumerable.Repeat(new Pair(0.6, -0.8), owned)], residual = [.. b];
            Pair[] x = new Pair[pattern.Length], step = new Pair[pattern.Length];
            for (int cycle = 0; cycle < cycles; cycle++)
            {
                multigrid.Apply(residual, step);
                x = [.. x.Zip(step, (p, q) => p + q)];
                matrix.Residual(b, x, residual);
            }

            Assert.Equal(reductions, communicator.Tally[Counter.Reductions]);
            left = Math.Sqrt(communicator.Sum(Math.Pow(Flat(residual).L2Norm(), 2))) / side;
        });
        return left;
    }

    private readonly record struct Pair(double X, double Y) : IFields<Pair>
    {
        public static int Count => 2;

        public static Pair operator +(Pair a, Pair b) => new(a.X + b.X, a.Y + b.Y);

        public static Pair operator -(Pair a, Pair b) => new(a.X - b.X, a.Y - b.Y);
    }

    private readonly record struct Square(double A, double B, double C, double D) : IBlock<Square, Pair>
    {
        public static Square operator +(in Square m, in Square n) => new(m.A + n.A, m.B + n.B, m.C + n.C, m.D + n.D);

        public static Square operator -(in Square m, in Square n) => new(m.A - n.A, m.B - n.B, m.C - n.C, m.D - n.D);

        public static Square operator *(in Square m, in Square n) =>
            new(m.A * n.A + m.B * n.C, m.A * n.B + m.B * n.D, m.C * n.A + m.D * n.C, m.C * n.B + m.D * n.D);

        public static Pair operator *(in Square m, in Pair v) => new(m.A * v.X + m.B * v.Y, m.C * v.X + m.D * v.Y);

        public Square Inverse()
        {
            double determinant = A * D - B * C;
            return new(D / determinant, -B / determinant, -C / determinant, A / determinant);
        }
    }

    /// <summary>Its preconditioner halves one field, so that leaving it out anywhere shows.</summary>
    private sealed class DenseSystem(Dense matrix) : ILinearSystem<Pair>
    {
        public int Products { get; set; }

        public void Multiply(ReadOnlySpan<Pair> x, Span<Pair> y)
        {
            Products++;
            (matrix * Flat(x)).Chunk(2).Select(two => new Pair(two[0], two[1])).ToArray().CopyTo(y);
        }

        public void Precondition(ReadOnlySpan<Pair> b, Span<Pair> x) =>
            b.ToArray().Select(pair => new Pair(pair.X, 0.5 * pair.Y)).ToArray().CopyTo(x);
    }
}
