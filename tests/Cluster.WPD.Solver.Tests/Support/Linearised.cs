using MathNet.Numerics.LinearAlgebra;

namespace Cluster.WPD.Solver.Tests;

/// <summary>The discrete equations, linearised about a run's initial state by central differences.</summary>
internal static class Linearised
{
    private const double Step = 1e-7;

    /// <summary>The real parts of their eigenvalues, largest first.</summary>
    public static double[] GrowthRates(Problem problem)
    {
        using Simulation run = Answer.Start(problem);
        (double[] state, Func<double[], double[]> rate) =
            run.Flow is KineticFlow kinetic ? Of(run, kinetic) : Of(run, (ContinuumFlow)run.Flow);
        double[] Column(int k)
        {
            double[] Nudged(double step) => rate([.. state.Select((value, i) => i == k ? value + step : value)]);
            return [.. Nudged(Step).Zip(Nudged(-Step), (above, below) => (above - below) / (2 * Step))];
        }

        Matrix<double> jacobian =
            Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, state.Length).Select(Column));
        return [.. jacobian.Evd(Symmetricity.Asymmetric).EigenValues.Select(value => value.Real).OrderDescending()];
    }

    private static (double[] State, Func<double[], double[]> Rate) Of(Simulation run, ContinuumFlow flow)
    {
        int[] fields = run.Problem.Geometry.IsSpatial ? [0, 1, 2, 3, Fields.DepthField] : [0, 1, 2, 3];
        double[] Flat(IEnumerable<Fields> cells) => [.. cells.SelectMany(cell => fields.Select(field => cell[field]))];
        double[] Rate(double[] values)
        {
            foreach ((int cell, double[] own) in values.Chunk(fields.Length).Index())
            {
                flow.States[cell] = GasState.FromPrimitive(
                    fields.Zip(own, (field, value) => value * Fields.Unit(field)).Aggregate((a, b) => a + b));
            }

            flow.Measure();
            return Flat(flow.States.Select(
                (state, cell) => state.PrimitiveChange(flow.Balance[cell]) / run.Space.Mesh.Volumes[cell]));
        }

        return (Flat(flow.States.Select(state => state.Primitive)), Rate);
    }

    private static (double[] State, Func<double[], double[]> Rate) Of(Simulation run, KineticFlow flow)
    {
        (LocalMesh mesh, VelocityGrid grid, Arena arena) = run.Space;
        int nodes = grid.Box.StoredNodes;
        ByCargo<Table<Lanes>> residual = run.Space.ForEach(() => arena.Table<Lanes>(mesh.Owned, grid.Length));
        double[] Flat(Table<Lanes> table)
        {
            double[] values = new double[mesh.Owned * nodes];
            for (int cell = 0; cell < mesh.Owned; cell++)
            {
                grid.Export(Simd.Doubles(table[cell]), values.AsSpan(cell * nodes, nodes));
            }

            return values;
        }

        double[] Rate(double[] values)
        {
            for (int cell = 0; cell < mesh.Owned; cell++)
            {
                grid.Import(values.AsSpan(cell * nodes, nodes), Simd.Doubles(flow.F[cell]));
            }

            flow.Accept();
            flow.Residual.Measure(FluxForm.Full, residual);
            return [.. Flat(residual.Mass).Select((value, i) => value / mesh.Volumes[i / nodes])];
        }

        return (Flat(flow.F.Values.Mass), Rate);
    }
}
