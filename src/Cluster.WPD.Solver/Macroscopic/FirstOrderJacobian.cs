namespace Cluster.WPD.Solver;

/// <summary>
/// The Jacobian, with respect to the state, of a first-order form of the Navier-Stokes flux. It couples only face
/// neighbours and is diagonally strong, which makes it a preconditioner for the full scheme.
/// </summary>
internal sealed class FirstOrderJacobian
{
    private const double Nudge = 1e-7;

    // Triangles have eddies with no jump in any face's normal speed. In gas at rest nothing would hold those, and the
    // multigrid's smoother would diverge, so their faces get this much upwinding, over the thermal speed.
    private const double TriangleShear = 0.25;

    // Inside a captured shock the multigrid's smoother can diverge on thin cells, and GMRES then finds nothing. The
    // matrix, though not the system, may then take a step of this CFL number there.
    private const double ShockCfl = 10;

    // A cell resists a flow by about this times mu / h^2. With twice as much the smoother diverges on triangles.
    private const double ViscousResistance = 3;

    // Faces that are differentiated at a time.
    private const int Batch = 1024;

    private readonly LocalMesh mesh;
    private readonly ThreadTeam threads;
    private readonly WaveFlux flux;

    // For each face of a batch, the derivatives of its flux with respect to the left and the right state. A boundary
    // face has those of its kinetic part, by the extrapolated state, and of its continuum part, by the cell's.
    private readonly (Block Left, Block Right)[] batch = new (Block, Block)[Batch];

    // Each interior face's entry in the row of its left cell, and in that of its right one.
    private readonly (int Left, int Right)[] entries;
    private readonly Action<int, int, int> differentiate;
    private int batchStart;

    public FirstOrderJacobian(LocalMesh mesh, ThreadTeam threads, WaveFlux flux)
    {
        this.mesh = mesh;
        this.threads = threads;
        this.flux = flux;
        differentiate = Differentiate;
        entries = new (int, int)[mesh.InteriorFaces];
        for (int cell = 0, entry = 0; cell < mesh.Owned; cell++)
        {
            foreach (ref readonly Link link in mesh.LinksOf(cell))
            {
                if (link.Neighbour >= 0)
                {
                    (link.Area > 0 ? ref entries[link.Face].Left : ref entries[link.Face].Right) = entry++;
                }
            }
        }

        // A halo cell's owner knows it by its own number.
        double[] numbers = [.. Enumerable.Range(0, mesh.Cells)];
        mesh.Subdomain.Exchange(Tags.Macroscopic, 1).Run<double>(numbers);
        Coupling Across(Link link) => new(
            mesh.Subdomain.Owners[link.Neighbour],
            (int)numbers[link.Neighbour],
            Math.Abs(link.Area) / mesh.Faces[link.Face].Distance);
        Coupling[] Row(int cell) => [.. mesh.LinksOf(cell).ToArray().Where(link => link.Neighbour >= 0).Select(Across)];
        Pattern = new(mesh.Ranks, mesh.Dimensions, Enumerable.Range(0, mesh.Owned).Select(Row));
    }

    public Pattern Pattern { get; }

    /// <summary>
    /// Gives a solver the derivative of each cell's net outflow, for the field on which the flux was last evaluated.
    /// </summary>
    public void Assemble(IKrylovSolver matrix, bool dampsShocks)
    {
        matrix.Clear();
        for (batchStart = 0; batchStart < mesh.Faces.Length; batchStart += Batch)
        {
            int count = Math.Min(Batch, mesh.Faces.Length - batchStart);
            threads.Split(count, differentiate, Workers.ThreadedCells / 8);
            for (int i = 0; i < count; i++)
            {
                AddFace(matrix, batchStart + i, batch[i].Left, batch[i].Right);
            }
        }

        for (int cell = 0; cell < mesh.Owned && dampsShocks; cell++)
        {
            DampShock(matrix, cell);
        }

        for (int cell = 0; cell < mesh.Rings.Length; cell++)
        {
            matrix.AddToDiagonal(cell, Block.Of(
                (Wave: flux.Hoops[cell], Ring: mesh.Rings[cell]),
                static (at, unit) => new(0, 0, -at.Wave.Change(at.Ring, unit), 0)));
        }

        for (int cell = 0; cell < mesh.Owned && flux.Settings.Gas.Rotor is { } rotor; cell++)
        {
            GasState state = flux.Field.States[cell];
            matrix.AddToDiagonal(cell, Block.Of(
                (Rotor: rotor, Rate: mesh.Volumes[cell] * state.Density * flux.Settings.Gas.ExchangeRate(state)),
                static (at, unit) =>
                    Conserved.OfExchange(-at.Rate * at.Rotor.Shortfall(unit.Temperature, unit.Rotation))));
        }
    }

