namespace Cluster.WPD.Solver;

/// <summary>
/// The Jacobian, with respect to (rho, u, v, T), of a first-order form of the Navier-Stokes flux. It couples only face
/// neighbours and is diagonally strong, which makes it a preconditioner for the full scheme.
/// </summary>
internal sealed unsafe class FirstOrderJacobian
{
    private const double Nudge = 1e-7;

    private readonly Domain domain;
    private readonly LocalMesh mesh;
    private readonly WaveFlux flux;

    // For each face, the derivatives of its flux with respect to the left and the right state.
    private readonly (Block Left, Block Right)* faces;
    private readonly Action<int, int, int> differentiate;

    public FirstOrderJacobian(Domain domain, WaveFlux flux)
    {
        this.domain = domain;
        this.flux = flux;
        mesh = domain.Mesh;
        faces = domain.Arena.Array<(Block, Block)>(mesh.Faces.Length);
        differentiate = Differentiate;

        // A halo cell's owner knows it by its own number.
        Vec4[] numbers = [.. Enumerable.Range(0, mesh.Cells).Select(cell => Vector256.Create((double)cell))];
        fixed (Vec4* values = numbers)
        {
            mesh.Subdomain.Exchange(Tags.Macroscopic, 4).Run(values);
        }

        Matrix = new BlockMatrix(domain.Ranks, [.. Enumerable.Range(0, mesh.Owned).Select(cell => mesh.LinksOf(cell).ToArray()
            .Where(link => link.Neighbour >= 0)
            .Select(link => new Coupling(mesh.Subdomain.Owners[link.Neighbour], (int)numbers[link.Neighbour][0], Math.Abs(link.Area) / mesh.Faces[link.Face].Distance))
            .ToArray())], domain.Arena);
    }

    /// <summary>The derivative of each cell's net outflow.</summary>
    public BlockMatrix Matrix { get; }

    /// <summary>The natural size of each of (rho, u, v, T).</summary>
    public static Vec4 Scale(in GasState s) => Vector256.Create(s.Density, Math.Sqrt(s.Temperature), Math.Sqrt(s.Temperature), s.Temperature);

    /// <summary>Assembles the matrix for the field on which the flux was last evaluated.</summary>
    public void Assemble()
    {
        domain.Threads.Split(mesh.Faces.Length, differentiate, Domain.ThreadedCells / 8);
        Matrix.Clear();
        for (int cell = 0, entry = 0; cell < mesh.Owned; cell++)
        {
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                ref readonly (Block Left, Block Right) face = ref faces[link.Face];
                Matrix.Diagonal[cell] += link.Area * (link.Area > 0 ? face.Left : face.Right);
                if (link.Neighbour >= 0)
                {
                    Matrix.Entries[entry++] += link.Area * (link.Area > 0 ? face.Right : face.Left);
                }
                else
                {
                    AddExtrapolation(cell, mesh.Faces[link.Face].Left, link.Area * face.Left);
                }
            }
        }
    }

    // Near the continuum a wall pins the extrapolated state and not the cell's, so the next cell's part in it matters.
    private void AddExtrapolation(int cell, in Stencil stencil, in Block derivative)
    {
        foreach (Term term in stencil.Terms)
        {
            if (term.Cell < mesh.Owned && Matrix.Entry(cell, term.Cell) is >= 0 and int entry)
            {
                Block part = flux.Field.Slopes * Math.Clamp(0.5 * (term.Backward + term.Forward), -0.5, 0) * derivative;
                Matrix.Entries[entry] += part;
                Matrix.Diagonal[cell] -= part;
            }
        }
    }

    private void Differentiate(int thread, int first, int end)
    {
        for (int face = first; face < end; face++)
        {
            faces[face] = face < mesh.InteriorFaces ? Interior(face) : (Derivative(new BoundaryFlux(flux, face), flux.Field.Faces[face].State), default);
        }
    }

    private (Block Left, Block Right) Interior(int face)
    {
        LocalFace f = mesh.Faces[face];
        GasState left = flux.Field.States[f.Left.Cell], right = flux.Field.States[f.Right.Cell], middle = flux.Field.Faces[face].State;
        double split = flux.Field.Split(face, left, right);
        Block fromLeft = Derivative(new EulerFlux(HalfRange.Of(right, -f.Normal), f.Normal, split), left);
        Block fromRight = -1 * Derivative(new EulerFlux(HalfRange.Of(left, f.Normal), -f.Normal, split), right);

        // The face state hardly upwinds slow shear and entropy waves, which Gauss-Seidel needs.
        double speed = Math.Abs(middle.SpeedAlong(f.Normal)), upwind = 0.5 * speed * Math.Exp(-speed / Math.Sqrt(middle.Temperature));
        double viscosity = flux.Horizons[face].Lag * middle.Pressure / f.Offset.Dot(f.Normal);
        Vec4 Viscous(int k) => Gradient.Of(Block.Unit(k), f.Normal).ViscousFlux(middle, f.Normal, viscosity, flux.Prandtl).Values;
        Block viscous = new(default, Viscous(1), Viscous(2), Viscous(3));
        return (fromLeft + upwind * Block.ConservedChange(left) - viscous, fromRight - upwind * Block.ConservedChange(right) + viscous);
    }

    private static Block Derivative<TFlux>(in TFlux function, in GasState at)
        where TFlux : struct, IFlux
    {
        Vec4 centre = function.Of(at).Values, steps = Nudge * Scale(at);
        Span<Vec4> columns = stackalloc Vec4[4];
        for (int k = 0; k < 4; k++)
        {
            columns[k] = (function.Of(GasState.From(at.Values + steps * Block.Unit(k))).Values - centre) / steps[k];
        }

        return new(columns[0], columns[1], columns[2], columns[3]);
    }

    private interface IFlux
    {
        Conserved Of(in GasState state);
    }

    private readonly struct EulerFlux(HalfRange other, Vec3 normal, double split) : IFlux
    {
        public Conserved Of(in GasState state) => FaceState.Between(HalfRange.Of(state, normal), other, normal, split).EulerFlux;
    }

    private readonly struct BoundaryFlux(WaveFlux flux, int face) : IFlux
    {
        public Conserved Of(in GasState state) => flux.BoundaryFlux(face, state, default, flux.Horizons[face], out _);
    }
}
