namespace Cluster.WPD.Meshes;

/// <summary>A face's corners, either way round, and the boundary that it belongs to.</summary>
internal readonly record struct NamedFace(string Name, Corners Corners);
