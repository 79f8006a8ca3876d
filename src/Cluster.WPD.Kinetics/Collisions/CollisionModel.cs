namespace Cluster.WPD.Kinetics;

internal enum CollisionModel
{
    Boltzmann,
    Shakhov,
    Bgk,
}
