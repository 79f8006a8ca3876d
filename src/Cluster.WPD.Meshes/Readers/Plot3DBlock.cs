namespace Cluster.WPD.Meshes;

/// <summary>A structured block of ni by nj points, with i running fastest.</summary>
internal sealed record Plot3DBlock(int Ni, int Nj, Vec3[] Points);
