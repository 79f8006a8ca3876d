namespace Cluster.WPD.Solver.Tests;

/// <summary>Coarse twins of the shipped flows.</summary>
internal static class Flows
{
    public const double MachFive = 4.564355;

    public static readonly GasState Rest = new(1, 0, 0, 0.5), FreeStream = new(1, MachFive, 0, 0.5);

    public static Gas Argon(double knudsen) => Gas.FromKnudsen(0.81, knudsen);

    public static Gas Rotating(this Gas gas, int degrees = 2, double collisionNumber = 3) =>
        gas with { Rotor = Rotor.Of(degrees, collisionNumber) };

    public static VelocityBox Nodes(int x, int y, int z, double extent = 5) => new(x, y, z, extent, extent, extent);

    public static VelocityBox Whole(int nodes, double extent = 4) =>
        Nodes(nodes, nodes, nodes, extent) with { IsFolded = false };

    public static Wall Wall(double speed = 0, double temperature = 0.5, double accommodation = 1) =>
        new(_ => temperature, new(speed, 0), accommodation);

    public static Problem On(Mesh mesh, Gas gas, Func<string, BoundaryCondition> boundary) => new()
    {
        Gas = gas,
        Mesh = mesh.BoundaryNames.Where(name => boundary(name) is Periodic).ToArray() is [_, ..] periodic
            ? PeriodicPairs.Join(mesh, periodic)
            : mesh,
        Geometry = mesh.Dimensions == 3 ? Geometry.Spatial : Geometry.Planar,
        Velocity = mesh.Dimensions == 3 ? Whole(10) : Nodes(16, 16, 12),
        Boundaries = [.. mesh.BoundaryNames.Select(boundary)],
    };

    public static Problem Channel(
        Gas gas, BoundaryCondition bottom, BoundaryCondition top,
        int cells = 20,
        double stretch = 0
    ) => On(BoxMesh.Create(1, cells, default, new(1, 1), 0, stretch), gas, name => name == "top" ? top
            : name == "bottom" ? bottom
            : new Periodic());

    /// <summary>The walls move at +-<paramref name="speed"/>.</summary>
    public static Problem Couette(Gas gas, double speed, int cells = 20, double stretch = 0) =>
        Channel(gas, Wall(-speed), Wall(speed), cells, stretch);

    public static Problem Cavity(Gas gas, double lid, int cells = 10, double stretch = 0) =>
        On(BoxMesh.Create(cells, cells, default, new(1, 1), stretch, stretch), gas, name =>
            Wall(name == "top" ? lid : 0));

    public static Problem Body(Mesh mesh, double knudsen) =>
        On(mesh, Argon(knudsen), name => name == "body" ? Wall() : new FarField(FreeStream))
        with
        { Initial = FreeStream, Velocity = new(24, 24, 16, 10, 10, 8) };

    public static Problem Shock(Gas gas, double mach, int cells, VelocityBox velocity, bool triangles = false)
    {
        NormalShock shock = new(gas, mach, 1, 0.5, 0);
        Mesh mesh = triangles
            ? Triangles(cells, 3, new(-15, 0), new(15, 90.0 / cells))
            : BoxMesh.Create(cells, 1, new(-15, 0), new(15, 1));
        return On(mesh, gas, name => name switch
        {
            "left" => shock.Inlet,
            "right" => shock.Outlet,
            _ => triangles ? new Symmetry() : new Periodic(),
        }) with
        { Initial = shock.Upstream, Shock = shock, Velocity = velocity };
    }

    /// <summary>The upper half of a duct along x, from "left" to "right", whose cells thin towards its "top".</summary>
    public static Mesh Duct(int nx, int ny, double length, Func<double, double> height, bool triangles)
    {
        int row = nx + 1;
        Vec3 Point(int p) =>
            new(length * (p % row) / nx, height(length * (p % row) / nx) * double.SinPi(p / row / (2.0 * ny)));
        MeshBuilder builder = new([.. Enumerable.Range(0, row * (ny + 1)).Select(Point)]);
        foreach (int p in Enumerable.Range(0, nx * ny).Select(cell => cell + cell / nx))
        {
            if (triangles)
            {
                builder.AddCell(p, p + 1, p + row + p % 2);
                builder.AddCell(p + 1 - p % 2, p + row + 1, p + row);
            }
            else
            {
                builder.AddCell(p, p + 1, p + row + 1, p + row);
            }
        }

        return WithSides(builder, nx, ny);
    }

    public static Problem Passage(Mesh duct, double knudsen, BoundaryCondition inlet, BoundaryCondition outlet) =>
        On(duct, Argon(knudsen), name => name switch
        {
            "left" => inlet,
            "right" => outlet,
            "top" => Wall(),
            _ => new Symmetry(),
        }) with
        { Collision = CollisionModel.Shakhov, Velocity = new(20, 20, 12, 4.5, 4.5, 4) };

    /// <summary>A rotation that leaves no face of a box along an axis.</summary>
    public static Vec3 Askew(Vec3 p) =>
        new Vec3(2 * p.X - p.Y + 2 * p.Z, 2 * p.X + 2 * p.Y - p.Z, 2 * p.Y + 2 * p.Z - p.X) / 3;

    public static Mesh Triangles(int n) => Triangles(n, n, default, new(1, 1));

    /// <summary>A box of triangles whose inner points are shaken by up to a fifth of a cell.</summary>
    public static Mesh Triangles(int nx, int ny, Vec3 min, Vec3 max)
    {
        Random noise = new(nx);
        double Shaken(int i, int n, double from, double to) =>
            double.Lerp(from, to, (i + (i % n == 0 ? 0 : 0.4 * (noise.NextDouble() - 0.5))) / n);
        int row = nx + 1;
        MeshBuilder builder = new([
            .. Enumerable
                .Range(0, row * (ny + 1))
                .Select(p => new Vec3(Shaken(p % row, nx, min.X, max.X), Shaken(p / row, ny, min.Y, max.Y))),
        ]);
        foreach (int p in Enumerable.Range(0, nx * ny).Select(cell => cell + cell / nx))
        {
            builder.AddCell(p, p + 1, p + row + 1);
            builder.AddCell(p, p + row + 1, p + row);
        }

        return WithSides(builder, nx, ny);
    }

    public static Problem Using(this Problem problem, CollisionModel model) => problem with { Collision = model };

    public static Problem Using(this Problem problem, Scheme scheme, Iteration iteration = Iteration.Accelerated) =>
        problem with { Solver = problem.Solver with { Scheme = scheme, Iteration = iteration } };

    /// <summary>About the x axis, on the stretched grid that a case would get.</summary>
    public static Problem Revolved(this Problem problem)
    {
        problem = problem with { Geometry = Geometry.Axisymmetric, Mesh = Geometry.Axisymmetric.Centred(problem.Mesh) };
        return problem with { Velocity = new GridPlan(problem).Build() };
    }

    public static Problem Within(this Problem problem, double tolerance) =>
        problem with { Solver = problem.Solver with { Tolerance = tolerance, ParticleTolerance = 1e3 * tolerance } };

    private static Mesh WithSides(MeshBuilder builder, int nx, int ny)
    {
        builder.AddBoundaryLine("bottom", nx, i => i);
        builder.AddBoundaryLine("top", nx, i => ny * (nx + 1) + i);
        builder.AddBoundaryLine("left", ny, i => i * (nx + 1));
        builder.AddBoundaryLine("right", ny, i => i * (nx + 1) + nx);
        return builder.Build();
    }
}
