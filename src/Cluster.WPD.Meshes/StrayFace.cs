namespace Cluster.WPD.Meshes;

/// <summary>A face of a group that is not on the boundary.</summary>
/// <param name="Name">The group's.</param>
/// <param name="Centre">The mean of its corners.</param>
/// <param name="IsInside">Whether it lies between two cells; otherwise it is a side of none.</param>
internal readonly record struct StrayFace(string Name, Vec3 Centre, bool IsInside);
