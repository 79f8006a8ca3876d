using Cluster.WPD.Linear;
using Cluster.WPD.Meshes.Tests;
using static Cluster.WPD.Solver.Tests.Flows;

namespace Cluster.WPD.Solver.Tests;

/// <summary>Flows on volume meshes, against planar ones and exact states.</summary>
public sealed class VolumeTests
{
    [Theory]
    [InlineData(nameof(Scheme.Wp), nameof(CollisionModel.Boltzmann), false, false, false)]
    [InlineData(nameof(Scheme.Wp), nameof(CollisionModel.Boltzmann), true, false, true)]
    [InlineData(nameof(Scheme.Wp), nameof(CollisionModel.Shakhov), true, true, false)]
    [InlineData(nameof(Scheme.Cis), nameof(CollisionModel.Bgk), false, false, false)]
    [InlineData(nameof(Scheme.Ns), nameof(CollisionModel.Shakhov), true, true, true)]
    public void A_planar_flow_extruded_by_one_cell_gives_the_planar_answer(
        string scheme, string model, bool mirrored, bool triangles, bool rotates)
    {
        Mesh plane = triangles ? Triangles(3) : BoxMesh.Create(4, 4, default, new(1, 1));
        Problem Cavity(Mesh mesh)
        {
            Gas gas = Argon(scheme == nameof(Scheme.Ns) ? 0.02 : 0.5);
            Problem problem = On(mesh, rotates ? gas.Rotating() : gas, name => name switch
            {
                "top" => Wall(0.3, 0.6),
                "left" => Wall(accommodation: 0.7) with { NormalAccommodation = 0.5 },
                "right" or "bottom" => Wall(accommodation: 0.9),
                _ => mirrored ? new Symmetry() : new Periodic(),
            }).Using(Enum.Parse<CollisionModel>(model)).Using(Enum.Parse<Scheme>(scheme));
            return problem with { Velocity = Nodes(10, 10, 10, 4) with { IsFolded = mesh.Dimensions == 2 } };
        }

        Answer planar = Answer.To(Cavity(plane)), extruded = Answer.To(Cavity(Extruded(plane, 0.37, p => p)));

        Assert.InRange(extruded.Distance(planar), 0, 1e-6);
        Assert.Equal(1, extruded.Drag("top") / (0.37 * planar.Drag("top")), 1e-5);
    }

    [Theory]
    [InlineData(nameof(Scheme.Wp), 0.3, false)]
    [InlineData(nameof(Scheme.Wp), 0.01, true)]
    [InlineData(nameof(Scheme.Ns), 0.01, false)]
    public void A_flow_does_not_depend_on_which_axis_is_z(string scheme, double knudsen, bool rotates)
    {
        Mesh plane = BoxMesh.Create(5, 4, default, new(1, 1));
        GasState[] Turned(Func<Vec3, Vec3> turn, Func<Vec3, Vec3> back)
        {
            Problem problem = On(
                Extruded(plane, 0.2, turn), rotates ? Argon(knudsen).Rotating() : Argon(knudsen), name => name switch
                {
                    "left" => new Reservoir(0.6, 0.55),
                    "right" => new PressureOpening(0.5, 0.5),
                    "top" => new Wall(_ => 0.6, turn(new(0.2, 0)), 0.8),
                    _ => new Symmetry(),
                }).Using(CollisionModel.Shakhov).Using(Enum.Parse<Scheme>(scheme));
            return [.. Answer.To(problem).States.Select(state => state.Moving(back(state.Velocity)))];
        }

        static Vec3 Once(Vec3 p) => new(p.Z, p.X, p.Y);
        static Vec3 Twice(Vec3 p) => Once(Once(p));
        GasState[] upright = Turned(p => p, p => p);

        Assert.All([.. upright.Zip(Turned(Once, Twice)), .. upright.Zip(Turned(Twice, Once))], pair =>
            Assert.InRange((pair.First.Values - pair.Second.Values).Abs().Largest, 0, 1e-6));
    }

