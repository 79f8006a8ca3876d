using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Cluster.WPD.Linear;

internal interface ILinearSystem<TFields>
{
    /// <summary>y = A x.</summary>
    void Multiply(ReadOnlySpan<TFields> x, Span<TFields> y);

    /// <summary>x is roughly the solution of A x = b.</summary>
    void Precondition(ReadOnlySpan<TFields> b, Span<TFields> x);
}

/// <summary>Restarted GMRES, preconditioned on the right, over vectors spread across the ranks.</summary>
/// <param name="ranks">The ranks.</param>
/// <param name="owned">This rank's nodes.</param>
/// <param name="length">Those and its halo, for which the preconditioner's result has room.</param>
internal sealed class Gmres<TFields>(ICommunicator ranks, int owned, int length)
    where TFields : unmanaged, IFields<TFields>
{
    public const int Restart = 60;

    // Most solves take a few steps, and pages that are never written take no memory.
    private readonly TFields[][] basis =
        [.. Enumerable.Range(0, Restart + 1).Select(_ => GC.AllocateUninitializedArray<TFields>(owned))];
    private readonly TFields[] direction = new TFields[length];
    private readonly double[][] hessenberg = [.. Enumerable.Range(0, Restart).Select(k => new double[k + 2])];
    private readonly (double Cosine, double Sine)[] rotations = new (double, double)[Restart];
    private readonly double[] right = new double[Restart + 1];

    /// <summary>Solves from zero until the residual is this share of b, and returns the share that is left.</summary>
    public double Solve(ILinearSystem<TFields> system, TFields[] b, TFields[] x, double tolerance, int cycles)
    {
        ranks.Tally[Counter.LinearSolves]++;
        Values(x).Clear();
        double first = Norm(b), left = first;
        for (int cycle = 0; cycle < cycles && left > tolerance * first; cycle++)
        {
            Values(b).CopyTo(Values(basis[0]));
            if (cycle > 0)
            {
                system.Multiply(x, basis[1]);
                TensorPrimitives.Subtract(Values(b), Values(basis[1]), Values(basis[0]));
            }

            left = right[0] = Normalise(basis[0]);
            int size = 0;
            while (size < Restart && left > tolerance * first)
            {
                left = Extend(system, size++);
            }

            AddSolution(system, size, x);
        }

        return first == 0 ? 0 : left / first;
    }

    // One Arnoldi step, by classical Gram-Schmidt since that takes a single reduction. Returns the residual's norm.
    private double Extend(ILinearSystem<TFields> system, int k)
    {
        ranks.Tally[Counter.LinearIterations]++;
        double[] column = hessenberg[k];
        Span<double> next = Values(basis[k + 1]);
        system.Precondition(basis[k], direction);
        system.Multiply(direction, basis[k + 1]);
        for (int i = 0; i <= k; i++)
        {
            column[i] = TensorPrimitives.Dot<double>(Values(basis[i]), next);
        }

        ranks.AllReduce(column.AsSpan(0, k + 1), Reduction.Sum);
        for (int i = 0; i <= k; i++)
        {
            TensorPrimitives.MultiplyAdd(Values(basis[i]), -column[i], next, next);
        }

        column[k + 1] = Normalise(basis[k + 1]);
        for (int i = 0; i < k; i++)
        {
            (double c, double s) = rotations[i];
            (column[i], column[i + 1]) = (c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]);
        }

        double radius = double.Hypot(column[k], column[k + 1]);
        rotations[k] = (column[k] / radius, column[k + 1] / radius);
        column[k] = radius;
        right[k + 1] = -rotations[k].Sine * right[k];
        right[k] *= rotations[k].Cosine;
        return Math.Abs(right[k + 1]);
    }

    private void AddSolution(ILinearSystem<TFields> system, int size, TFields[] x)
    {
        Span<double> sum = Values(basis[size]);
        sum.Clear();
        for (int k = size - 1; k >= 0; k--)
        {
            double weight = right[k] / hessenberg[k][k];
            for (int i = 0; i < k; i++)
            {
                right[i] -= weight * hessenberg[k][i];
            }

            TensorPrimitives.MultiplyAdd(Values(basis[k]), weight, sum, sum);
        }

        system.Precondition(basis[size], direction);
        TensorPrimitives.Add(Values(x), Values(direction), Values(x));
    }

    private double Normalise(TFields[] v)
    {
        double norm = Norm(v);
        TensorPrimitives.Multiply(Values(v), norm > 0 ? 1 / norm : 0, Values(v));
        return norm;
    }

    private double Norm(TFields[] v) => Math.Sqrt(ranks.Sum(TensorPrimitives.SumOfSquares<double>(Values(v))));

    private Span<double> Values(TFields[] v) => MemoryMarshal.Cast<TFields, double>(v.AsSpan(0, owned));
}
