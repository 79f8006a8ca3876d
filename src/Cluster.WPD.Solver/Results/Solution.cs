namespace Cluster.WPD.Solver;

/// <summary>A cell's moments. The stress is the deviatoric part of the pressure tensor.</summary>
internal readonly record struct CellResult(GasState State, Symmetric Stress, Vec3 HeatFlux, Vec3 Vorticity)
{
    /// <summary>The flux that these moments make along a normal.</summary>
    public Conserved Flux(Vec3 n)
    {
        Vec3 stress = Stress * n;
        return State.EulerFlux(n) + new Conserved(0, stress, stress.Dot(State.Velocity) + n.Dot(HeatFlux));
    }
}

/// <summary>What crosses a boundary face, per unit area, out of the gas.</summary>
/// <param name="Face">The face's number in the whole mesh.</param>
/// <param name="MassFlux">Out through the face.</param>
/// <param name="Traction">The momentum flux: the force by the gas.</param>
/// <param name="HeatFlux">The energy flux, less the work done on a moving wall.</param>
/// <param name="Temperature">That of the molecules that it emits.</param>
internal readonly record struct SurfaceResult(
    int Face, double MassFlux, Vec3 Traction, double HeatFlux, double Temperature = 0);

/// <summary>The scheme's flux through a face, per unit area and along its normal.</summary>
internal readonly record struct FaceFlux(double Mass, Vec3 Momentum, double Energy);

/// <summary>One rank's part of the macroscopic answer.</summary>
/// <param name="Cells">Its own cells.</param>
/// <param name="Surface">Their boundary faces, but for those on the axis.</param>
internal sealed record Solution(CellResult[] Cells, SurfaceResult[] Surface)
{
    /// <summary>All who hold a part.</summary>
    public ICommunicator Ranks { get; init; } = new SerialCommunicator();

    /// <summary>
    /// By the part's faces. Only those of its own cells have one, and neither the axis nor a face that joins a cell to
    /// itself.
    /// </summary>
    public FaceFlux[] Fluxes { get; init; } = [];
}
