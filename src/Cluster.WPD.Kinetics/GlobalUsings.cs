global using System.Numerics;
global using System.Runtime.CompilerServices;
global using System.Runtime.Intrinsics;
global using static Cluster.WPD.Kinetics.Simd;
