namespace Cluster.WPD.Solver;

/// <summary>How boldly the accelerated iteration steps. It takes a safer path when the residual grows or stalls, and returns when it falls.</summary>
internal sealed unsafe class Caution(Registers registers, Convergence convergence, bool firstOrder)
{
    private static readonly (double Relaxation, double Cfl)[] Paths = [(Tune.Get("OMEGA", 1), Tune.Get("CFL", 1e10)), (0.8, 1e3), (0.6, 100), (0.5, 10), (0.3, 1), (0.2, 0.01)];

    private readonly Register level = registers.Add("caution"), slopes = registers.Add("slopes", firstOrder ? 0 : 1);
    private readonly StallWatch watch = new(registers, "caution", 0.9);

    public double Relaxation => Paths[(int)level.Value].Relaxation;

    public double Cfl => Paths[(int)level.Value].Cfl;

    public double Slopes => slopes.Value;

    public void UseFullOrder() => slopes.IsSet = true;

    public Progress Steer(in Progress measured, bool repaired, bool disturbed, Conserved* balance)
    {
        Progress progress = measured with { Status = Status.Running };
        if (!slopes.IsSet && (progress.Residual < 0.02 || watch.Since > 5))
        {
            slopes.IsSet = true;
            watch.Reset();
            return progress;
        }

        double distance = convergence.Distance(progress);
        watch.Observe(distance);
        bool ruined = repaired || measured.Status == Status.Diverged || (!disturbed && distance > 100 * watch.Best);
        if (!ruined && watch.Since < Tune.Get("PATIENCE", 20) * (1 + level.Value))
        {
            return progress;
        }

        if (level.Value == Paths.Length - 1)
        {
            return ruined ? convergence.Diverged(progress, balance) : convergence.Stalled(progress, balance);
        }

        level.Value++;
        watch.Reset();
        return progress with { Notice = $"The residual {(ruined ? "has grown" : "is not falling")}; taking shorter steps (CFL {Cfl:G3})." };
    }
}
