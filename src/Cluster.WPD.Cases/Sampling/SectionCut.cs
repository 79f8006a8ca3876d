using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>
/// A section as a sum over the faces of a rank's cells. In a steady flow, what crosses the section within a cell leaves
/// through that cell's faces beyond it. So the scheme's own fluxes give the flow, and conserve it as the scheme does.
/// </summary>
internal abstract class SectionCut(FlowSection section, Problem problem)
{
    /// <summary>The flow is the sum of each face's flux along its own normal, times this signed area.</summary>
    public List<(int Cell, int Face, double Area)> Terms { get; } = [];

    /// <summary>The parts of the section that lie in the gas.</summary>
    public List<(int Cell, double Area)> Pieces { get; } = [];

    public double Area => Pieces.Sum(piece => piece.Area);

    protected Mesh Mesh => problem.Part.Mesh;

    protected Geometry Geometry => problem.Geometry;

    protected CuttingPlane Knife { get; } =
        new(section.From, section.Normal, 1e-11 * (problem.Outline.Min.Length + problem.Outline.Max.Length));

    public static SectionCut Of(FlowSection section, Problem problem)
    {
        SectionCut cut =
            problem.Outline.Dimensions == 2 ? new LineCut(section, problem) : new PlaneCut(section, problem);
        for (int cell = 0; cell < problem.Part.Owned; cell++)
        {
            if (cut.Knife.Heights(cut.Mesh, cell) is ( <= 0, >= 0))
            {
                cut.Cut(cell);
            }
        }

        return cut;
    }

    /// <summary>A face in the section belongs to the cell behind it, or else to the one beyond.</summary>
    protected abstract void Cut(int cell);

    /// <summary>A wall's load is no flow, and a plate has two.</summary>
    protected bool IsClosed(in Face face) => face.IsBoundary && problem.Boundaries[face.Boundary].IsClosed;

    protected static bool HasNoCellAcross(in Face face) => face.IsBoundary || face.Shift != default;
}
