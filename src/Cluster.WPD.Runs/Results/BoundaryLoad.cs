using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>What leaves the gas through a boundary, in the solver's units.</summary>
/// <param name="Force">By the gas on the boundary.</param>
/// <param name="PressureForce">The part of it along each face's normal.</param>
/// <param name="Heat">Into the boundary.</param>
/// <param name="MassFlow">Out through it.</param>
/// <param name="Area">Its area.</param>
/// <param name="Facing">The force of a unit pressure.</param>
/// <param name="Moment">Of the force about the reference centre.</param>
/// <param name="Length">Its length, if the mesh is planar.</param>
internal readonly record struct BoundaryLoad(
    Vec3 Force, Vec3 PressureForce, double Heat, double MassFlow, double Area, Vec3 Facing, Vec3 Moment = default,
    double Length = 0)
{
    public static BoundaryLoad operator +(BoundaryLoad a, BoundaryLoad b) => new(
        a.Force + b.Force, a.PressureForce + b.PressureForce, a.Heat + b.Heat, a.MassFlow + b.MassFlow,
        a.Area + b.Area, a.Facing + b.Facing, a.Moment + b.Moment, a.Length + b.Length);

    /// <summary>Collective. Gives rank 0 the load on each of the mesh's boundaries, in their order.</summary>
    public static BoundaryLoad[] Of(Case flow, Solution solution, BoundaryFlow[] boundaries)
    {
        (MeshPart part, Geometry geometry) = (flow.Problem.Part, flow.Problem.Geometry);
        var loads = new BoundaryLoad[part.Outline.BoundaryNames.Length];

        // A ring's force acts on the axis.
        BoundaryLoad At(Vec3 point, BoundaryLoad load) =>
            load with { Moment = (geometry.Whole(point) - flow.Scales.Centre).Cross(geometry.Whole(load.Force)) };
        foreach ((Face face, SurfaceResult result, _, _) in boundaries.SelectMany(boundary => boundary.Faces))
        {
            loads[face.Boundary] += At(face.Centre,
                Through(face.Normal, geometry.AreaOf(face), result.MassFlux, result.Traction, result.HeatFlux));
        }

        // The axis has a length, and no flux.
        Array.ForEach(part.Outline.Faces, face => loads[face.Boundary] += new BoundaryLoad { Length = face.Area });

        // To the solver a periodic face is an inner one, so take the mean of the fluxes in its two cells.
        Dictionary<int, Face> joined = PeriodicFaces(flow, solution.Ranks);
        Dictionary<int, PlacedCell> cells =
            solution.Fetch(part, joined.Values.SelectMany(face => new[] { face.Left, face.Right }));
        foreach (PeriodicFace side in solution.Ranks.Rank == 0 ? flow.PeriodicFaces : [])
        {
            Face face = joined[side.Face];
            BoundaryLoad load = FromMoments(cells[face.Left].Result, side.Normal, geometry.AreaOf(face) / 2)
                + FromMoments(cells[face.Right].Result, side.Normal, geometry.AreaOf(face) / 2);
            loads[side.Boundary] += At(
                side.Normal.Dot(face.Normal) > 0 ? face.Centre : face.Centre - face.Shift,
                load with { Length = face.Area });
        }

        return [.. loads.Select(load => load with
        {
            Force = geometry.Whole(load.Force),
            PressureForce = geometry.Whole(load.PressureForce),
            Facing = geometry.Whole(load.Facing),
        })];
    }

    /// <summary>On rank 0, in the whole mesh's numbers. The owner of each face's left cell sends it.</summary>
    private static Dictionary<int, Face> PeriodicFaces(Case flow, ICommunicator ranks)
    {
        MeshPart part = flow.Problem.Part;
        return ranks.GatherAll(
            from each in part.Mesh.Faces.Index()
            where each.Item.Shift != default && each.Item.Left < part.Owned
            select (part.Faces[each.Index],
                each.Item with { Left = part.Cells[each.Item.Left], Right = part.Cells[each.Item.Right] }))
            .ToDictionary();
    }

    private static BoundaryLoad Through(Vec3 normal, double area, double mass, Vec3 traction, double energy) =>
        new(area * traction, area * traction.Dot(normal) * normal, area * energy, area * mass, area, area * normal);

    private static BoundaryLoad FromMoments(CellResult cell, Vec3 normal, double area)
    {
        Conserved flux = cell.Flux(normal);
        return Through(normal, area, flux.Mass, flux.Momentum, flux.Energy);
    }
}
