using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The key "shock.mach", which stands for a box's boundaries and initial field.</summary>
internal static class ShockSection
{
    private static readonly (string Side, string Type)[] Sides =
    [
        ("left", "farfield"), ("right", "farfield"), ("bottom", "periodic"), ("top", "periodic"),
    ];

    /// <summary>Adds the boundaries that a shock implies, and refuses any that say otherwise.</summary>
    public static void CompleteBoundaries(CaseSection root)
    {
        if (!root.Has("shock"))
        {
            return;
        }

        if (root.Section("mesh").Get<string>("type") != "box")
        {
            throw root.Section("shock").Refusal("mach", "needs mesh.type box.");
        }

        CaseSection boundaries = root.Section("boundaries");
        foreach ((string side, string type) in Sides)
        {
            if (Spelling.Find(side, boundaries.Names) is not { } name)
            {
                boundaries.Set(side, new { type });
            }
            else if (boundaries.Section(name).Names.Length > 1 || boundaries.Section(name).Get<string>("type") != type)
            {
                throw boundaries.Refusal(name, "contradicts shock.mach, which sets every boundary. Leave it out.");
            }
        }
    }

    public static NormalShock? Read(CaseSection root, MeshOutline mesh, Gas gas, GasState initial)
    {
        if (!root.Has("shock"))
        {
            return null;
        }

        root.Section("initial").Forbid("contradicts shock.mach, which sets it.", "rotationalTemperature");
        double left = mesh.Min.X, right = mesh.Max.X;
        return initial.Velocity.Length == 0
            ? new(gas, root.Section("shock").Number("mach"), initial.Density, initial.Temperature,
                left < 0 && right > 0 ? 0 : (left + right) / 2)
            : throw root.Section("initial").Refusal("velocity", "contradicts shock.mach, which sets it.");
    }

    public static BoundaryCondition[] Conditions(NormalShock shock, MeshOutline box) =>
    [
        .. box.BoundaryNames.Select<string, BoundaryCondition>(side => side switch
        {
            "left" => shock.Inlet,
            "right" => shock.Outlet,
            _ => new Periodic(),
        }),
    ];
}
