using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>A plane through a volume mesh.</summary>
internal sealed class PlaneCut(FlowSection section, Problem problem) : SectionCut(section, problem)
{
    protected override void Cut(int cell)
    {
        bool reachesBehind = Knife.Heights(Mesh, cell).Least < 0;
        for (int slot = 0; slot < Mesh.FacesOf(cell).Length; slot++)
        {
            int index = Mesh.FacesOf(cell)[slot];
            (Face face, Corners corners) = (Mesh.Faces[index], Mesh.CornersOf(cell, slot));
            bool liesInIt = corners.All(corner => Knife.Height(Mesh.Points[corner]) == 0);
            if (liesInIt ? !IsClosed(face) && (reachesBehind || HasNoCellAcross(face)) : reachesBehind)
            {
                Vec3 area = (reachesBehind ? 1 : -1) * Knife.AreaBeyond(new(Mesh.Points, corners));
                Terms.Add((cell, index, area.Dot(face.Normal)));
                Pieces.Add((cell, area.Dot(Knife.Normal)));
            }
        }
    }
}