    private void AddFace(IKrylovSolver matrix, int face, in Block left, in Block right)
    {
        LocalFace f = mesh.Faces[face];
        if (face >= mesh.InteriorFaces)
        {
            matrix.AddToDiagonal(f.Left.Cell, f.Area * (left + right));
            AddExtrapolation(matrix, f.Left.Cell, f.Left, f.Area * left);
            return;
        }

        if (f.Left.Cell < mesh.Owned)
        {
            matrix.AddToDiagonal(f.Left.Cell, f.Area * left);
            matrix.AddToEntry(entries[face].Left, f.Area * right);
        }

        if (f.Right.Cell < mesh.Owned)
        {
            matrix.AddToDiagonal(f.Right.Cell, -f.Area * right);
            matrix.AddToEntry(entries[face].Right, -f.Area * left);
        }
    }

    // The high power spares a long duct, whose slow modes the multigrid must keep.
    private void DampShock(IKrylovSolver matrix, int cell)
    {
        GasState[] states = flux.Field.States;
        double jump = 0;
        foreach (ref readonly Link link in mesh.LinksOf(cell))
        {
            double beyond = states[link.Neighbour < 0 ? cell : link.Neighbour].Pressure;
            jump = Math.Max(jump, FaceState.Split(states[cell].Pressure, beyond));
        }

        if (jump > 0.1)
        {
            double rate = Math.Pow(jump, 8) * PointRelaxation.SignalFlow(mesh, cell, states[cell]) / ShockCfl;
            matrix.AddToDiagonal(cell, rate * Block.ConservedChange(states[cell]));
        }
    }

    // Near the continuum a wall pins the extrapolated state and not the cell's, so the next cell's part in it matters.
    private void AddExtrapolation(IKrylovSolver matrix, int cell, in Stencil stencil, in Block derivative)
    {
        foreach (Term term in stencil.Terms)
        {
            if (term.Cell < mesh.Owned && Pattern.Entry(cell, term.Cell) is >= 0 and int entry)
            {
                Block part =
                    flux.Field.Form.Slopes * Math.Clamp(0.5 * (term.Backward + term.Forward), -0.5, 0) * derivative;
                matrix.AddToEntry(entry, part);
                matrix.AddToDiagonal(cell, -1 * part);
            }
        }
    }

    private void Differentiate(int thread, int first, int end)
    {
        for (int face = batchStart + first; face < batchStart + end; face++)
        {
            batch[face - batchStart] = face < mesh.InteriorFaces ? Interior(face) : Boundary(face);
        }
    }

    private (Block Kinetic, Block Continuum) Boundary(int face)
    {
        LocalFace f = mesh.Faces[face];
        GasState own = flux.Field.States[f.Left.Cell];
        double weight = flux.BoundaryStates[face].Weight;
        Block kinetic = weight == 1 ? default : Derivative(new KineticFlux(flux, face), flux.Field.Faces[face].State);
        Block continuum = weight == 0 ? default : Derivative(new ContinuumFlux(flux, face), own);
        if (weight > 0 && flux.Emitters.ConditionOf(face) is Opening or FarField)
        {
            continuum += Leak(own, Mobility(f, own, flux.BoundaryStates[face].Viscosity));
        }

        return ((1 - weight) * kinetic, weight * continuum);
    }

