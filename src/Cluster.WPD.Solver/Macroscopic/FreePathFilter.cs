using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>
/// Spreads an imbalance over about a free path, and keeps its total. Finer detail is the transport step's to remove:
/// the Navier-Stokes equations would answer it with a pressure that overshoots, and the iteration would diverge.
/// </summary>
internal sealed class FreePathFilter
{
    private const double Reach = 0.7;
    private const int Cycles = 2;

    private readonly LocalMesh mesh;
    private readonly Gas gas;
    private readonly BlockMatrix<ScalarBlock, Fields> matrix;
    private readonly Multigrid<ScalarBlock, Fields> multigrid;
    private readonly Fields[] perMass, residual, correction;

    /// <summary><paramref name="pattern"/> lists each owned cell's interior faces in order.</summary>
    public FreePathFilter(LocalMesh mesh, Gas gas, Pattern pattern)
    {
        this.mesh = mesh;
        this.gas = gas;
        matrix = new(pattern);
        multigrid = Multigrid<ScalarBlock, Fields>.Of(matrix);
        perMass = new Fields[pattern.Length];
        residual = new Fields[pattern.Length];
        correction = new Fields[pattern.Length];
    }

    /// <summary>Solves rho x - div(rho (Reach lambda)^2 grad x) = imbalance, and replaces that by rho x.</summary>
    public void Apply(MacroField field, Span<Conserved> imbalance)
    {
        Assemble(field);
        multigrid.Factorise();
        Span<Fields> right = MemoryMarshal.Cast<Conserved, Fields>(imbalance);
        multigrid.Apply(right, perMass);
        for (int cycle = 1; cycle < Cycles; cycle++)
        {
            matrix.Residual(right, perMass, residual);
            multigrid.Apply(residual, correction);
            for (int cell = 0; cell < mesh.Owned; cell++)
            {
                perMass[cell] += correction[cell];
            }
        }

        for (int cell = 0; cell < mesh.Owned; cell++)
        {
            right[cell] = field.States[cell].Density * mesh.Volumes[cell] * perMass[cell];
        }
    }

    private void Assemble(MacroField field)
    {
        for (int cell = 0, entry = 0; cell < mesh.Owned; cell++)
        {
            double diagonal = field.States[cell].Density * mesh.Volumes[cell];
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                if (link.Neighbour >= 0)
                {
                    GasState face = field.Faces[link.Face].State;
                    double path = gas.FreePath(face), reach = Reach * path * Rarefaction.Confinement(path / mesh.Width);
                    reach *= 1 - field.Regimes[link.Face].Continuum;
                    double conductance = Math.Abs(link.Area) / mesh.Faces[link.Face].Distance;
                    double coupling = face.Density * reach * reach * conductance;
                    matrix.Entries[entry++] = new(-coupling);
                    diagonal += coupling;
                }
            }

            matrix.Diagonal[cell] = new(diagonal);
        }
    }
}
