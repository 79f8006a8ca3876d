namespace Cluster.WPD.Meshes;

/// <summary>The edge between two points, in either direction, and the boundary that it belongs to.</summary>
internal readonly record struct BoundaryEdge(string Name, int From, int To);
