namespace Cluster.WPD.Solver;

/// <summary>Holds a stretched grid against the flow that has been found on it.</summary>
internal static class GridReview
{
    // A grid has been outgrown when it is this much coarser than some cell asks, or reaches this share as far.
    private const double Coarser = 1.5, Shorter = 0.8;

    // What is asked for is rounded to these steps, so that it does not depend on the path to the answer.
    private const double Step = 1.15;

    /// <summary>Collective. A grid that holds the flow, or null if the problem's does.</summary>
    public static VelocityBox? Better(Problem problem, ReadOnlySpan<GasState> states, ICommunicator ranks)
    {
        (AxisCells x, AxisCells y, AxisCells z) = problem.Velocity.Cells;
        (double within, double across) = GridPlan.Finest(problem);
        double finer = problem.VelocityRefinement;
        Needs alongX = new(x, within, finer), alongY = new(y, within, finer), alongZ = new(z, across, finer);
        double shadow = problem.ShadowDensity();
        foreach (GasState state in states)
        {
            if (state.Density < shadow)
            {
                continue;
            }

            double thermal = Math.Sqrt(state.Temperature);
            alongX.Add(state.U, thermal);
            alongY.Add(state.V, thermal);
            alongZ.Add(state.W, thermal);
        }

        if (!ranks.AnyRank(alongX.IsUnmet || alongY.IsUnmet || alongZ.IsUnmet))
        {
            return null;
        }

        GridPlan plan = VelocityAdvisor.Plan(problem);
        alongX.AddTo(plan.X, ranks);
        alongY.AddTo(plan.Y, ranks);
        alongZ.AddTo(plan.Z, ranks);
        VelocityBox better = plan.Build();
        return better == problem.Velocity ? null : better;
    }

    private static double RoundUp(double value) =>
        value > 0 ? Math.Pow(Step, Math.Ceiling(Math.Log(value, Step))) : 0;

    private sealed class Needs(AxisCells axis, double finest, double refinement)
    {
        // The nodes per unit of speed that are asked for at each node, and then the reach below and above.
        private readonly double[] most = new double[axis.Count + 2];

        public bool IsUnmet { get; private set; }

        public void Add(double speed, double thermal)
        {
            double spacing = Math.Max(GridPlan.Spacing * thermal, finest);
            double reach = GridPlan.Reach * GridPlan.Widening(refinement) * thermal;
            int node = Math.Clamp((int)Math.Round(axis.Locate(speed)), 0, axis.Count - 1);
            most[node] = Math.Max(most[node], 1 / spacing);
            most[^2] = Math.Max(most[^2], reach - speed);
            most[^1] = Math.Max(most[^1], reach + speed);
            IsUnmet |= refinement * axis.SpacingAt(speed) > Coarser * spacing
                || Math.Min(speed - axis.Low, axis.High - speed) < Shorter * reach;
        }

        public void AddTo(AxisPlan plan, ICommunicator ranks)
        {
            ranks.AllReduce(most, Reduction.Max);
            plan.Hold(-RoundUp(most[^2]), RoundUp(most[^1]));
            foreach (int node in Enumerable.Range(0, axis.Count).Where(node => most[node] > 0))
            {
                plan.Resolve(Anchor.At(axis.Nodes[node], 1 / RoundUp(most[node])));
            }
        }
    }
}
