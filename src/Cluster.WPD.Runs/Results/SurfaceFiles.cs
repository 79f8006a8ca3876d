using System.Text.Json;
using Cluster.WPD.Cases;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>surface.csv and surface.h5: the loads on each boundary face, in the user's units.</summary>
internal static class SurfaceFiles
{
    /// <summary>Call on one rank, with all faces in the order of their rows.</summary>
    public static void Write(string folder, Case flow, FaceFlow[] faces)
    {
        (MeshOutline outline, Units units) = (flow.Problem.Outline, flow.Units);
        bool isPlanar = outline.Dimensions == 2;
        Vec3 Centre(FaceFlow f) => units.Length * f.Face.Centre;
        Vec3 Shear(FaceFlow f) => units.Pressure * f.Flux.Traction.Across(f.Face.Normal);
        Load[] Components(string prefix, Func<FaceFlow, Vec3> of) => isPlanar ? [] :
            [.. "XYZ".Select((name, axis) => new Load(prefix + name, f => of(f).Along(axis)))];

        Load[] loads =
        [
            isPlanar
                ? new("length", f => f.Face.Area * units.Length)
                : new("area", f => f.Face.Area * units.Area(flow.Problem.Geometry)),
            new("pressure", f => f.Flux.Traction.Dot(f.Face.Normal) * units.Pressure),
            new("shear", f =>
                isPlanar ? f.Flux.Traction.Dot(f.Face.Normal.Turned()) * units.Pressure : Shear(f).Length),
            new("heatFlux", f => f.Flux.HeatFlux * units.HeatFlux),
            .. flow.Problem.Boundaries.Any(boundary => boundary.FindsTemperature)
                ? [new("temperature", f => f.Flux.Temperature * units.Temperature)]
                : (Load[])[],
        ];
        Load[] listed =
        [
            .. ResultFiles.Axes[..outline.Dimensions].Select((x, axis) => new Load(x, f => Centre(f).Along(axis))),
            .. loads, .. Components("shear", Shear), .. Components("normal", f => f.Face.Normal),
        ];
        CsvTable.Write(Path.Combine(folder, ResultFiles.Surface), ["boundary", .. listed.Select(load => load.Name)],
            faces.Select(f => new CsvRow(outline.BoundaryNames[f.Face.Boundary], [.. listed.Select(l => l.Of(f))])));
        if (faces.Length == 0)
        {
            return;
        }

        GridShare grid = GridShare.Whole(
            flow.Name, outline.Dimensions - 1, Array.ConvertAll(outline.Points, point => units.Length * point),
            Array.ConvertAll(faces, f => outline.Corners[f.InOutline].ToArray()),
            [
                GridColumn.Scalar("boundary", row => faces[row].Face.Boundary),
                .. loads.Select(load => GridColumn.Scalar(load.Name, row => load.Of(faces[row]))),
                GridColumn.Scalar("massFlux", row => faces[row].Flux.MassFlux * units.MassFlux),
                GridColumn.Vector("shearStress", row => Shear(faces[row])),
                GridColumn.Vector("normal", row => faces[row].Face.Normal),
                GridColumn.Vector("centres", row => Centre(faces[row])) with { IsShown = false },
            ]);
        GridWriter.Write(Path.Combine(folder, ResultFiles.SurfaceFields), grid with
        {
            Annotate = file => file.WriteText("boundaryNames", JsonSerializer.Serialize(outline.BoundaryNames)),
        });
    }

    private sealed record Load(string Name, Func<FaceFlow, double> Of);
}
