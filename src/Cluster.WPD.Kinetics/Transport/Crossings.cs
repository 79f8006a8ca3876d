namespace Cluster.WPD.Kinetics;

/// <summary>How the layers of one block cross a face: the paper's (48).</summary>
internal interface ICrossing
{
    /// <summary>Adds to a sum the flux of a layer's particle, which has this step to the face.</summary>
    Lanes Add(Lanes sum, nint z, Lanes particle, Lanes step);
}

/// <summary>Each takes the speed towards the face, the flux's sign, and two values of a ParticleStep.</summary>
internal static class Crossings
{
    /// <summary>All at one speed, since the normal has no part along z. This spares a quarter of the work.</summary>
    public readonly struct Level(Lanes speed, Lanes sign, Lanes slopes, Lanes lag) : ICrossing
    {
        private readonly Lanes weight = PositivePart(speed) * sign, share = Fma(speed, lag, slopes);

        [MethodImpl(Inline)]
        public Lanes Add(Lanes sum, nint z, Lanes particle, Lanes step) => Fma(weight, Fma(step, share, particle), sum);
    }

    /// <summary>Each faster by the tilt times its xi_z.</summary>
    public readonly unsafe struct Tilted(Lanes flat, Lanes tilt, Layer* layer, Lanes sign, Lanes slopes, Lanes lag)
        : ICrossing
    {
        [MethodImpl(Inline)]
        public Lanes Add(Lanes sum, nint z, Lanes particle, Lanes step) =>
            new Level(Fma(tilt, layer[z].Z, flat), sign, slopes, lag).Add(sum, z, particle, step);
    }
}
