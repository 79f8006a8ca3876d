using System.Text.Json.Nodes;
using Cluster.WPD.Cases;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>
/// Finds the units of a checkpoint's numbers. In SI they follow from defaults, which a release may choose anew.
/// </summary>
internal static class StoredUnits
{
    /// <summary>Null if the checkpoint is of other cells, both in the user's units and in the solver's.</summary>
    public static Units? Of(CheckpointHeader header, Case flow)
    {
        MeshOutline outline = flow.Problem.Outline;
        if (header.Cells != outline.CellCount)
        {
            return null;
        }

        Lazy<Mesh> whole = new(() => flow.Whole().Problem.Mesh);
        bool Fits(Units units) => units.Length != flow.Units.Length
            && whole.Value.Scaled(flow.Units.Length / units.Length).HasCellsOf(header.MeshIdentity);
        Units[] candidates = header.Units is { } recorded
            ? [HeaderNumbers.ToUnits(recorded)]
            : Unrecorded(header.CaseJson, flow, whole);
        return MeshIdentity.CellsIn(header.MeshIdentity) == MeshIdentity.CellsIn(outline.Identity)
            ? candidates[0]
            : candidates.FirstOrDefault(Fits);
    }

    /// <summary>Release 0.1.0 stored no units. These are its rules, with each length that it may have taken.</summary>
    private static Units[] Unrecorded(string json, Case flow, Lazy<Mesh> whole)
    {
        JsonObject stored = JsonNode.Parse(json)!.AsObject();
        if (GasSection.ReadMolecule(new(stored, CaseKeys.Root, "")) is not { } molecule)
        {
            return [Units.Paper];
        }

        JsonNode[] boundaries = [.. stored["boundaries"]?.AsObject().Select(boundary => boundary.Value!) ?? []];
        GasState state =
            boundaries.Where(boundary => stored["shock"] is null && (string?)boundary["type"] == "farfield")
            .DefaultIfEmpty(stored["initial"]!)
            .Select(block => State(block, molecule))
            .MaxBy(candidate => candidate.Velocity.Length);

        // That release saw no wall between two cells.
        Mesh mesh = whole.Value;
        HashSet<int> plates = [.. mesh.Plates.Sides.Select(side => mesh.CellFaces[side])];
        Vec3[] walls =
        [
            .. from face in mesh.Faces.Where((_, index) => !plates.Contains(index))
               where face.IsBoundary && flow.Problem.Boundaries[face.Boundary] is Solver.Wall
               from side in (double[])[-0.5, 0.5]
               select face.Centre + side * face.Area * face.Normal.Turned(),
        ];
        IEnumerable<double> widths = ((Vec3[][])[mesh.Points, walls]).Where(points => points.Length > 0)
            .Select(points => Plane.Bounds(points))
            .SelectMany(bounds => (double[])[bounds.Max.X - bounds.Min.X, bounds.Max.Y - bounds.Min.Y]);
        double?[] lengths =
        [
            (double?)stored["reference"]?["length"], flow.Units.Length, (double?)stored["mesh"]?["radius"],
            molecule.MeanFreePath(state.Density, state.Temperature),
            .. widths.Select(width => width * flow.Units.Length),
        ];
        return [.. from length in lengths where length > 0 select Units.Si(molecule.GasConstant, state, length.Value)];
    }

    private static GasState State(JsonNode block, Molecule molecule)
    {
        double temperature = (double)block["temperature"]!;
        double density = (double?)block["density"] ?? (double?)block["numberDensity"] * molecule.Mass
            ?? (double)block["pressure"]! / (molecule.GasConstant * temperature);
        return new(density, (double)block["velocity"]![0]!, (double)block["velocity"]![1]!, temperature);
    }
}
