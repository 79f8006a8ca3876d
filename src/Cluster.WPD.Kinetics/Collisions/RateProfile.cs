using MathNet.Numerics;

namespace Cluster.WPD.Kinetics;

/// <summary>
/// The rate at which <see cref="Relaxation"/> draws each node to equilibrium: 1/tau for the model equations, and for
/// the Boltzmann equation an estimate of the loss rate, which grows as |c|^alpha.
/// </summary>
internal sealed class RateProfile
{
    // The linearised operator's rates lie between about half of the loss rate and all of it.
    private const double ShareOfLossRate = 0.7;

    // The node spacing, in thermal speeds, from which a gas is too cold for the spectral operator. On a uniform grid
    // its modes then can grow. A frame is finer than the nodes, and reads their aliases sooner.
    private const double Resolved = 1.8, ResolvedInFrame = 1.2, Blend = 0.3;

    private readonly double constant = 1, root, linear, thermalSquare = 1;
    private readonly VelocityBox? nodes;
    private readonly bool isBounded;

    /// <summary><paramref name="nodes"/> are those that the spectral operator reads.</summary>
    public RateProfile(Gas gas, CollisionModel model, VelocityBox? nodes = null, bool isBounded = false)
    {
        this.nodes = nodes;
        this.isBounded = isBounded;
        Gas = gas;
        Prandtl = model == CollisionModel.Bgk ? 1 : Gas.MonatomicPrandtl;
        HeatRates = HeatRatesOf(gas, model);
        if (model != CollisionModel.Boltzmann)
        {
            return;
        }

        // A Maxwellian's loss rate is close to Lambda(0) w^alpha, with w^2 = 1 + c^2/(thermalSquare T).
        double alpha = SpectralModes.Alpha(gas);
        double meanPower =
            Math.Pow(2, alpha / 2) * SpecialFunctions.Gamma((3 + alpha) / 2) / SpecialFunctions.Gamma(1.5);
        double atRest = 8 * Math.PI * SpectralModes.KernelConstant(gas) / (1 + alpha) * meanPower
            * Math.Pow(Gas.ReferenceTemperature, alpha / 2);
        double scale = ShareOfLossRate * atRest * gas.ReferenceViscosity / Gas.ReferenceTemperature;
        thermalSquare = 2.1 + 0.45 * alpha;

        // w^alpha, from above, as a blend of 1, sqrt(w) and w.
        linear = scale * Math.Max(2 * alpha - 1, 0);
        constant = scale * Math.Max(1 - 2 * alpha, 0);
        root = scale - linear - constant;
    }

    public Gas Gas { get; }

    /// <summary>That of the elastic collisions alone.</summary>
    public double Prandtl { get; }

    /// <summary>Those of all collisions.</summary>
    public HeatRates HeatRates { get; }

    public static HeatRates HeatRatesOf(Gas gas, CollisionModel model) =>
        model == CollisionModel.Bgk ? HeatRates.One : gas.HeatRates;

    /// <summary>
    /// The spectral operator's share of the collisions. Where the grid cannot hold the gas, Shakhov's model takes over:
    /// it has the right viscosity and conductivity on any grid.
    /// </summary>
    public double SpectralShare(in GasState state)
    {
        double spacing = (nodes?.SpacingAt(state.Velocity) ?? 0) / Math.Sqrt(state.Temperature);
        double resolved = nodes is { IsStretched: true } ? ResolvedInFrame : Resolved;
        return Math.Clamp(1 - (spacing - resolved) / Blend, 0, 1);
    }

    /// <summary>
    /// How far the relaxation gives up the true rates of stress and heat flux to stay positive. Only a stand-in may,
    /// since the operator makes up the difference.
    /// </summary>
    public double BoundedShare(in GasState state) => isBounded ? SpectralShare(state) : 0;

    public NodeRates At(in GasState state, double relaxationTime)
    {
        double share = SpectralShare(state), rate = 1 / relaxationTime;
        return new(
            double.Lerp(1, constant, share) * rate, share * root * rate, share * linear * rate,
            1 / (thermalSquare * state.Temperature));
    }
}

/// <summary>One cell's rates. A node's is the sum of its plane's and its layer's.</summary>
internal readonly record struct NodeRates(double Constant, double Root, double Linear, double Coldness)
{
    [MethodImpl(Inline)]
    public Lanes InPlane(Lanes x, Lanes y)
    {
        Lanes w = SquareRoot(Fma(Fma(x, x, y * y), Coldness, Lanes.One));
        return Fma(SquareRoot(w), Root, Fma(w, Linear, All(Constant)));
    }

    public double OfLayer(double z)
    {
        double w = Math.Sqrt(1 + z * z * Coldness);
        return Root * (Math.Sqrt(w) - 1) + Linear * (w - 1);
    }
}
