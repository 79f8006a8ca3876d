global using Cluster.WPD.Kinetics;
global using Cluster.WPD.Linear;
global using Cluster.WPD.Meshes;
global using Cluster.WPD.Parallel;
