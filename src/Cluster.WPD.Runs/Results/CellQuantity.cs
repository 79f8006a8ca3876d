using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;
using Cluster.WPD.Storage;

namespace Cluster.WPD.Runs;

/// <summary>A quantity that every cell has.</summary>
/// <param name="Name">Its column in the result files.</param>
/// <param name="Of">Its value in the solver's units.</param>
/// <param name="Unit">The factor to the user's units.</param>
internal sealed record CellQuantity(string Name, Func<CellResult, double> Of, double Unit)
{
    public bool IsPositive =>
        Name is "density" or "pressure" || Name.EndsWith("temperature", StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns of cells.csv after the place.</summary>
    public static CellQuantity[] Moments(Problem problem) =>
        Named(problem, CellColumns.Moments(problem.Outline.Dimensions, problem.Gas.Rotor is not null));

    public static CellQuantity[] All(Problem problem) =>
        [.. Moments(problem), .. Named(problem, CellColumns.Vorticity(problem.Outline.Dimensions))];

    public double InUserUnits(CellResult cell) => Of(cell) * Unit;

    private static CellQuantity[] Named(Problem problem, string[] names)
    {
        (Gas gas, Units units) = (problem.Gas, problem.Units);

        // The pressure is that of the whole energy's temperature, so the stress holds the bulk viscosity's part.
        double Temperature(CellResult cell) => gas.WholeTemperature(cell.State);
        double Bulk(CellResult cell) => cell.State.Density * (cell.State.Temperature - Temperature(cell));
        CellQuantity[] known =
        [
            new("density", cell => cell.State.Density, units.Density),
            new("u", cell => cell.State.U, units.Speed),
            new("v", cell => cell.State.V, units.Speed),
            new("w", cell => cell.State.W, units.Speed),
            new("temperature", Temperature, units.Temperature),
            new("pressure", cell => cell.State.Density * Temperature(cell), units.Pressure),
            new("stressXX", cell => cell.Stress.XX + Bulk(cell), units.Pressure),
            new("stressXY", cell => cell.Stress.XY, units.Pressure),
            new("stressXZ", cell => cell.Stress.XZ, units.Pressure),
            new("stressYY", cell => cell.Stress.YY + Bulk(cell), units.Pressure),
            new("stressYZ", cell => cell.Stress.YZ, units.Pressure),
            new("stressZZ", cell => cell.Stress.ZZ + Bulk(cell), units.Pressure),
            new("heatFluxX", cell => cell.HeatFlux.X, units.HeatFlux),
            new("heatFluxY", cell => cell.HeatFlux.Y, units.HeatFlux),
            new("heatFluxZ", cell => cell.HeatFlux.Z, units.HeatFlux),
            new("translationalTemperature", cell => cell.State.Temperature, units.Temperature),
            new("rotationalTemperature", cell => cell.State.Rotation / gas.Rotor!.Cv, units.Temperature),
            new("vorticity", cell => cell.Vorticity.Z, units.Vorticity),
            new("vorticityX", cell => cell.Vorticity.X, units.Vorticity),
            new("vorticityY", cell => cell.Vorticity.Y, units.Vorticity),
            new("vorticityZ", cell => cell.Vorticity.Z, units.Vorticity),
        ];
        return Array.ConvertAll(names, name => known.Single(quantity => quantity.Name == name));
    }
}
