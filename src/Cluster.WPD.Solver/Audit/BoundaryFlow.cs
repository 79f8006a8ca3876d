namespace Cluster.WPD.Solver;

/// <summary>A boundary face, what crosses it, and the gas in its cell, whose centre is this far from it.</summary>
internal readonly record struct FaceFlow(Face Face, SurfaceResult Flux, GasState Gas, double Distance)
{
    /// <summary>The face's place in the mesh's outline.</summary>
    public int InOutline { get; init; }

    /// <summary>The part of the cell's heat flux that runs along the face.</summary>
    public Vec3 HeatAlong { get; init; }

    /// <summary>From the face's centre to the cell's.</summary>
    public Vec3 Offset { get; init; }
}

/// <summary>The answer along one boundary.</summary>
internal sealed record BoundaryFlow(
    string Name, BoundaryCondition Condition, FaceFlow[] Faces, Gas Gas, Geometry Geometry, Units Units,
    Breadths Breadths)
{
    /// <summary>A flow is in proportion to the pressure upstream, and depends much less on that downstream.</summary>
    public const double InletTolerance = 0.05, OutletTolerance = 0.25;

    public const string OrMove = "or move the boundary to where the gas is slower";

    public double Length => Breadths.OfArea(Faces.Sum(face => face.Face.Area));

    /// <summary>Out of the gas.</summary>
    public double MassFlow => Total(face => face.Flux.MassFlux);

    public double Mach => Mean(face => Gas.Mach(face.Gas));

    public double StagnationPressure => Mean(face => Gas.StagnationPressure(face.Gas));

    /// <summary>Collective. Gives rank 0 every boundary that has faces, and the others none.</summary>
    public static BoundaryFlow[] Of(Problem problem, Solution solution)
    {
        (MeshOutline outline, Breadths breadths) = (problem.Outline, problem.Breadths);
        FaceFlow Own(SurfaceResult flux)
        {
            int index = Array.BinarySearch(outline.FaceNumbers, flux.Face);
            Face face = outline.Faces[index];
            PlacedCell cell = solution.Placed(problem.Part, problem.Part.OwnCell(face.Left));
            double distance = (face.Centre - cell.Centre).Dot(face.Normal);
            return new(face, flux, cell.Result.State, distance)
            {
                InOutline = index,
                HeatAlong = cell.Result.HeatFlux.Across(face.Normal),
                Offset = cell.Centre - face.Centre,
            };
        }

        return
        [
            .. from flow in solution.Ranks.GatherAll(solution.Surface.Select(Own))
               orderby flow.Face.Boundary, flow.InOutline
               group flow by flow.Face.Boundary into faces
               select new BoundaryFlow(outline.BoundaryNames[faces.Key], problem.Boundaries[faces.Key], [.. faces],
                   problem.Gas, problem.Geometry, problem.Units, breadths),
        ];
    }

    public BoundaryFlow Where(Func<FaceFlow, bool> chosen) => this with { Faces = [.. Faces.Where(chosen)] };

    public double Total(Func<FaceFlow, double> perArea) => Faces.Sum(f => Geometry.AreaOf(f.Face) * perArea(f));

    public double Mean(Func<FaceFlow, double> value) => Total(value) / Total(_ => 1);

    /// <summary>One if a state is a continuum on this boundary's length, and zero for free molecules.</summary>
    public double Denseness(in GasState state) => Opening.DriftShare(Opening.Paths(Gas, state, Length));

    public string Holds(double held, double asked) => $"The gas at '{Name}' has a pressure of "
        + $"{Units.PressureText(held)}, and not the {Units.PressureText(asked)} that the case gives.";
}
