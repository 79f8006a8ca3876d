global using System.Numerics;
global using System.Runtime.CompilerServices;
global using Cluster.WPD.Kinetics;
global using Cluster.WPD.Linear;
global using Cluster.WPD.Meshes;
global using Cluster.WPD.Parallel;
global using static Cluster.WPD.Kinetics.Simd;
