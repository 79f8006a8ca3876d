using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Parallel;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>What crosses a section, or a piece of one, in the solver's units.</summary>
internal readonly record struct SectionFlow(double Mass, Vec3 Momentum, double Energy, double Area)
{
    /// <summary>Collective. Each rank cuts its own cells, and rank 0 adds them up in the mesh's order.</summary>
    public static SectionFlow Of(FlowSection section, Problem problem, Solution solution)
    {
        SectionCut cut = SectionCut.Of(section, problem);
        IEnumerable<(int Cell, SectionFlow Flow)> own =
        [
            .. cut.Terms.Select(term => (term.Cell, Through(term.Face, term.Area, problem.Mesh, solution))),
            .. cut.Pieces.Select(piece => (piece.Cell, new SectionFlow(0, default, 0, piece.Area))),
        ];
        return solution.Ranks.GatherAll(own.Select(piece => piece with { Cell = problem.Part.Cells[piece.Cell] }))
            .OrderBy(piece => piece.Cell)
            .Select(piece => piece.Flow)
            .Aggregate(default(SectionFlow), (a, b) =>
                new(a.Mass + b.Mass, a.Momentum + b.Momentum, a.Energy + b.Energy, a.Area + b.Area));
    }

    /// <summary>Across a period of one cell the scheme has no flux, and that cell's moments give it.</summary>
    private static SectionFlow Through(int index, double area, Mesh mesh, Solution solution)
    {
        Face face = mesh.Faces[index];
        FaceFlux flux = face.Left == face.Right && solution.Cells[face.Left].Flux(face.Normal) is Conserved own
            ? new(own.Mass, own.Momentum, own.Energy)
            : solution.Fluxes[index];
        return new(area * flux.Mass, area * flux.Momentum, area * flux.Energy, 0);
    }
}
