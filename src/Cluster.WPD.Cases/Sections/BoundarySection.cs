using System.Diagnostics;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys under "boundaries".</summary>
internal static class BoundarySection
{
    /// <summary>The section for each of the mesh's boundaries, in the mesh's order.</summary>
    public static CaseSection[] Match(CaseSection boundaries, MeshOutline mesh)
    {
        string found = $"The mesh's boundaries are {Spelling.List(mesh.BoundaryNames, "and")}.";
        if (mesh.BoundaryNames.GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            throw new BadInputException(
                $"The mesh's boundaries {Spelling.List([.. twins], "and")} differ only in letter case, "
                    + "which a case file ignores. Rename one.");
        }

        string[] given = boundaries.Names;
        if (given.FirstOrDefault(name => Spelling.Find(name, mesh.BoundaryNames) is null) is { } stranger)
        {
            throw boundaries.Refusal(stranger,
                $"is no boundary of the mesh.{Spelling.Hint(stranger, mesh.BoundaryNames, "boundaries.")} {found}");
        }

        return
        [
            .. mesh.BoundaryNames.Select(name =>
                boundaries.Section(
                    Spelling.Find(name, given) ?? throw boundaries.Refusal(name, $"is missing. {found}"))),
        ];
    }

    public static CaseSection[] OfType(CaseSection[] boundaries, string type) =>
        [.. boundaries.Where(boundary => boundary.Get<string>("type") == type)];

    public static BoundaryCondition[] Read(
        CaseSection[] boundaries, MeshOutline mesh, Geometry geometry, Gas gas, StateReader states, Units units)
    {
        ILookup<int, Face> faces = mesh.Faces.ToLookup(face => face.Boundary);
        BoundaryCondition[] all = [.. boundaries.Select((boundary, index) => GeometrySection.Checked(
            Read(boundary, [.. faces[index]], geometry, gas, states, units), boundary, [.. faces[index]], geometry,
            units))];
        WallSection.RequireSomeTemperature(boundaries, all);
        return all.All(side => side is Periodic or MassFlowInlet || side.IsClosed)
            && Array.FindIndex(all, side => side is MassFlowInlet) is >= 0 and int inlet
            ? throw boundaries[inlet].Refusal("massFlow", "has no way out, so the flow cannot be steady.")
            : all;
    }

    private static BoundaryCondition Read(
        CaseSection boundary, Face[] faces, Geometry geometry, Gas gas, StateReader states, Units units) =>
        boundary.Get<string>("type") switch
        {
            "wall" => WallSection.Read(boundary, faces, gas, states, units),
            "massFlow" => ReadMassFlow(boundary, faces.Sum(face => geometry.AreaOf(face)), geometry, states, units),
            "farfield" => new FarField(states.InSolverUnits(boundary, gas, units)),
            "pressure" => new PressureOpening(Pressure(boundary, units), Temperature(boundary, states, units)),
            "reservoir" => new Reservoir(Pressure(boundary, units), Temperature(boundary, states, units)),
            "periodic" => new Periodic(),
            "symmetry" => new Symmetry(),
            "axis" => new Axis(),
            "outflow" => new Outflow(),
            "vacuum" => new Vacuum(),
            var type => throw new UnreachableException($"The boundary type '{type}' has no reader."),
        };

    private static MassFlowInlet ReadMassFlow(
        CaseSection inlet, double area, Geometry geometry, StateReader states, Units units)
    {
        double unit = units.MassFlux * units.Area(geometry) * area, temperature = Temperature(inlet, states, units);
        double flux = StateReader.Scaled(inlet.Number("massFlow"), unit, inlet.PathOf("massFlow"), 1e-14, 1e6);
        double pressure = Math.Max(
            states.Initial.Density / units.Density * states.Initial.Temperature / units.Temperature,
            Math.Max(StateReader.GuessedPressure(flux, temperature), states.PumpedPressure / units.Pressure));
        return new(flux, new(pressure / temperature, 0, 0, temperature));
    }

    private static double Pressure(CaseSection boundary, Units units) =>
        StateReader.Scaled(boundary.Number("pressure"), units.Pressure, boundary.PathOf("pressure"), 1e-12, 1e12);

    public static double Temperature(CaseSection boundary, StateReader states, Units units) =>
        StateReader.Temperature(
            boundary.Get("temperature", states.Initial.Temperature), units, boundary.PathOf("temperature"));
}
