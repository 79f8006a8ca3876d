namespace Cluster.WPD.Partitioning;

internal enum PartitionMethod
{
    /// <summary>Recursive coordinate bisection: balanced to one cell, and needs no native library.</summary>
    Bisection,

    /// <summary>METIS's multilevel graph partitioning, which cuts fewer faces on irregular meshes.</summary>
    Metis,
}