    [Theory]
    [InlineData(1, nameof(Iteration.Accelerated))]
    [InlineData(1e-3, nameof(Iteration.Accelerated))]
    [InlineData(0.05, nameof(Iteration.Published))]
    public void A_gas_at_rest_stays_so_on_tetrahedra_and_warped_cells(double knudsen, string iteration)
    {
        Problem problem = On(Solids.Cube(2, 5).Moved(Askew).Build(), Argon(knudsen), _ => Wall())
            .Using(CollisionModel.Shakhov).Using(Scheme.Wp, Enum.Parse<Iteration>(iteration)).Within(0);
        using Simulation run = Answer.Start(problem);

        Assert.DoesNotContain(run.Steps(6), progress => progress.Status == Status.Diverged);

        Assert.All(run.Flow.States, state => Assert.InRange((state.Values - Rest.Values).Abs().Largest, 0, 1e-6));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-3)]
    public void A_uniform_stream_crosses_cells_of_every_shape_unchanged(double knudsen)
    {
        GasState stream = new(1, new Vec3(0.4, -0.3, 0.7), 0.5);
        Problem problem = On(Solids.Cube(2, 3).Build(), Argon(knudsen), _ => new FarField(stream))
            .Using(CollisionModel.Shakhov);

        Answer answer = Answer.To(problem with { Initial = stream, Velocity = Whole(16, 5.6) });

        Assert.All(answer.States, state => Assert.InRange((state.Values - stream.Values).Abs().Largest, 0, 1e-8));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1e4)]
    public void Among_slivers_no_mode_grows_and_the_response_takes_few_steps(double knudsen)
    {
        using Simulation run = Answer.Start(Satellite(knudsen));

        Progress[] steps = [.. run.Steps(32)];

        Tally tally = run.Space.Mesh.Ranks.Tally;
        Assert.All(steps, step => Assert.Null(step.Notice));
        Assert.InRange(steps[^1].ParticleResidual, 0, 3e-3);
        Assert.InRange(tally[Counter.LinearIterations] / tally[Counter.LinearSolves], 1, 0.75 * Gmres<Fields>.Restart);
    }

    [Fact]
    public void The_widest_stencils_do_not_depend_on_the_ranks()
    {
        Problem problem = Satellite(0.05).Using(Scheme.Ns).Within(1e-9);

        Assert.InRange(Answer.To(problem, ranks: 9).Distance(Answer.To(problem)), 0, 1e-7);
    }

    private static Problem Satellite(double knudsen)
    {
        GasState stream = new(1, 0.6, 0, 0.5);
        Mesh mesh = MeshFile.Read(Path.Combine(AppContext.BaseDirectory, "satellite.msh"), 1, new(["panels"], []));
        return On(mesh, Argon(knudsen), name =>
                name == "farfield" ? new FarField(stream) : name == "symmetry" ? new Symmetry() : Wall())
            .Using(CollisionModel.Shakhov) with
        { Initial = stream, Velocity = Whole(8, 3.4) };
    }

    private static Mesh Extruded(Mesh plane, double depth, Func<Vec3, Vec3> turn)
    {
        int count = plane.Points.Length;
        MeshBuilder builder =
            new([.. plane.Points.Concat(plane.Points.Select(p => p with { Z = depth })).Select(turn)], 3);
        for (int cell = 0; cell < plane.CellCount; cell++)
        {
            int[] back = [.. plane.PointsOf(cell)], front = [.. back.Select(point => point + count)];
            builder.AddCell([.. back, .. front]);
            builder.AddBoundaryFace("back", back);
            builder.AddBoundaryFace("front", front);
        }

        foreach ((int index, Face face) in plane.Faces.Index().Where(face => face.Item.IsBoundary))
        {
            int[] ends = plane.EndsOf(index);
            builder.AddBoundaryFace(
                plane.BoundaryNames[face.Boundary], [ends[0], ends[1], ends[1] + count, ends[0] + count]);
        }

        return builder.Build(plane.HasLines);
    }
}