    // The continuum's flux damps a jump of speed too little for Gauss-Seidel. So in the matrix, as in Rhie and Chow's
    // method, a jump of pressure drives the flow that viscosity and inertia would let through. This is that speed.
    private double Mobility(LocalFace face, in GasState state, double viscosity)
    {
        double size = Math.Min(mesh.Sizes[face.Left.Cell], mesh.Sizes[face.Across]);
        double resistance = ViscousResistance * viscosity * face.Offset.Dot(face.Normal) / (size * size)
            + 2 * state.Density * state.Velocity.Length;
        return Math.Max(0, 1 / resistance - 1 / FaceState.Impedance(state.Pressure, state.Temperature));
    }

    private static Block Leak(in GasState carried, double mobility) => Block.Of(
        mobility * (carried.Conserved + new Conserved(0, 0, 0, carried.Pressure)),
        static (flux, unit) => unit.Pressure * flux);

    private (Block Left, Block Right) Interior(int face)
    {
        LocalFace f = mesh.Faces[face];
        GasState left = flux.Field.States[f.Left.Cell], right = flux.Field.States[f.Right.Cell];
        GasState middle = flux.Field.Faces[face].State;
        double split = flux.Field.Split(face, left, right);

        // The flux is differentiated without its upwinding, which is added below in a form that is diagonally strong.
        FaceRegime regime = flux.Field.Regimes[face];
        FaceRegime central = regime with { DiffusionSpeed = double.PositiveInfinity };
        Block fromLeft = Derivative(new EulerFlux(right, f.Normal, central, split), left);
        Block fromRight = -1 * Derivative(new EulerFlux(left, -f.Normal, central, split), right);
        if (regime.Continuum > 0)
        {
            double mobility = regime.Continuum * Mobility(f, middle, flux.Horizons[face].Lag * middle.Pressure);
            fromLeft += Leak(middle, mobility);
            fromRight -= Leak(middle, mobility);
        }

        // Gauss-Seidel needs slow shear and entropy waves upwinded.
        double speed = Math.Abs(middle.SpeedAlong(f.Normal));
        double upwind = 0.5 * speed * Math.Exp(-speed / Math.Sqrt(middle.Temperature));
        upwind += f.JoinsTriangles ? (1 - regime.Continuum) * TriangleShear * Math.Sqrt(middle.Temperature) : 0;
        double viscosity = flux.Horizons[face].Lag * middle.Pressure / f.Offset.Dot(f.Normal);
        Block viscous = Block.Of((middle, f.Normal, viscosity, flux.Settings.HeatRates), static (at, unit) =>
            Gradient.Of(unit, at.Normal).ViscousFlux(at.middle, at.Normal, at.viscosity, at.HeatRates));
        return (
            fromLeft + upwind * Block.ConservedChange(left) - viscous,
            fromRight - upwind * Block.ConservedChange(right) + viscous);
    }

    private Block Derivative<TFlux>(in TFlux function, in GasState at)
        where TFlux : struct, IFlux
    {
        Fields centre = function.Of(at).Values, steps = Nudge * at.Scale;
        Block columns = default;
        for (int k = 0; k < flux.Settings.Gas.FieldCount; k++)
        {
            if (k == Fields.RotationField && flux.Settings.Gas.Rotor is null)
            {
                continue;
            }

            columns[k] = (function.Of(at.After(steps * Fields.Unit(k))).Values - centre) / steps[k];
        }

        return columns;
    }

    private interface IFlux
    {
        Conserved Of(in GasState state);
    }

    private readonly struct EulerFlux(GasState other, Vec3 normal, FaceRegime regime, double split) : IFlux
    {
        public Conserved Of(in GasState state) => FaceState.Between(state, other, normal, regime, split).EulerFlux;
    }

    private readonly struct KineticFlux(WaveFlux flux, int face) : IFlux
    {
        public Conserved Of(in GasState state) => flux.KineticFlux(face, state, default, flux.Horizons[face], out _);
    }

    private readonly struct ContinuumFlux(WaveFlux flux, int face) : IFlux
    {
        public Conserved Of(in GasState state) => flux.BoundaryStates.FirstOrderFlux(face, state);
    }
}
