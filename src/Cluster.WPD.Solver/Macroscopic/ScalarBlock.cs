namespace Cluster.WPD.Solver;

/// <summary>A multiple of the identity, for equations that treat each field alike and alone.</summary>
internal readonly record struct ScalarBlock(double Value) : IBlock<ScalarBlock, Fields>
{
    public static ScalarBlock operator +(in ScalarBlock m, in ScalarBlock n) => new(m.Value + n.Value);

    public static ScalarBlock operator -(in ScalarBlock m, in ScalarBlock n) => new(m.Value - n.Value);

    public static ScalarBlock operator *(in ScalarBlock m, in ScalarBlock n) => new(m.Value * n.Value);

    public static Fields operator *(in ScalarBlock m, in Fields v) => m.Value * v;

    public ScalarBlock Inverse() => new(1 / Value);
}
